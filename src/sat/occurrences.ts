import { accumulate, type Lists } from '../base/lists.js';
import type { Cnf, Literal } from '../encode/cnf.js';

/** Clauses sorted by size, as a propagator wants them. They never change, so propagators share them. */
export interface Occurrences {
  /** For each literal, the other literal of each binary clause that it is in. */
  binaries: Lists;
  /** For each literal, the other two literals of each ternary clause that it is in. */
  ternaries: Lists;
  /** The longer clauses, and the room that they need with a length before each. */
  long: number[];
  longSize: number;
  units: Literal[];
  hasEmpty: boolean;
}

const made = new WeakMap<Cnf, Occurrences>();

export function occurrencesOf(cnf: Cnf): Occurrences {
  let occurrences = made.get(cnf);
  if (!occurrences) made.set(cnf, (occurrences = index(cnf)));
  return occurrences;
}

function index({ variables, literals, starts }: Cnf): Occurrences {
  const binaryStarts = new Int32Array(2 * variables + 1);
  const ternaryStarts = new Int32Array(2 * variables + 1);
  for (let clause = 0; clause + 1 < starts.length; clause++) {
    const start = starts[clause];
    const size = starts[clause + 1] - start;
    if (size === 2) for (let i = 0; i < 2; i++) binaryStarts[literals[start + i]]++;
    else if (size === 3) for (let i = 0; i < 3; i++) ternaryStarts[literals[start + i]] += 2;
  }

  const binaries = accumulate(binaryStarts);
  const ternaries = accumulate(ternaryStarts);
  const long: number[] = [];
  const units: Literal[] = [];
  let longSize = 0;
  let hasEmpty = false;
  for (let clause = starts.length - 2; clause >= 0; clause--) {
    const start = starts[clause];
    const size = starts[clause + 1] - start;
    if (size === 2) {
      binaries[--binaryStarts[literals[start]]] = literals[start + 1];
      binaries[--binaryStarts[literals[start + 1]]] = literals[start];
    } else if (size === 3) {
      for (let k = 0; k < 3; k++) {
        const at = (ternaryStarts[literals[start + k]] -= 2);
        ternaries[at] = literals[start + (k === 0 ? 1 : 0)];
        ternaries[at + 1] = literals[start + (k === 2 ? 1 : 2)];
      }
    } else if (size > 3) {
      long.push(clause);
      longSize += size + 1;
    } else if (size === 1) units.push(literals[start]);
    else hasEmpty = true;
  }
  return {
    binaries: { starts: binaryStarts, items: binaries },
    ternaries: { starts: ternaryStarts, items: ternaries },
    long,
    longSize,
    units,
    hasEmpty,
  };
}
