import { wait, type Task } from '../base/task.js';
import { cutsOf, variablesOf } from '../constraints/native.js';
import { TRUE, type Cnf, type Literal } from '../encode/cnf.js';
import { Role, type Puzzle } from '../encode/puzzle.js';
import { Propagator } from './propagator.js';
import { RecentLiterals } from './recent.js';
import { Repair } from './repair.js';
import { simplify } from './simplify.js';
import { loadSolver, type Answer, type Solver, type SolverName } from './solver.js';

/** Learnt literals kept from one question to the next: old clauses slow propagation more than they help. */
const LEARNT_LIMIT = 60_000;
/** Hard questions come in runs, each much like the last. So after one, more is kept. */
const LONG_LEARNT_LIMIT = 1_000_000;
const LONG = 200;
/** The solver's slices, in conflicts: short at first, so that its work is counted finely. */
const FIRST_SLICE = 40;
const LAST_SLICE = 2000;
/** Ticks between the pauses of a long task. */
const PAUSE_INTERVAL = 200_000;
const CONFLICT_LIMIT = 3000;
/** The conflicts after which a question's decisions go first to their variables; and between restarts from then on. */
const FOCUS_AFTER = 4;
const RESTART_EVERY = 50;

/**
 * Answers "can these literals all hold?" under a growing set of facts. Most questions are settled by propagation and
 * by repairing a known solution; the SAT solver is loaded for the first that is not. To forget a fact, `reset` it.
 */
export class Oracle {
  /** After a `sat` answer, its trail holds the model wherever that differs from the solution. */
  propagator: Propagator;

  private cnf: Cnf;
  private repair?: Repair;
  private recent?: RecentLiterals;
  private solver?: Solver;
  /** How much of the root of the trail the solver has been told. */
  private told = 0;
  private edges?: Set<Literal>;
  private nativeVariables?: Set<number>;
  private solverCore?: Literal[];
  private otherTicks = 0;
  private learntLimit = LEARNT_LIMIT;
  private compactedAt: number;
  private nextPause = PAUSE_INTERVAL;
  /** The last question's assumptions, one a level; the first `standing` are still on the trail with no conflict. */
  private readonly assumed: Literal[] = [];
  private standing = 0;

  /**
   * `solution` has 1 for each true literal of a model of the clauses, the facts, and any fact added later. Without
   * one, answers are as right but cost a whole assignment each.
   */
  constructor(
    private readonly puzzle: Pick<Puzzle, 'cnf' | 'roles'>,
    private solution: Uint8Array | undefined,
    facts: Iterable<Literal>,
    private readonly solverName: SolverName,
    /** Conflicts that a question may cost before it goes to the solver; below 0, every question does. */
    readonly conflictLimit = CONFLICT_LIMIT,
  ) {
    this.cnf = puzzle.cnf;
    this.propagator = new Propagator(this.cnf);
    this.compactedAt = this.propagator.trailSize;
    for (const fact of facts) this.fix(fact);
  }

  /** Work done so far, the solver's included. */
  get ticks(): number {
    return this.propagator.ticks + this.otherTicks;
  }

  /** After an `unsat` answer: assumptions that are enough for it. */
  get core(): Literal[] {
    return this.solverCore ?? (this.propagator.consistent ? this.propagator.core() : []);
  }

  /** Whether a long task is due to yield. If so, the caller must, and the wait for the next pause starts. */
  claimPause(): boolean {
    if (this.ticks < this.nextPause) return false;
    this.nextPause = this.ticks + PAUSE_INTERVAL;
    return true;
  }

  /** After a `sat` answer: the model, as 1 for each true literal. */
  model(): Uint8Array {
    const { trail, trailSize, truth } = this.propagator;
    const model = (this.solution ?? truth).slice();
    for (let i = 0; i < trailSize; i++) {
      model[trail[i]] = 1;
      model[trail[i] ^ 1] = 0;
    }
    return model;
  }

  /** Takes a model as the solution that later models are repaired from. */
  leanTowards(solution: Uint8Array): void {
    this.solution = solution;
    this.repair = undefined;
    if (this.solver) this.preferSolution(this.solver);
  }

  fix(fact: Literal): void {
    this.standing = 0;
    this.propagator.fix(fact);
  }

  /** Forgets every fact but these. */
  reset(facts: Iterable<Literal>): void {
    this.otherTicks = this.ticks;
    this.cnf = this.puzzle.cnf;
    this.propagator = new Propagator(this.cnf);
    this.compactedAt = this.propagator.trailSize;
    this.repair = undefined;
    this.standing = 0;
    this.dispose();
    for (const fact of facts) this.fix(fact);
  }

  /** Is the literal known to follow from the facts? */
  isFixed(literal: Literal): boolean {
    return this.propagator.isTrue(literal) && this.propagator.levels[literal >> 1] === 0;
  }

  /** Counts work done elsewhere on the same clock. */
  spend(ticks: number): void {
    this.otherTicks += ticks;
  }

