// Takes out each of a puzzle's clues in turn, and asks whether that lets in a solution that the puzzle lacks.
import { DemystifyError } from '../base/error.js';
import type { Task } from '../base/task.js';
import type { Puzzle } from '../encode/puzzle.js';
import { namesIn } from '../essence/reads.js';
import type { Compiled } from '../load/compiled.js';
import { fitPosition, toGrids, valuesWhere, type Position } from '../load/position.js';
import type { Answer, SolverName } from '../sat/solver.js';
import { givenFacts } from '../search/backbone.js';
import type { Effort } from '../search/step.js';
import type { NamedClue } from '../trace/trace.js';
import { withoutClues, type Clue } from './clues.js';
import type { Part } from './parts.js';
import { Question, type Budget } from './question.js';

/** The work for all of a puzzle's clues, in the oracle's ticks. */
const ALLOWANCES: Record<Effort, number> = { fast: 50e6, normal: 300e6, exact: Infinity };
/** What compiling costs in ticks: for each constraint, and for each literal of the clauses. */
const [PER_CONSTRAINT, PER_LITERAL] = [2000, 60];

export interface TrialOptions {
  solver: SolverName;
  effort: Effort;
  /** The entries and marks that are part of the puzzle. */
  fixed?: Position;
  /** The puzzle's one solution, as 1 for each true literal. Without it, the puzzle has none. */
  solution?: Uint8Array;
}

/** `sat` is a solution that the puzzle lacks, or the loss of the one that it has. */
export interface Trial {
  answer: Answer;
  name(): NamedClue;
}

export class Trials {
  private readonly budget: Budget;

  constructor(
    private readonly compiled: Compiled,
    private readonly options: TrialOptions,
  ) {
    this.budget = { left: ALLOWANCES[options.effort] };
  }

  /** Clues that are no more than givens become parts, which are far quicker to try. */
  sort(clues: readonly Clue[]): { parts: Part[]; others: Clue[] } {
    const parts: Part[] = [];
    const others: Clue[] = [];
    for (const parameter of new Set(clues.map((clue) => clue.parameter))) {
      const own = clues.filter((clue) => clue.parameter === parameter);
      const found = own.every(({ cell }) => cell) ? this.asGivens(own) : undefined;
      if (found) parts.push(...found);
      else others.push(...own);
    }
    return { parts, others };
  }

  *ofParts(parts: readonly Part[]): Task<Trial[]> {
    if (parts.length === 0) return [];
    const answers = parts.map((): Answer => 'unknown');
    const question = this.questionOf(this.compiled, parts);
    try {
      if (this.options.solution) yield* question.keepsKnown(parts);
      for (let place = 0; place < parts.length && this.budget.left > 0; place++) {
        if (answers[place] !== 'unknown') continue;
        answers[place] = yield* question.ask(parts.toSpliced(place, 1), [parts[place]], shareOf(parts.length - place));
        const { core } = question;
        // The same proof stands without any other part that it did not use.
        if (core)
          parts.forEach(({ literals }, other) => literals.some((one) => core.has(one)) || (answers[other] = 'unsat'));
      }
    } finally {
      question.dispose();
    }
    return parts.map(({ name }, place) => ({ answer: answers[place], name }));
  }

  /** Each needs the puzzle compiled again. So they are taken out in groups, which grow while that changes nothing. */
  *ofClues(clues: readonly Clue[]): Task<Trial[]> {
    const trials = clues.map((clue): Trial => ({ answer: 'unknown', name: () => this.nameOf(clue) }));
    for (let place = 0, size = 1, streak = 0; place < clues.length && this.budget.left > 0;) {
      const group = clues.slice(place, place + size);
      const answer = yield* this.without(group, shareOf(clues.length - place));
      streak = answer === 'unsat' ? streak + 1 : 0;
      if (answer === 'unsat' || group.length === 1)
        for (let k = 0; k < group.length; k++) trials[place++].answer = answer;
      size = streak > 1 ? 2 * size : streak > 0 ? size : Math.ceil(group.length / 2);
    }
    return trials;
  }

  /** Parts whose removal together gives a solution, with none to spare. Undefined if there are more than `most`. */
  *correction(parts: readonly Part[], most: number): Task<Part[] | undefined> {
    const question = this.questionOf(this.compiled, parts);
    const dropped = new Set<Part>();
    const ask = (): Task<Answer> =>
      question.ask(
        parts.filter((part) => !dropped.has(part)),
        [...dropped],
        shareOf(most),
      );
    try {
      // Whole cores are dropped until there is a solution; then each part that can be is put back.
      for (let answer; (answer = yield* ask()) !== 'sat';) {
        const { core } = question;
        const blamed = parts.filter((part) => !dropped.has(part) && part.literals.some((one) => core?.has(one)));
        if (answer === 'unknown' || blamed.length === 0 || this.budget.left <= 0) return undefined;
        for (const part of blamed) dropped.add(part);
      }
      const needed: Part[] = [];
      for (const part of parts.filter((one) => dropped.has(one))) {
        dropped.delete(part);
        const answer = this.budget.left > 0 ? yield* ask() : 'unknown';
        if (answer === 'sat') continue;
        if (answer === 'unknown' || needed.push(part) > most) return undefined;
        dropped.add(part);
      }
      return needed;
    } finally {
      question.dispose();
    }
  }

