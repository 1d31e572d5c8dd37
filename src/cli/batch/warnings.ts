// A model's faults show in every puzzle and on every worker, but need telling only once.
import type { Diagnostic } from '../../base/error.js';
import { reportWarning } from '../terminal.js';

const MOST_WARNINGS = 100;

/** Passes each different warning on once, until there have been many. */
export function warnOnce(tell: (warning: Diagnostic) => void = reportWarning): (warning: Diagnostic) => void {
  const told = new Set<string>();
  return (warning) => {
    const key = JSON.stringify(warning);
    if (told.size === MOST_WARNINGS || told.has(key)) return;
    told.add(key);
    tell(warning);
  };
}
