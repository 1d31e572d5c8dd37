// The work that one order may take. It is counted, not timed, so that every machine gives the same puzzle.
import type { Puzzle } from '../encode/puzzle.js';

const PAUSE_INTERVAL = 200_000;

/** Hears how much of the allowance has been spent. Most puzzles are found long before it all is. */
export type OnProgress = (done: number, total: number) => void;

/** In the propagator's ticks: about 200 million to a second. A small board has few puzzles to try. */
export function allowanceFor(cells: number): number {
  return 3e9 * Math.min(1, Math.max(0.02, (cells - 16) / 32));
}

export class Work {
  private spent = 0;
  private nextPause = 0;

  constructor(
    private readonly allowance: number,
    private readonly onProgress?: OnProgress,
  ) {}

  get isSpent(): boolean {
    return this.spent >= this.allowance;
  }

  spend(ticks: number): void {
    this.spent += ticks;
  }

  /** It counts even where the clauses were at hand, as that depends on what was generated before. */
  compile({ cnf }: Puzzle): void {
    this.spent += 200_000 + 20 * cnf.literals.length;
  }

  report(): void {
    this.onProgress?.(Math.min(this.spent, this.allowance), this.allowance);
  }

  /** Whether a task is due to yield. */
  claimPause(): boolean {
    if (this.spent < this.nextPause) return false;
    this.nextPause = this.spent + PAUSE_INTERVAL;
    return true;
  }
}
