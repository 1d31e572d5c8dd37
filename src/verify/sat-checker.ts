import { wait, type Task } from '../base/task.js';
import type { Native } from '../constraints/native.js';
import { FALSE, TRUE, type Cnf, type Literal } from '../encode/cnf.js';
import type { EncodedRule } from '../encode/puzzle.js';
import { loadSolver, type Solver } from '../sat/solver.js';
import { findFaults } from './graphs.js';
import { narrowFault } from './growth.js';

/** After so many rounds on one question, it pays to work out better cuts. */
const PLAIN_ROUNDS = 8;

/** MiniSat, on the clauses that some fixed literals leave open. Its heap is small, so it is given no more than those. */
export class SatChecker {
  private constructor(
    private readonly solver: Solver,
    /** By literal: its number in the solver. */
    private readonly numbers: Int32Array,
    private readonly natives: readonly Native[],
    /** By switch: the variables of each rule that has no native constraint. */
    private readonly scopes: ReadonlyMap<Literal, readonly number[]>,
  ) {}

  /** `kept` has every literal that later calls may mention, in either sign. */
  static *start(
    cnf: Cnf,
    fixed: Iterable<Literal>,
    kept: Iterable<Literal>,
    rules: readonly EncodedRule[] = [],
  ): Task<SatChecker> {
    const numbers = new Int32Array(2 * cnf.variables);
    let variables = 1;
    const number = (literal: Literal): Literal => {
      if (numbers[literal] === 0) {
        numbers[literal & ~1] = 2 * variables;
        numbers[literal | 1] = 2 * variables++ + 1;
      }
      return numbers[literal];
    };
    const truth = new Uint8Array(2 * cnf.variables);
    for (const literal of fixed) truth[literal] = 1;

    const literals: Literal[] = [];
    const starts = [0];
    for (const literal of kept) number(literal);
    const natives = cnf.natives?.filter(({ unless }) => !unless.some((literal) => truth[literal])) ?? [];
    for (const { unless, graph } of natives) {
      for (const literal of [...unless, ...graph.active, ...graph.used]) if (literal > FALSE) number(literal);
    }
    truth.forEach((isTrue, literal) => {
      if (isTrue && (numbers[literal] !== 0 || truth[literal ^ 1])) starts.push(literals.push(number(literal)));
    });
    for (let clause = 0; clause + 1 < cnf.starts.length; clause++) {
      const end = cnf.starts[clause + 1];
      let i = cnf.starts[clause];
      while (i < end && truth[cnf.literals[i]] === 0) i++;
      if (i < end) continue;
      for (i = cnf.starts[clause]; i < end; i++) {
        if (truth[cnf.literals[i] ^ 1] === 0) literals.push(number(cnf.literals[i]));
      }
      starts.push(literals.length);
    }
    const create = yield* wait(loadSolver('minisat'));
    const open = { variables, literals: Int32Array.from(literals), starts: Int32Array.from(starts) };
    const guards = new Set(natives.flatMap(({ unless }) => [...unless]));
    const scopes = new Map(rules.flatMap(({ literal, scope }) => (guards.has(literal ^ 1) ? [] : [[literal, scope]])));
    return new SatChecker(yield* wait(create(open, () => true)), numbers, natives, scopes);
  }

  /** The solver knows nothing of native constraints, so each assignment that breaks one is ruled out, until one is left. */
  *allows(literals: readonly Literal[]): Task<boolean> {
    const assumptions = literals.map((literal) => this.number(literal));
    const holds = (literal: Literal): boolean => (literal > FALSE ? this.holds(literal) : literal === TRUE);
    const bound = (): Set<number> => new Set(literals.flatMap((literal) => this.scopes.get(literal) ?? []));
    for (let round = 0; ; round++) {
      yield;
      if (this.solver.solve(assumptions, Infinity) !== 'sat') return false;
      const faults = this.natives.flatMap((native) => {
        const plain = findFaults(native, holds);
        const isSlow = plain.length > 0 && round >= PLAIN_ROUNDS;
        const narrow = isSlow && narrowFault(native, holds, new Set(literals), bound());
        return narrow ? [...plain, narrow] : plain;
      });
      if (faults.length === 0) return true;
      for (const fault of faults) {
        const causes = [...new Set(fault)].filter((literal) => literal !== TRUE);
        this.solver.addClause(causes.map((literal) => this.number(literal ^ 1)));
      }
    }
  }

  /** After `allows` said yes: is the literal true in the assignment that it found? */
  holds(literal: Literal): boolean {
    return this.solver.holds(this.number(literal));
  }

  fix(literals: Iterable<Literal>): void {
    for (const literal of literals) this.solver.addClause([this.number(literal)]);
  }

  forbid(literals: readonly Literal[]): void {
    this.solver.addClause(literals.map((literal) => this.number(literal ^ 1)));
  }

  dispose(): void {
    this.solver.dispose();
  }

  private number(literal: Literal): Literal {
    if (this.numbers[literal] === 0) throw new Error('the SAT checker was asked about a literal that it did not keep');
    return this.numbers[literal];
  }
}