  private *without(group: readonly Clue[], share: number): Task<Answer> {
    yield;
    let other: Compiled | undefined;
    let question: Question | undefined;
    try {
      other = this.compile(group);
      // Where a missing dot is a clue too, what holds of a group may not hold of each.
      if (group.length > 1 && hasMoreRules(other.puzzle, this.compiled.puzzle)) return 'unknown';
      question = this.questionOf(other, []);
      return this.options.solution && !(yield* question.keepsKnown([])) ? 'sat' : yield* question.ask([], [], share);
    } catch (error) {
      // The model refuses the puzzle without these.
      if (error instanceof DemystifyError) return 'unknown';
      throw error;
    } finally {
      question?.dispose();
      other?.dispose();
    }
  }

  private compile(without: readonly Clue[]): Compiled {
    const { instance, puzzle } = this.compiled;
    this.budget.left -= PER_CONSTRAINT * instance.constraints.length + PER_LITERAL * puzzle.cnf.literals.length;
    return withoutClues(
      this.compiled,
      without.flatMap((clue) => [clue, ...companionsOf(this.compiled, clue)]),
    );
  }

  /** Cells are numbered anew in another compilation, so the entries and the solution pass to it as positions. */
  private questionOf({ puzzle }: Compiled, parts: readonly Part[]): Question {
    const { solver, fixed, solution } = this.options;
    const own = this.compiled;
    const entries = fixed ? fitPosition(puzzle, fixed.state).facts : [];
    const grids =
      solution &&
      toGrids(own.instance.variables, own.puzzle, (cell) => valuesWhere(cell, (value) => solution[value] === 1)[0]);
    return new Question(puzzle, solver, this.budget, entries, parts, grids && fitPosition(puzzle, grids).claims);
  }

  /** Undefined unless taking out all these leaves the clauses as they were, and just the givens of their cells go. */
  private asGivens(clues: readonly Clue[]): Part[] | undefined {
    const { puzzle } = this.compiled;
    let bare: Puzzle;
    try {
      bare = this.compile(clues).puzzle;
    } catch (error) {
      if (error instanceof DemystifyError) return undefined;
      throw error;
    }
    const { literals } = bare.cnf;
    if (literals.length !== puzzle.cnf.literals.length || literals.some((one, i) => one !== puzzle.cnf.literals[i]))
      return undefined;
    const [before, staying] = [puzzle, bare].map((one) => new Set(givenFacts(one)));
    if ([...staying].some((fact) => !before.has(fact))) return undefined;
    const gone = puzzle.givens
      .map(({ cell, facts }) => ({ cell, literals: facts.filter((fact) => !staying.has(fact)) }))
      .filter(({ literals }) => literals.length > 0);
    const byIndex = new Map(gone.map((given) => [String(puzzle.cells[given.cell].cell.index), given]));
    if (gone.length !== clues.length || !clues.every(({ cell }) => byIndex.has(String(cell)))) return undefined;
    return clues.map((clue) => ({ literals: byIndex.get(String(clue.cell))!.literals, name: () => this.nameOf(clue) }));
  }

  private nameOf({ parameter, index, name, cell }: Clue): NamedClue {
    const place = this.compiled.puzzle.cells.findIndex((one) => String(one.cell.index) === String(cell));
    return { kind: 'parameter', name: parameter, index, text: name, cells: place < 0 ? [] : [place] };
  }
}

/** When an item leaves its list, so must the one at its place in each list that is indexed by that. */
function companionsOf({ model, instance }: Compiled, clue: Clue): Clue[] {
  if (clue.blank !== undefined) return [];
  return model.statements
    .flatMap((one) => (one.kind === 'given' && namesIn(one.domain).includes(clue.parameter) ? one.names : []))
    .filter(({ name }) => Array.isArray(instance.parameters[name]))
    .map(({ name }) => ({ ...clue, parameter: name }));
}

/** Most questions are easy, so a hard one may take several times its even share. */
function shareOf(questionsLeft: number): number {
  return 4 / (questionsLeft + 4);
}

function hasMoreRules(puzzle: Puzzle, than: Puzzle): boolean {
  const counts = new Map<string, number>();
  const add = ({ rules }: Puzzle, amount: number): void =>
    rules.forEach(({ cell: { variable } }) => counts.set(variable.name, (counts.get(variable.name) ?? 0) + amount));
  add(puzzle, 1);
  add(than, -1);
  return [...counts.values()].some((more) => more > 0);
}
