// The conditions of a `$#TECHNIQUE`: on the step as a whole, as in `gives=true`, or on places, as in `gives@N=true`.
import type { Data } from '../../base/data.js';
import { didYouMean } from '../../base/spelling.js';
import { label, type Cell, type Instance, type Variable } from '../../ground/instance.js';
import { overlap } from './overlap.js';
import { entryAt, offsetAt, type Frame, type Point } from './places.js';
import type { Candidate } from './rule-index.js';
import type { StepView } from './step-view.js';
import { canMatch, distinct } from './technique.js';
import { entryOf, readCons, readMatrix, readPlaces, readValues, WordFault, wordsIn } from './words.js';

/** `first` is the rule that stands for the line's first, as a place in `Puzzle.rules`. */
export type StepTest = (view: StepView, first: number) => boolean;
export type PlaceTest = (view: StepView, frame: Frame) => boolean;

const OPEN = 'open';
const OFF = 'off';
const SAME = 'same';

/** Each makes a test from what follows its `=`, or says what should have followed. */
const conditions: Record<string, (argument: string, instance: Instance) => StepTest | string> = {
  gives: (argument, instance) => {
    if (!valuesOf(varsOf(instance)).includes(argument)) return 'a value of a $#VAR';
    return (view) =>
      view.removed.every(({ cell }) => view.leftAfter(cell).every((candidate) => wordOf([candidate]) === argument));
  },
  sets: (argument, instance) => {
    const isWanted = readValues(argument, valuesOf(varsOf(instance)), instance);
    return (view) => view.removed.some(({ cell }) => isWanted(wordOf(view.leftAfter(cell))));
  },
  known: counting(({ cells, open }) => cells.length - open.length),
  open: counting(({ open }) => open.length),
  left: counting((view) => view.open.filter((cell) => view.leftAfter(cell).length > 1).length),
  overlap: (argument, { constants }) => {
    const clues = constants.get(argument);
    return typeof clues === 'object' ? (view) => isOverlap(view, clues) : 'the name of a matrix of runs';
  },
  above: (argument, instance) => {
    const matrix = readMatrix(argument, instance);
    return (view, first) => {
      const limits = entryOf(matrix, view.puzzle.rules[first].cell);
      const cells = view.cellsOf([first]);
      return view.removed.every(({ cell, value }) => {
        const limit = typeof limits === 'object' && limits.items[cells.indexOf(cell)];
        return typeof limit === 'number' && value > limit;
      });
    };
  },
  meets: (argument, instance) => {
    const cons = readCons(argument, instance);
    return (view, first) => {
      const own = view.cellsOf([first]).filter((cell) => view.left(cell).length > 1);
      const others = view.step.rules.filter((_, at) => cons.includes(view.switches[at].variable.name));
      return canMatch(others, own, (rule, cell) => view.cellsOf([rule]).includes(cell));
    };
  },
};

export function readStepTest(key: string, argument: string, instance: Instance): StepTest {
  if (!Object.hasOwn(conditions, key)) {
    throw new WordFault(`there is no condition '${key}'${didYouMean(key, Object.keys(conditions))}`);
  }
  const test = conditions[key](argument, instance);
  if (typeof test === 'string') throw new WordFault(`${key}= needs ${test}`);
  return test;
}

/** `subject@where=values`. The subject is a matrix, a `$#VAR`, nothing for any `$#VAR`, or `gives`. */
export function readPlaceTest(subject: string, where: string, values: string, instance: Instance): PlaceTest {
  const places = readPlaces(where);
  const vars = varsOf(instance);
  const isOfAll = subject === '' || subject === 'gives';
  if (!isOfAll && !vars.some(({ name }) => name === subject)) {
    const matrix = readMatrix(subject, instance);
    const entries = (frame: Frame): string[] => places.map((place) => String(entryAt(matrix, frame(place)) ?? OFF));
    if (values === SAME) return (_, frame) => !entries(frame).includes(OFF) && distinct(entries(frame), String) === 1;
    const isWanted = readValues(values, [OFF, ...wordsIn(matrix, instance)], instance);
    return (_, frame) => entries(frame).every(isWanted);
  }

  const grids = vars.filter(({ name, indices }) => indices.length === 2 && (isOfAll || name === subject));
  if (grids.length === 0) throw new WordFault('this needs a $#VAR that is indexed by row and column');
  const isWanted = readValues(values, [OPEN, OFF, ...valuesOf(grids)], instance);
  const cellsAt = cellFinder(grids, instance);
  const holds = (cells: Cell[], left: (cell: Cell) => Candidate[]): boolean =>
    cells.length === 0 ? isWanted(OFF) : cells.some((cell) => isWanted(wordOf(left(cell))));
  const holdsAll = (frame: Frame, left: (cell: Cell) => Candidate[]): boolean =>
    places.every((place) => holds(cellsAt(frame(place)), left));
  const before: PlaceTest = (view, frame) => holdsAll(frame, (cell) => view.left(cell));
  if (subject !== 'gives') return before;
  return (view, frame) => holdsAll(frame, (cell) => view.leftAfter(cell)) && !before(view, frame);
}

function cellFinder(grids: readonly Variable[], { cells }: Instance): (point: Point) => Cell[] {
  let starts: number[] | undefined;
  return (point) =>
    grids.flatMap((grid, at) => {
      starts ??= grids.map((one) => cells.findIndex(({ variable }) => variable === one));
      const offset = offsetAt(grid, point);
      return offset === undefined ? [] : [cells[starts[at] + offset]];
    });
}

function varsOf({ variables }: Instance): Variable[] {
  return variables.filter(({ role }) => role === 'var');
}

function valuesOf(variables: readonly Variable[]): string[] {
  return variables.flatMap(({ domain }) => domain.values.map((value) => String(label(domain, value))));
}

/** A cell's value as the model writes it, from its candidates. */
function wordOf(left: readonly Candidate[]): string {
  return left.length === 1 ? String(label(left[0].cell.variable.domain, left[0].value)) : OPEN;
}

function counting(count: (view: StepView) => number): (argument: string) => StepTest | string {
  return (argument) => (/^\d+$/.test(argument) ? (view) => count(view) === Number(argument) : 'a whole number');
}

/** Whether the step fills cells, and only cells where a run overlaps itself. `clues` is indexed as the rule is. */
function isOverlap(view: StepView, clues: Data): boolean {
  const { switches, cells, removed } = view;
  if (switches.length !== 1 || cells.some(({ variable }) => variable.domain.values.length !== 2)) return false;
  const clue = entryOf(clues, switches[0]);
  if (typeof clue !== 'object') return false;
  const runs = clue.items.filter((item): item is number => typeof item === 'number' && item > 0);
  const isFilled = ({ cell, value }: Candidate): boolean => value === cell.variable.domain.values[1];
  const marks = cells.map((cell) => view.left(cell)).map((left) => (left[1] ? undefined : isFilled(left[0])));
  if (removed.some(isFilled)) return false;
  const covered = overlap(marks, runs);
  return removed.every(({ cell }) => covered.has(cells.indexOf(cell)));
}