  /** Drops the clauses that the facts have closed, if the facts have grown enough to repay that. */
  compact(): void {
    const old = this.propagator;
    old.backtrack(0);
    this.standing = 0;
    if (!old.consistent || 12 * (old.trailSize - this.compactedAt) <= this.cnf.variables - this.compactedAt) return;
    this.cnf = simplify(this.cnf, old.truth);
    this.propagator = new Propagator(this.cnf);
    // The trail keeps its order, as callers remember how far they have read it.
    for (let i = 0; i < old.trailSize; i++) this.propagator.fix(old.trail[i]);
    this.propagator.ticks = old.ticks + 4 * this.cnf.literals.length;
    this.compactedAt = old.trailSize;
    this.repair = undefined;
    this.dispose();
  }

  /** Propagates the assumptions and no more. False means `unsat`; after true, the trail has their consequences. */
  propagate(assumptions: readonly Literal[], learntLimit = this.learntLimit): boolean {
    const { propagator, assumed } = this;
    if (propagator.learntSize > learntLimit) {
      propagator.forget();
      this.learntLimit = LEARNT_LIMIT;
    }
    // Successive questions mostly share their first assumptions.
    const limit = Math.min(this.standing, propagator.level, assumptions.length);
    let shared = 0;
    while (shared < limit && assumed[shared] === assumptions[shared]) shared++;
    propagator.backtrack(shared);
    this.solverCore = undefined;
    if (!propagator.consistent) return false;
    propagator.isDeferring = true;
    for (this.standing = shared; this.standing < assumptions.length; this.standing++) {
      if (!propagator.assume((assumed[this.standing] = assumptions[this.standing])))
        return (propagator.isDeferring = false);
    }
    if (propagator.catchUp()) return true;
    if (this.standing > 0) this.standing--;
    else propagator.consistent = false;
    return false;
  }

  /** Answers without the solver, or gives up after some conflicts. `met` counts the question's earlier ones. */
  attempt(assumptions: readonly Literal[], conflicts: number, met = 0): Answer {
    const { propagator } = this;
    if (conflicts < 0) return 'unknown';
    const recent = (this.recent ??= new RecentLiterals(this.cnf.variables));
    if (met === 0) recent.clear();
    else recent.compact();
    for (let stands = this.propagate(assumptions, met === 0 ? this.learntLimit : Infinity); stands;) {
      if ((met < FOCUS_AFTER || this.decideRecent(recent)) && this.complete()) return 'sat';
      do {
        propagator.backtrackToConflict();
        if (propagator.level === 0) propagator.consistent = false;
        if (propagator.level <= assumptions.length) {
          this.standing = Math.max(0, propagator.level - 1);
          return 'unsat';
        }
        if (conflicts-- === 0) return 'unknown';
        met++;
      } while (!propagator.learn(recent));
      const goesOn = met >= FOCUS_AFTER && propagator.level >= assumptions.length && propagator.consistent;
      stands = goesOn || this.propagate(assumptions, Infinity);
    }
    return 'unsat';
  }

  /** Answers by the solver, or gives up once `ticks` passes `deadline`. */
  *solve(assumptions: readonly Literal[], deadline = Infinity): Task<Answer> {
    if (!this.propagate(assumptions)) return 'unsat';
    const solver = this.solver ?? (yield* this.startSolver());
    const { trail } = this.propagator;
    for (const root = this.propagator.endOfLevel(0); this.told < root; this.told++) {
      if (trail[this.told] > 1) solver.addClause([trail[this.told]]);
    }
    const size = this.cnf.literals.length;
    this.otherTicks += 3 * size;
    for (let slice = FIRST_SLICE; ; slice = Math.min(LAST_SLICE, 2 * slice)) {
      let answer = solver.solve(assumptions, slice);
      if (answer === 'sat' && this.cut(solver)) {
        // The next round starts from nearly a model, so it is short.
        answer = 'unknown';
        slice = FIRST_SLICE;
      }
      this.otherTicks += slice * (1000 + (size >> 5));
      if (answer === 'sat') this.adopt(solver, assumptions);
      if (answer === 'unsat') this.solverCore = solver.core();
      if (answer !== 'unknown' || this.ticks > deadline) return answer;
      yield;
    }
  }

  /** Answers as cheaply as it can, or gives up once `ticks` passes `deadline`. */
  *ask(assumptions: readonly Literal[], deadline = Infinity): Task<Answer> {
    for (let met = 0; met <= this.conflictLimit; met += RESTART_EVERY) {
      if (this.claimPause()) yield;
      if (met >= LONG) this.learntLimit = LONG_LEARNT_LIMIT;
      const answer = this.attempt(assumptions, Math.min(RESTART_EVERY, this.conflictLimit - met), met);
      if (answer !== 'unknown' || this.ticks > deadline) return answer;
    }
    return yield* this.solve(assumptions, deadline);
  }

  *satisfiable(assumptions: readonly Literal[]): Task<boolean> {
    return (yield* this.ask(assumptions)) === 'sat';
  }

