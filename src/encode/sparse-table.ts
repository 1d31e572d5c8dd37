// A wide table whose rows each set a few flags, as the places for a shape do. A row that named every flag would make
// the clauses quadratic, so it clears the others in stretches: those of a binary tree over the flags. Propagation still
// removes each value that is in no row, and with the guard off all the new variables can be false.
import { ALWAYS, type Unless } from './clauses.js';
import { FALSE, type Literal } from './cnf.js';
import type { Context } from './context.js';
import { equals, type View } from './view.js';

const FEWEST_FLAGS = 12;

/** A row, and the flags that it sets within some stretch of them. */
interface Choice {
  selector: Literal;
  set: number[];
}

/** Returns false, with no clause added, where the table is narrow. Each value in `rows` is one of its view's. */
export function postSparseTable(
  { clauses }: Context,
  views: readonly View[],
  rows: readonly (readonly number[])[],
  unless: Unless,
): boolean {
  const isFlag = ({ values }: View): boolean => values.length === 2 && values[0] === 0 && values[1] === 1;
  const flags = [...views.keys()].filter((column) => isFlag(views[column]));
  if (flags.length < FEWEST_FLAGS) return false;
  const choices = rows.map((row): Choice => ({
    selector: clauses.fresh(),
    set: [...flags.keys()].filter((flag) => row[flags[flag]] === 1),
  }));
  const selectorsOf = (some: readonly Choice[]): Literal[] => some.map(({ selector }) => selector);
  /** Each cause makes the literal true, and unless the guard is off, it needs one of them. */
  const tie = (literal: Literal, causes: readonly Literal[], guard: Unless): void => {
    for (const cause of causes) clauses.add(ALWAYS, cause ^ 1, literal);
    clauses.add([...guard, ...causes], literal ^ 1);
  };
  /** `above` says that the stretch round this one is clear. `open` are the rows that set something in that. */
  const divide = (from: number, to: number, above: Literal, open: readonly Choice[]): void => {
    const setting: Choice[] = [];
    const clearing = [above];
    for (const choice of open) {
      if (choice.set.some((flag) => from <= flag && flag < to)) setting.push(choice);
      else clearing.push(choice.selector);
    }
    if (to - from === 1) {
      const isSet = equals(views[flags[from]], 1);
      tie(isSet, selectorsOf(setting), unless);
      return tie(isSet ^ 1, clearing, unless);
    }
    const isClear = clearing.length > 1 ? clauses.fresh() : above;
    if (isClear !== above) tie(isClear, clearing, ALWAYS);
    const middle = (from + to) >> 1;
    divide(from, middle, isClear, setting);
    divide(middle, to, isClear, setting);
  };
  divide(0, flags.length, FALSE, choices);
  clauses.add([...unless, ...selectorsOf(choices)]);
  views.forEach((view, column) => {
    if (isFlag(view)) return;
    for (const value of view.values) {
      tie(equals(view, value), selectorsOf(choices.filter((_, at) => rows[at][column] === value)), unless);
    }
  });
  return true;
}
