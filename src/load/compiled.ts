// A model and a puzzle, compiled: what every call on a loaded puzzle starts from.
import type { State } from '../base/data.js';
import { diagnose, raise, type Diagnostic, type Source, type Warn } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { run, type Task } from '../base/task.js';
import { encode } from '../encode/encode.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { Annotation, AnnotationKind } from '../essence/annotations.js';
import type { Model } from '../essence/model.js';
import type { Parameters } from '../essence/parameters.js';
import type { Claims } from '../formats/fpuzzles/fpuzzles.js';
import { ground } from '../ground/ground.js';
import type { Instance } from '../ground/instance.js';
import type { SolverName } from '../sat/solver.js';
import { findBackbone, findValues, type Backbone } from '../search/backbone.js';
import { checkClaims } from './claims.js';
import type { Host, Stage } from './host.js';
import { fitPosition, type Position } from './position.js';

/** A puzzle may say what it is and how it looks, but not change what its model means. */
const PUZZLE_ANNOTATIONS = new Set<AnnotationKind>(['KIND', 'PUZZLE', 'INFO', 'SHOW', 'DEC', 'PICTURE']);

export interface CompileInputs {
  model: Model;
  parameters: Parameters;
  /** A warning that the model was chosen by a guess at the puzzle's kind. */
  guess?: Diagnostic;
  /** The puzzle's text, where it came as one. */
  source?: Source;
  /** The entries and pencil marks in that text. */
  marks?: State;
  claims?: Claims;
  limits: Limits;
  host: Host;
}

/** What the puzzle's solutions have in common. */
export interface Solutions {
  /** Null where there is no solution. */
  backbone: Backbone | null;
  /** The marks in the puzzle's text, where the givens alone have many solutions: they count as part of the puzzle. */
  fixed?: Position;
  /** Those marks otherwise: they count as a player's, and so may be wrong. */
  played?: Position;
}

export class Compiled {
  readonly model: Model;
  readonly source: Source | undefined;
  readonly limits: Limits;
  readonly host: Host;
  /** The model's, then the puzzle's. */
  readonly annotations: readonly Annotation[];
  readonly instance: Instance;
  readonly puzzle: Puzzle;
  readonly warnings: Diagnostic[] = [];

  private readonly marks: Position | undefined;
  private readonly claims: Claims | undefined;
  private readonly warned = new Set<string>();
  private readonly solved = new Map<string, Solutions>();
  private readonly owned = new Set<{ dispose(): void }>();
  private queue: Promise<unknown> = Promise.resolve();
  private disposed = false;

  constructor({ model, parameters, guess, source, marks, claims, limits, host }: CompileInputs) {
    this.model = model;
    this.source = source;
    this.claims = claims;
    this.limits = limits;
    this.host = host;
    this.annotations = [
      ...model.annotations,
      ...parameters.annotations.filter(({ kind }) => PUZZLE_ANNOTATIONS.has(kind)),
    ];
    this.lap('read');
    if (guess) this.record(guess);
    model.warnings.forEach((warning) => this.record(warning));
    const built = host.build?.(model, parameters, limits, this.warn);
    this.instance = built?.instance ?? ground(model, parameters, limits, this.warn);
    this.lap('ground');
    this.puzzle = built?.puzzle ?? encode(this.instance, limits);
    this.lap('encode');
    this.marks = marks && fitPosition(this.puzzle, marks, () => source && { source, start: 0, end: 0 });
  }

  readonly warn: Warn = (message, span) => this.record(diagnose('warning', message, span));

  record(warning: Diagnostic): void {
    const key = [warning.file, warning.line, warning.column, warning.message].join('\n');
    if (this.warned.has(key)) return;
    this.warned.add(key);
    this.warnings.push(warning);
    this.host.warn?.(warning);
  }

  lap(stage: Stage): void {
    this.host.lap?.(stage);
  }

  /**
   * Solved once for each solver: their solutions may differ, and no result may depend on an earlier call. With
   * `valuesOnly`, what open cells cannot be is not looked for.
   */
  *solutions(solver: SolverName, valuesOnly = false): Task<Solutions> {
    let solutions = this.solved.get(`${solver} ${valuesOnly}`);
    if (!solutions) {
      const { marks, puzzle } = this;
      const find = valuesOnly && !this.claims ? findValues : findBackbone;
      const backbone = yield* find(puzzle, solver);
      if (this.claims) checkClaims(this.claims, puzzle, backbone, this.warn);
      if (marks && backbone?.open.length) {
        solutions = { backbone: yield* find(puzzle, solver, marks.facts), fixed: marks };
      } else solutions = { backbone, played: marks };
      // With no open cell, the two ways do the same.
      for (const way of backbone?.open.length ? [valuesOnly] : [true, false])
        this.solved.set(`${solver} ${way}`, solutions);
      this.lap('solve');
    }
    return solutions;
  }

  /** Runs a task, unless the signal aborts it or the puzzle is disposed of first. */
  async run<T>(task: Task<T>, signal?: AbortSignal): Promise<T> {
    this.checkLive();
    return run(this.guard(task), signal);
  }

  /** As `run`, but after every earlier such task has ended: for tasks that share a search between calls. */
  runInTurn<T>(task: Task<T>, signal?: AbortSignal): Promise<T> {
    const result = this.queue.then(() => this.run(task, signal));
    this.queue = result.catch(() => {});
    return result;
  }

  /** A task that is resumed after `dispose` would call into a solver that has been freed. */
  private *guard<T>(task: Task<T>): Task<T> {
    let result: unknown;
    for (;;) {
      const next = task.next(result);
      if (next.done) return next.value;
      try {
        result = yield next.value;
        this.checkLive();
      } catch (error) {
        task.throw(error);
        throw error;
      }
    }
  }

  checkLive(): void {
    if (this.disposed) raise('this puzzle has been disposed of; load it again', undefined, 'usage');
  }

  /** Whatever holds a solver is registered here, so that `dispose` frees it at the latest. */
  own<T extends { dispose(): void }>(resource: T): T {
    this.owned.add(resource);
    return resource;
  }

  release(resource: { dispose(): void }): void {
    if (this.owned.delete(resource)) resource.dispose();
  }

  dispose(): void {
    this.disposed = true;
    for (const resource of this.owned) this.release(resource);
    this.solved.clear();
  }
}
