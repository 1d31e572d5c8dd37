// Where to look for a step, in words that do not give it away.
import type { Place } from '../trace/answers.js';
import { isCrossing } from '../trace/forms.js';
import type { Step } from '../trace/trace.js';
import { list } from './english.js';
import type { Names } from './names.js';

/** The most groups of cells, and the most cells in a group with no shape, that are worth reading out. */
const MOST_GROUPS = 4;
const MOST_LOOSE = 6;

export interface Where {
  /** "row 3 and column 5". */
  words: string;
  cells: Place[];
  /** The step comes down to seeing that one cell has one value left. */
  isLeftOver: boolean;
}

/** A last candidate is seen in its cell, not in the rule that happened to rule out its last rival. */
export function isLastCandidate(names: Names, { rules, deductions, reasoning }: Step): boolean {
  const [{ holds, ...cell }] = deductions;
  const last = reasoning[reasoning.length - 1];
  const isOneCell = deductions.every((fact) => names.cellOf(fact) === names.cellOf(cell));
  const isPlain = reasoning.length === 1 ? rules.length === 0 : reasoning.length === 2 && isCrossing(reasoning[0]);
  return holds && isOneCell && isPlain && last.rules.length === 0;
}

export function whereToLook(names: Names, step: Step): Where {
  const { rules, deductions } = step;
  const changed = [...new Set(deductions.map((fact) => names.cellOf(fact)))];
  const isLeftOver = isLastCandidate(names, step);
  const groups = isLeftOver || rules.length === 0 ? [changed] : widest(rules.map(({ cells }) => cells));
  const union = [...new Set(groups.flat())].sort((a, b) => a - b);
  const places = (cells: number[]): Place[] => cells.map((cell) => names.locate(cell));
  const describe = (cells: number[]): string | undefined =>
    shapeOf(names, places(cells)) ?? (cells.length <= MOST_LOOSE ? names.cells(places(cells)) : undefined);

  if (union.length > 0 && union.length < names.cellCount) {
    const parts = groups.length <= MOST_GROUPS ? groups.map((cells) => shapeOf(names, places(cells))) : [undefined];
    const words = parts.every((part) => part !== undefined) ? list(parts) : describe(union);
    if (words) return { words, cells: places(union), isLeftOver };
  }
  const isTelling = union.length > 0 && union.length <= names.cellCount / 2;
  const focus = places(changed.slice(0, 1));
  return {
    words: `${names.cells(focus)} and the cells that bear on it`,
    cells: isTelling ? places(union) : focus,
    isLeftOver,
  };
}

/** The groups that lie within no other. */
function widest(groups: readonly number[][]): number[][] {
  const kept: Set<number>[] = [];
  for (const group of groups.toSorted((a, b) => b.length - a.length)) {
    if (!kept.some((other) => group.every((cell) => other.has(cell)))) kept.push(new Set(group));
  }
  return kept.map((group) => [...group]);
}

/** Names a row, a column or a block, where the model names its cells by row and column. The cells are ascending. */
function shapeOf(names: Names, cells: readonly Place[]): string | undefined {
  if (cells.length < 3 || cells.some((cell) => cell.var !== cells[0].var)) return undefined;
  const [first, last] = [cells[0], cells.at(-1)!].map((cell) => /^r(\d+)c(\d+)$/.exec(names.cell(cell)));
  const { indices } = names.variable(cells[0].var)!;
  if (!first || !last || indices.length !== 2) return undefined;
  const [rows, columns] = [0, 1].map((axis) => new Set(cells.map(({ index }) => index[axis])).size);
  const isSolid = rows === +last[1] - +first[1] + 1 && columns === +last[2] - +first[2] + 1;
  if (!isSolid || rows * columns !== cells.length) return undefined;
  if (rows === 1 && columns === indices[1].length) return `row ${first[1]}`;
  if (columns === 1 && rows === indices[0].length) return `column ${first[2]}`;
  return rows === 1 || columns === 1 ? `${first[0]}–${last[0]}` : `the block from ${first[0]} to ${last[0]}`;
}
