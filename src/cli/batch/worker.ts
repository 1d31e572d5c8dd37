// What every worker process does, whatever its work.
import { watchMemory } from '../../base/memory.js';
import { heapIsNearlyFull } from '../heap.js';

export interface Batch<Settings, Item> {
  settings: Settings;
  /** In milliseconds, for each puzzle. */
  timeout?: number;
  items: Item[];
}

export const CRASHED = 'the worker crashed twice on this puzzle; it may need more memory than there is';

export function timedOut(milliseconds: number): string {
  return `there is no answer after ${milliseconds / 1000} s; allow more with --puzzle-timeout`;
}

export function becomeWorker(): void {
  // Ctrl-C reaches every process of the run, and is for the main one to act on. When that has gone, so should this.
  process.on('SIGINT', () => {});
  process.on('disconnect', () => process.exit());
  process.on('error', () => process.exit());
  watchMemory(heapIsNearlyFull);
}

/** The result of the work on one puzzle, or that its time ran out. */
export async function inTime<T>(
  timeout: number | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T | { error: string }> {
  const controller = new AbortController();
  const timer = timeout === undefined ? undefined : setTimeout(() => controller.abort(), timeout);
  try {
    return await work(controller.signal);
  } catch (error) {
    if (error === controller.signal.reason) return { error: timedOut(timeout!) };
    throw error;
  } finally {
    clearTimeout(timer);
  }
}
