// Input within the limits can still fill a small heap, and V8 then ends the process with no error that could be caught.
// So a host that can measure its heap has it looked at while the input is read and compiled.
import { raise, type Span } from './error.js';

/** Units of work between looks: each keeps at most about a hundred bytes. */
export const MEMORY_STRIDE = 1 << 16;

let isNearlyFull = (): boolean => false;

export function watchMemory(test: () => boolean): void {
  isNearlyFull = test;
}

export function checkMemory(span?: Span): void {
  if (!isNearlyFull()) return;
  const advice = 'try a smaller puzzle, or give Node more with NODE_OPTIONS=--max-old-space-size=MEGABYTES';
  raise(`there is not enough memory for this input; ${advice}`, span, 'limit');
}
