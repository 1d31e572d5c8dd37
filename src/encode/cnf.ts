import type { Native } from '../constraints/native.js';

export { FALSE, TRUE, type Literal } from '../base/literal.js';

/** Clauses in one arena. None repeats a variable or mentions the constant; an empty one makes the whole false. */
export interface Cnf {
  variables: number;
  literals: Int32Array;
  /** Clause c is `literals[starts[c]]` up to `literals[starts[c + 1]]`. */
  starts: Int32Array;
  /** Constraints that must hold too. Each stands for the many clauses that it gives when they are needed. */
  natives?: readonly Native[];
}
