import type { Literal } from '../encode/cnf.js';

/**
 * The literals of recent conflicts, the latest last: a solver's move-to-front queue. Deciding these first keeps a hard
 * question on the few variables that make it hard, however large the puzzle.
 */
export class RecentLiterals {
  private literals: Literal[] = [];
  /** By variable: its latest place in `literals`. Those at other places are out of date. */
  private readonly places: Int32Array;

  constructor(variables: number) {
    this.places = new Int32Array(variables);
  }

  get size(): number {
    return this.literals.length;
  }

  clear(): void {
    this.literals.length = 0;
  }

  at(place: number): Literal {
    return this.literals[place];
  }

  /** Whether no later place has the same variable. */
  isLatest(place: number): boolean {
    return this.places[this.literals[place] >> 1] === place;
  }

  add(literal: Literal): void {
    this.places[literal >> 1] = this.literals.push(literal) - 1;
  }

  /** Drops the places that are out of date. */
  compact(): void {
    const latest = this.literals.filter((_, place) => this.isLatest(place));
    this.literals = [];
    for (const literal of latest) this.add(literal);
  }
}
