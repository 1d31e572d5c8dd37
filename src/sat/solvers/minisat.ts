// MiniSat, as `logic-solver` ships it. We call its C functions directly, because the package's wrapper keeps a copy of
// every clause. The build runs against a mock `process`, so its exception handler never reaches the real one.
import instantiate, { type MinisatModule } from 'logic-solver/minisat.js';
import { raise } from '../../base/error.js';
import { TRUE, type Cnf, type Literal } from '../../encode/cnf.js';
import type { Answer, CreateSolver, Solver } from './interface.js';

/** Each call spends a variable, which later calls still pay for: after this many, a fresh solver is quicker. */
const MOST_CALLS = 20_000;

export const createMinisat: CreateSolver = async (cnf) => new MinisatSolver(cnf);

/** Keeps all that it was told, so that it can start again when the fixed heap of 64 MB fills with learnt clauses. */
class MinisatSolver implements Solver {
  private heap: Heap | undefined;
  private readonly added: (readonly Literal[])[] = [];
  /** 1 for each variable that should be tried true first. */
  private readonly preferred: Uint8Array;
  private answer: Answer = 'unknown';
  private assumptions: readonly Literal[] = [];

  constructor(private readonly cnf: Cnf) {
    this.preferred = new Uint8Array(cnf.variables);
  }

  addClause(literals: readonly Literal[]): void {
    this.answer = 'unknown';
    this.added.push([...literals]);
  }

  solve(assumptions: readonly Literal[]): Answer {
    this.answer = 'unknown';
    this.assumptions = [...assumptions];
    if (this.heap && this.heap.calls >= MOST_CALLS) this.heap = undefined;
    for (;;) {
      const fresh = !this.heap;
      try {
        const heap = (this.heap ??= new Heap(this.cnf, this.preferred.slice()));
        for (; heap.added < this.added.length; heap.added++) heap.addClause(this.added[heap.added]);
        return (this.answer = heap.solve(assumptions) ? 'sat' : 'unsat');
      } catch (error) {
        this.heap = undefined;
        // A full heap is reported by throwing a string: an abort, or MiniSat's own exception, which the build cannot catch.
        if (typeof error !== 'string' || !/^abort\(\)|Exception catching is disabled/.test(error)) throw error;
        if (fresh) raise("this puzzle does not fit in MiniSat's fixed 64 MB of memory", undefined, 'limit');
      }
    }
  }

  holds(literal: Literal): boolean {
    if (this.answer !== 'sat' || !this.heap) throw new Error('the solver has no model');
    return this.heap.holds(literal);
  }

  core(): Literal[] {
    if (this.answer !== 'unsat') throw new Error('the solver has no core');
    return [...this.assumptions];
  }

  /** Takes effect when a heap is next loaded, as it is by the first `solve`. */
  prefer(literal: Literal): void {
    this.preferred[literal >> 1] = (literal & 1) ^ 1;
  }

  dispose(): void {
    this.heap = undefined;
  }
}

/** One run of the C program. */
class Heap {
  /** How many of the later clauses it holds. */
  added = 0;
  calls = 0;
  private readonly native: MinisatModule = instantiate();
  private buffer = 0;
  private capacity = 0;
  private model = 0;

  /** MiniSat tries false first and takes no advice, so the variables that should start true are `flipped`. */
  constructor(
    private readonly cnf: Cnf,
    private readonly flipped: Uint8Array,
  ) {
    this.native.print = this.native.printErr = () => {};
    this.native._createTheSolver();
    this.native._ensureVar(cnf.variables);
    this.addClause([TRUE]);
    for (let c = 0; c + 1 < cnf.starts.length; c++) this.addClause(cnf.literals, cnf.starts[c], cnf.starts[c + 1]);
  }

  addClause(literals: ArrayLike<Literal>, start = 0, end = literals.length, unless = 0): void {
    const { native } = this;
    if (end - start + 2 > this.capacity) {
      native._free(this.buffer);
      this.capacity = 2 * (end - start + 2);
      this.buffer = native._malloc(4 * this.capacity);
    }
    let word = this.buffer >> 2;
    for (let at = start; at < end; at++) {
      const variable = literals[at] >> 1;
      native.HEAP32[word++] = (literals[at] & 1) === this.flipped[variable] ? variable + 1 : -variable - 1;
    }
    if (unless) native.HEAP32[word++] = unless;
    native.HEAP32[word] = 0;
    native._addClause(this.buffer);
  }

  /** The build takes one assumption, so a new variable stands for them all and is then retired. */
  solve(assumptions: readonly Literal[]): boolean {
    const selector = this.cnf.variables + ++this.calls;
    this.native._ensureVar(selector);
    for (let at = 0; at < assumptions.length; at++) this.addClause(assumptions, at, at + 1, -selector);
    const satisfiable = this.native._solveAssuming(selector) !== 0;
    this.native._retireVar(selector);
    this.model = this.native._getSolution();
    return satisfiable;
  }

  holds(literal: Literal): boolean {
    const variable = literal >> 1;
    return (this.native.HEAP8[this.model + variable] === 0) === ((literal & 1) === this.flipped[variable]);
  }
}
