// A link's flags, which a file has on lines of their own. One that changes the rules is a parameter, or is refused.
import type { Flag } from '../kinds/kind.js';
import { setVariant, type Reading } from '../reading.js';

/** What is wrong with a flag, if anything. `written` is how the text has it. */
export function flagFault({ rule, values }: Flag, written: string): string | undefined {
  return rule && !values ? `has the flag '${written}', for ${rule}; the model would ignore that rule` : undefined;
}

/** Adds what the flags state, and notes each change to the usual rules. */
export function withVariants(reading: Reading, flags: readonly Flag[]): Reading {
  for (const { rule, values } of flags) if (rule && values) setVariant(reading, rule, values);
  const { bordersRight, bordersBelow } = reading.values;
  if (bordersRight) setVariant(reading, 'a border inside a room', { bordersRight, bordersBelow });
  return reading;
}