  /**
   * A minimal subset of `candidates` that cannot hold with `fixed`, given that all of them together cannot.
   * Later candidates are dropped first.
   */
  *shrink(fixed: readonly Literal[], candidates: readonly Literal[]): Task<Literal[]> {
    const needed: Literal[] = [];
    let untried = candidates.slice();
    for (let candidate; (candidate = untried.pop()) !== undefined;) {
      if (yield* this.satisfiable([...fixed, ...needed, ...untried])) needed.push(candidate);
      else {
        const core = new Set(this.core);
        untried = untried.filter((literal) => core.has(literal));
      }
    }
    return needed.reverse();
  }

  /** Frees the solver. The oracle still works, and loads another if it must. */
  dispose(): void {
    this.solver?.dispose();
    this.solver = undefined;
  }

  /** Decides the variables of the question's conflicts, the latest first. Rules are left to give way. */
  private decideRecent(recent: RecentLiterals): boolean {
    const { propagator } = this;
    const { truth } = propagator;
    const { roles } = this.puzzle;
    for (let place = recent.size - 1; place >= 0; place--) {
      const literal = recent.at(place);
      propagator.ticks++;
      if ((truth[literal] | truth[literal ^ 1]) === 1 || roles[literal >> 1] === Role.rule) continue;
      if (!propagator.assume(literal)) return false;
    }
    return true;
  }

  private complete(): boolean {
    const { propagator, solution, puzzle } = this;
    if (solution) return (this.repair ??= new Repair(this.cnf, puzzle.roles, solution, propagator)).complete();
    // Native constraints mostly accept the first attempt, and checking them once is far cheaper than at each decision.
    const { level } = propagator;
    propagator.isDeferring = true;
    if (!this.decideAll()) return (propagator.isDeferring = false);
    if (propagator.catchUp()) return true;
    propagator.backtrack(level);
    return this.decideAll();
  }

  /** Giving a cell a value propagates most. Other variables are safest false, and so is an edge that may close a loop. */
  private decideAll(): boolean {
    const { propagator, puzzle } = this;
    const edges = (this.edges ??= new Set(
      puzzle.cnf.natives?.flatMap(({ kind, graph }) => (kind === 'noSubloop' ? [...graph.used] : [])),
    ));
    for (const cells of [true, false]) {
      for (let variable = 1; variable < this.cnf.variables; variable++) {
        if ((puzzle.roles[variable] === Role.cell) !== cells) continue;
        if (propagator.isTrue(2 * variable) || propagator.isTrue(2 * variable + 1)) continue;
        if (!propagator.assume(cells && !edges.has(2 * variable) ? 2 * variable : 2 * variable + 1)) return false;
      }
    }
    propagator.ticks += 2 * this.cnf.variables;
    return true;
  }

  /** Gives the solver clauses against its model, wherever that breaks a native constraint. False if it breaks none. */
  private cut(solver: Solver): boolean {
    const { natives, variables } = this.cnf;
    if (!natives) return false;
    const assignment = { truth: new Uint8Array(2 * variables), ticks: 0 };
    assignment.truth[TRUE] = 1;
    for (const variable of this.readByNatives())
      assignment.truth[2 * variable + Number(!solver.holds(2 * variable))] = 1;
    const cuts = natives.flatMap((native) => cutsOf(native, assignment));
    for (const cut of cuts) solver.addClause(cut);
    this.otherTicks += assignment.ticks;
    return cuts.length > 0;
  }

  private readByNatives(): Set<number> {
    return (this.nativeVariables ??= new Set(this.puzzle.cnf.natives?.flatMap(variablesOf)));
  }

  private *startSolver(): Task<Solver> {
    const { roles } = this.puzzle;
    const create = yield* wait(loadSolver(this.solverName));
    const isKept = (variable: number): boolean => roles[variable] !== Role.gate || this.readByNatives().has(variable);
    const solver = (this.solver = yield* wait(create(this.cnf, isKept)));
    this.otherTicks += 40 * this.cnf.literals.length;
    this.told = 0;
    this.preferSolution(solver);
    return solver;
  }

  private preferSolution(solver: Solver): void {
    const { solution } = this;
    for (let literal = 2; solution && literal < solution.length; literal++) {
      if (solution[literal] === 1 && !this.isFixed(literal)) solver.prefer(literal);
    }
  }

  /** Puts the solver's model on the trail. Only its cells are kept if repair can do the rest, as fewer rules break. */
  private adopt(solver: Solver, assumptions: readonly Literal[]): void {
    const { propagator } = this;
    const { roles } = this.puzzle;
    const copy = (cellsOnly: boolean): void => {
      this.propagate(assumptions);
      propagator.isDeferring = true;
      for (let positive = 2; positive < 2 * this.cnf.variables; positive += 2) {
        if (propagator.isTrue(positive) || propagator.isTrue(positive + 1)) continue;
        if (cellsOnly && roles[positive >> 1] !== Role.cell) continue;
        if (!propagator.assume(solver.holds(positive) ? positive : positive + 1)) {
          throw new Error('the solver gave a model that breaks a clause');
        }
      }
      if (!propagator.catchUp()) throw new Error('the solver gave a model that breaks a native constraint');
    };
    if (this.solution) copy(true);
    if (!this.solution || !this.complete()) copy(false);
  }
}
