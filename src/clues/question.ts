// "Has this puzzle a solution, besides one that is known?", asked with some of its givens and rules left out.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { Role, type Puzzle } from '../encode/puzzle.js';
import { Oracle } from '../sat/oracle.js';
import type { Answer, SolverName } from '../sat/solver.js';
import { givenFacts } from '../search/backbone.js';
import { findImbalance } from '../search/imbalance.js';
import type { Part } from './parts.js';

/** The work that is left, in the oracle's ticks. */
export interface Budget {
  left: number;
}

/** The ticks within which most questions are answered. */
const QUICK = 2e6;

export class Question {
  private readonly oracle: Oracle;
  /** With a known solution: a literal that is true only where some cell differs from it. */
  private readonly differs: Literal[] = [];

  /** Everything but the `parts` is always on. `known` has the value of each cell in the known solution. */
  constructor(
    private readonly puzzle: Puzzle,
    solver: SolverName,
    private readonly budget: Budget,
    entries: readonly Literal[],
    parts: readonly Part[],
    private readonly known?: readonly Literal[],
  ) {
    const optional = new Set(parts.flatMap(({ literals }) => literals));
    const always = [...givenFacts(puzzle), ...entries, ...puzzle.rules.map(({ literal }) => literal)];
    if (known) this.differs.push(2 * puzzle.cnf.variables);
    const clauses = known ? withClause(puzzle, [this.differs[0], ...known]) : puzzle;
    const facts = always.filter((fact) => !optional.has(fact));
    this.oracle = new Oracle(clauses, undefined, facts, solver);
  }

  /** After `unsat`: assumptions that are enough for it; undefined where that is not known. */
  core: Set<Literal> | undefined;

  /** Whether the known solution is one. Other solutions are then sought near it, so this must be asked first. */
  *keepsKnown(parts: readonly Part[]): Task<boolean> {
    const assumed = [this.differs[0] ^ 1, ...this.known!, ...parts.flatMap(({ literals }) => literals)];
    if (!(yield* this.oracle.satisfiable(assumed))) return false;
    this.oracle.leanTowards(this.oracle.model());
    return true;
  }

  /** With the `kept` parts on, and without the `dropped` ones. It may take a `share` of the work that is left. */
  *ask(kept: readonly Part[], dropped: readonly Part[], share: number): Task<Answer> {
    const { oracle, budget } = this;
    const assumed = [...this.differs, ...kept.flatMap(({ literals }) => literals)];
    const began = oracle.ticks;
    let answer = yield* oracle.ask(assumed, began + QUICK);
    const isUnbalanced = answer === 'unknown' && !this.known && this.isUnbalanced(dropped);
    if (answer === 'unknown' && !isUnbalanced) answer = yield* oracle.ask(assumed, began + budget.left * share);
    this.core = answer === 'unsat' ? new Set(oracle.core) : undefined;
    budget.left -= oracle.ticks - began + assumed.length;
    return isUnbalanced ? 'unsat' : answer;
  }

  dispose(): void {
    this.oracle.dispose();
  }

  private isUnbalanced(dropped: readonly Part[]): boolean {
    const { puzzle } = this;
    const gone = new Set(dropped.flatMap(({ rule }) => (rule === undefined ? [] : puzzle.rules[rule].formulas)));
    this.oracle.spend(QUICK);
    return findImbalance({ ...puzzle, formulas: puzzle.formulas?.filter((one) => !gone.has(one)) }) !== undefined;
  }
}

/** The puzzle's clauses, one more switch, and a clause that these literals are not all true. */
function withClause({ cnf, roles }: Puzzle, literals: readonly Literal[]): Pick<Puzzle, 'cnf' | 'roles'> {
  const longer = <T extends Int32Array | Uint8Array>(array: T, more: readonly number[]): T => {
    const result = new (array.constructor as new (size: number) => T)(array.length + more.length);
    result.set(array);
    result.set(more, array.length);
    return result;
  };
  const end = cnf.starts[cnf.starts.length - 1];
  const clause = literals.map((literal) => literal ^ 1);
  return {
    cnf: {
      ...cnf,
      variables: cnf.variables + 1,
      literals: longer(cnf.literals.subarray(0, end), clause),
      starts: longer(cnf.starts, [end + clause.length]),
    },
    roles: longer(roles, [Role.rule]),
  };
}
