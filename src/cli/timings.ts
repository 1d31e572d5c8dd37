import { stages, type Stage } from '../load/host.js';
import { note } from './terminal.js';

const spent = new Map<Stage, number>();
let last = performance.now();

/** Adds the time since the last call to the total for `stage`. */
export function lap(stage: Stage): void {
  const now = performance.now();
  spent.set(stage, (spent.get(stage) ?? 0) + now - last);
  last = now;
}

/** With `DEMYSTIFY_TIMINGS=1`, prints one JSON line of milliseconds by stage. */
export function reportTimings(): void {
  if (process.env.DEMYSTIFY_TIMINGS !== '1') return;
  const rounded = (stage: Stage): number => Math.round(10 * (spent.get(stage) ?? 0)) / 10;
  note(JSON.stringify(Object.fromEntries(stages.map((stage) => [stage, rounded(stage)]))));
}
