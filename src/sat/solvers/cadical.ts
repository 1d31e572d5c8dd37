// CaDiCaL, in WebAssembly.
import { Cadical, createModule } from 'cadical-wasm';
import { raise } from '../../base/error.js';
import { TRUE, type Literal } from '../../encode/cnf.js';
import type { Answer, CreateSolver, Solver } from './interface.js';

/** The limit is a C `int`, and a negative one means none. */
const MOST_CONFLICTS = 2 ** 31 - 1;

/** One instance of the WebAssembly, with one heap that every solver shares. */
interface Runtime {
  module: ReturnType<typeof createModule>;
  /** An abort leaves the heap in no known state, so no answer may come from it again. */
  aborted: boolean;
  /** The solvers not yet disposed of. */
  live: Set<Cadical>;
}

let shared: Runtime | undefined;

export const createCadical: CreateSolver = async (cnf, kept) => {
  const silent = (): void => {};
  if (!shared || shared.aborted)
    shared = { module: createModule({ print: silent, printErr: silent }), aborted: false, live: new Set() };
  const runtime = shared;
  const module = await runtime.module.catch((error: unknown) => {
    runtime.aborted = true;
    // WebAssembly reserves gigabytes of addresses, which a cap such as `ulimit -v` forbids.
    if (!/memory/i.test(String(error))) throw error;
    raise('there is not enough memory to start CaDiCaL; try --solver minisat', undefined, 'limit');
  });
  return guarded(runtime, () => {
    // "Lucky" assignments are tried before every search, and ignore the phases that `prefer` sets.
    const native = new Cadical(module, { quiet: true, lucky: false });
    runtime.live.add(native);
    native.ensureVars(cnf.variables);
    native.addClause([toDimacs(TRUE)]);
    const clause: number[] = [];
    for (let c = 0; c + 1 < cnf.starts.length; c++) {
      clause.length = 0;
      for (let at = cnf.starts[c]; at < cnf.starts[c + 1]; at++) clause.push(toDimacs(cnf.literals[at]));
      native.addClause(clause);
    }
    // An eliminated variable is restored when it is next mentioned, so freezing saves time and changes no answer.
    for (let variable = 1; variable < cnf.variables; variable++) if (kept(variable)) native.freeze(variable + 1);
    return new CadicalSolver(runtime, native);
  });
};

class CadicalSolver implements Solver {
  /** CaDiCaL aborts if it is asked for a model or a core that it no longer has. */
  private answer: Answer = 'unknown';

  constructor(
    private readonly runtime: Runtime,
    private readonly native: Cadical,
  ) {}

  addClause(literals: readonly Literal[]): void {
    this.answer = 'unknown';
    guarded(this.runtime, () => this.native.addClause(literals.map(toDimacs)));
  }

  solve(assumptions: readonly Literal[], conflicts: number): Answer {
    const options = {
      assumptions: assumptions.map(toDimacs),
      conflicts: conflicts > MOST_CONFLICTS ? -1 : Math.max(0, Math.ceil(conflicts)),
    };
    const status = guarded(this.runtime, () => this.native.solve(options));
    this.answer = status === 'satisfiable' ? 'sat' : status === 'unsatisfiable' ? 'unsat' : 'unknown';
    return this.answer;
  }

  holds(literal: Literal): boolean {
    if (this.answer !== 'sat') throw new Error('the solver has no model');
    return guarded(this.runtime, () => this.native.value((literal >> 1) + 1)) === ((literal & 1) === 0);
  }

  core(): Literal[] {
    if (this.answer !== 'unsat') throw new Error('the solver has no core');
    const failed = guarded(this.runtime, () => this.native.failedAssumptions());
    return failed.map((literal) => (literal > 0 ? 2 * literal - 2 : -2 * literal - 1));
  }

  prefer(literal: Literal): void {
    guarded(this.runtime, () => this.native.phase(toDimacs(literal)));
  }

  dispose(): void {
    if (this.runtime.live.delete(this.native)) this.native.dispose();
  }
}

function toDimacs(literal: Literal): number {
  return literal & 1 ? -1 - (literal >> 1) : 1 + (literal >> 1);
}

/** The build has no C++ exceptions: a failed allocation aborts it, which reaches us as a `RuntimeError`. */
function guarded<T>(runtime: Runtime, call: () => T): T {
  try {
    if (!runtime.aborted) return call();
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    abandon(runtime);
  }
  raise('the SAT solver ran out of memory; try a smaller puzzle, or --effort fast', undefined, 'limit');
}

/** The package frees a forgotten solver when it is collected, where a second abort could not be caught. So free it now. */
function abandon(runtime: Runtime): void {
  runtime.aborted = true;
  for (const native of runtime.live) {
    try {
      native.dispose();
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    }
  }
  runtime.live.clear();
}
