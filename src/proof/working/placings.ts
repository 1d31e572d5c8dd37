// A table whose rows each mark some cells, as the places for a shape do: the rows that are left.
import { isCell } from '../../encode/evaluate.js';
import type { Formula, Term } from '../../ground/formula.js';
import type { Cell } from '../../ground/instance.js';
import { has, type Claim } from './candidates.js';
import { finding, type Finder, type Finding } from './finding.js';
import type { Reading } from './reading.js';

/** The most ways that a reader is shown. */
const MOST_LISTED = 6;
const FEWEST_MARKS = 3;

type Table = Extract<Formula, { kind: 'table' }>;

/** A column holds 1 where its cell has the value `mark`, and otherwise 0; or with no `mark`, the cell's value. */
interface Column {
  cell: Cell;
  mark?: number;
}

function columnOf(term: Term): Column | undefined {
  if (isCell(term)) return { cell: term };
  if (typeof term !== 'object' || term.kind !== 'toInt' || typeof term.operand !== 'object') return undefined;
  const { operand } = term;
  if (operand.kind === 'cell') return { cell: operand, mark: 1 };
  if (operand.kind === 'not') return isCell(operand.operand) ? { cell: operand.operand, mark: 0 } : undefined;
  if (operand.kind !== 'equal' || !isCell(operand.left) || typeof operand.right !== 'number') return undefined;
  return { cell: operand.left, mark: operand.right };
}

/** Undefined unless each is of a cell of its own, and several are marks. */
function columnsOf(table: Table): Column[] | undefined {
  const columns = table.operands.flatMap((term) => columnOf(term) ?? []);
  const isPlain = new Set(columns.map(({ cell }) => cell)).size === table.operands.length;
  return isPlain && columns.filter(({ mark }) => mark !== undefined).length >= FEWEST_MARKS ? columns : undefined;
}

const entryOf = ({ mark }: Column, value: number): number => (mark === undefined ? value : Number(value === mark));

export const findPlacings: Finder = (reading, targets) =>
  reading.parts.flatMap(({ formula }) => {
    const columns = typeof formula === 'object' && formula.kind === 'table' && columnsOf(formula);
    return columns ? placings(reading, formula, columns, targets) : [];
  });

function placings({ candidates }: Reading, table: Table, columns: Column[], targets: readonly Claim[]): Finding[] {
  const entries = columns.map((column) => new Set(candidates.of(column.cell).map((value) => entryOf(column, value))));
  const rows = table.rows.filter((row) => row.every((entry, at) => entries[at].has(entry)));
  if (rows.length === 0 && targets.length > 0) return [];
  const places = new Map(columns.map(({ cell }, at) => [cell, at]));
  const excludes = ({ cell, value }: Claim): boolean => {
    const at = places.get(cell);
    return at !== undefined && rows.every((row) => row[at] !== entryOf(columns[at], value));
  };
  const excluded = targets.filter(excludes);
  const decided = columns.filter(({ cell, mark }) => mark !== undefined && excluded.some((one) => one.cell === cell));
  const marks = (some: Column[]): Claim[] =>
    some.flatMap(({ cell, mark }) => (mark === undefined ? [] : [has(cell, mark)]));
  const marked = (row: readonly number[]): Claim[] => marks(columns.filter((_, at) => row[at] === 1));
  const [always, never] = [1, 0].map((entry) =>
    marks(decided.filter(({ cell }) => rows[0][places.get(cell)!] === entry)),
  );
  const ways = rows.length <= MOST_LISTED ? { ways: rows.map(marked) } : {};
  return finding({ form: 'placings', ...ways, always, never }, targets, excludes, rows.length === 0);
}
