import { createRequire } from 'node:module';

/** V8's limit counts the young generation, which long-lived objects cannot use. */
const YOUNG_BYTES = 48 * 2 ** 20;
/** The share of the heap that may be used. Between two checks, a growing array may be copied into the rest. */
const MOST_USED = 0.75;

let v8: typeof import('node:v8') | undefined;

export function heapIsNearlyFull(): boolean {
  // Most runs never ask, so they should not pay to load this.
  v8 ??= createRequire(import.meta.url)('node:v8') as typeof import('node:v8');
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  return used > MOST_USED * (limit - YOUNG_BYTES);
}
