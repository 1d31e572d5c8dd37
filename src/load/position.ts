// Between the engine's literals and the nested arrays that users see: positions in, grids out.
import type { Cells, Grids, State, Value } from '../base/data.js';
import { raise, type Span } from '../base/error.js';
import { OpenMark } from '../base/open-mark.js';
import { didYouMean } from '../base/spelling.js';
import type { Literal } from '../encode/cnf.js';
import type { EncodedCell, Puzzle } from '../encode/puzzle.js';
import { label, type Axis, type Variable } from '../ground/instance.js';
import { shown } from './arguments.js';

/** A player's position, fitted to a puzzle. */
export interface Position {
  /** With each value as the model has it: `true` for 1, in a Boolean cell. */
  state: State;
  /** What the player wrote: an entry is one fact, and a list has one for each value that it leaves out. */
  claims: Literal[];
  /** The claims, and that a cell with an entry has no other value. */
  facts: Literal[];
  /** Whether any cell has a list of candidates. */
  hasMarks: boolean;
  /** The cells that have such a list. */
  listed: EncodedCell[];
}

/** Where a variable's part of a position was written. `path` has places from 0. */
export type Locate = (name: string, path: number[]) => Span | undefined;

type Mark = Value | Value[] | null;

/** A list is of the main variable: `grid`, or else the first. */
export function fitPosition(
  puzzle: Puzzle,
  written: State | Cells<Mark>[],
  locate: Locate = () => undefined,
): Position {
  if (!written || typeof written !== 'object') {
    raise('a position is a list of rows, or an object with an entry for each variable, as in { "grid": [[…], …] }');
  }
  const byName = new Map([...cellsByVariable(puzzle)].map(([variable, cells]) => [variable.name, { variable, cells }]));
  if (Array.isArray(written)) written = { [byName.has('grid') ? 'grid' : [...byName.keys()][0]]: written };
  const position: Position = { state: {}, claims: [], facts: [], hasMarks: false, listed: [] };

  for (const [name, grid] of Object.entries(written)) {
    const { variable, cells } =
      byName.get(name) ??
      raise(`the position names '${name}', which is no $#VAR${didYouMean(name, byName.keys())}`, locate(name, []));
    const refuse = (path: number[], fault: string): never => {
      const index = path.map((place, depth) => valueAt(variable.indices[depth], place));
      raise(`in the position, ${name}${index.length ? `[${index}]` : ''} ${fault}`, locate(name, path));
    };
    const fit = (part: unknown, path: number[], offset: number): Cells<Mark> => {
      const axis = variable.indices[path.length];
      if (!axis) return fitMark(cells[offset], part, position, (fault) => refuse(path, fault));
      const { length } = axis.values;
      if (!Array.isArray(part)) return refuse(path, `should be a list of ${length}`);
      if (part.length !== length) refuse(path, `has ${part.length} items, but the puzzle has ${length}`);
      return Array.from(part, (item, place) => fit(item, [...path, place], offset * length + place));
    };
    if (grid !== null && grid !== undefined) position.state[name] = fit(grid, [], 0);
  }
  return position;
}

function fitMark(encoded: EncodedCell, mark: unknown, into: Position, refuse: (fault: string) => never): Mark {
  if (mark === null || mark === undefined) return null;
  const { cell, literals } = encoded;
  const { domain } = cell.variable;
  if (mark instanceof OpenMark) mark = mark.among(domain.values);
  const places = (Array.isArray(mark) ? mark : [mark]).map((value) => {
    // A number may be in quotes, as in a puzzle's JSON.
    const isQuoted = typeof value === 'string' && !domain.labels && /^-?\d{1,15}$/.test(value);
    const place = placeOf(domain, isQuoted ? Number(value) : value);
    const advice = value === 0 || value === '0' || value === '' ? '; write null for an empty cell' : '';
    return place >= 0 ? place : refuse(`has ${shown(value)}, which is none of its values${advice}`);
  });
  const kept = new Set(places);
  const ruledOut = literals.filter((_, place) => !kept.has(place)).map((literal) => literal ^ 1);
  const claims = Array.isArray(mark) ? ruledOut : [literals[places[0]]];
  for (const claim of claims) into.claims.push(claim);
  for (const fact of new Set([...claims, ...ruledOut])) into.facts.push(fact);
  if (!Array.isArray(mark)) return valueAt(domain, places[0]);
  into.hasMarks = true;
  into.listed.push(encoded);
  return [...kept].sort((a, b) => a - b).map((place) => valueAt(domain, place));
}

/** The place of a user's value on an axis, or −1. Booleans may be written as 0 and 1. */
export function placeOf(axis: Axis, value: unknown): number {
  if (axis.labels) return axis.labels.indexOf(value as Value);
  return axis.values.indexOf((axis.type === 'bool' && typeof value === 'boolean' ? Number(value) : value) as number);
}

function valueAt(axis: Axis, place: number): Value {
  return label(axis, axis.values[place]);
}

function cellsByVariable(puzzle: Puzzle): Map<Variable, EncodedCell[]> {
  const groups = new Map<Variable, EncodedCell[]>();
  for (const encoded of puzzle.cells) {
    const { variable } = encoded.cell;
    if (!groups.has(variable)) groups.set(variable, []);
    groups.get(variable)!.push(encoded);
  }
  return groups;
}

/** Each `$#VAR` as nested arrays, with what `of` gives for each cell. */
export function toGrids<T>(variables: readonly Variable[], puzzle: Puzzle, of: (cell: EncodedCell) => T): Grids<T> {
  const groups = cellsByVariable(puzzle);
  const grid = (variable: Variable, depth: number, offset: number): Cells<T> => {
    const values = variable.indices[depth]?.values;
    if (!values) return of(groups.get(variable)![offset]);
    return values.map((_, place) => grid(variable, depth + 1, offset * values.length + place));
  };
  const shown = variables.filter(({ role }) => role === 'var');
  return Object.fromEntries(shown.map((variable) => [variable.name, grid(variable, 0, 0)]));
}

/** The values of a cell whose literals pass the test. */
export function valuesWhere({ cell, literals }: EncodedCell, test: (literal: Literal) => boolean): Value[] {
  return literals.flatMap((literal, place) => (test(literal) ? [valueAt(cell.variable.domain, place)] : []));
}

/** The position with the facts of both. */
export function combine(variables: readonly Variable[], puzzle: Puzzle, a: Position, b: Position): Position {
  const facts = new Set([...a.facts, ...b.facts]);
  const state = toGrids(variables, puzzle, (cell): Mark => {
    const left = valuesWhere(cell, (literal) => !facts.has(literal ^ 1));
    if (left.length === 1 && cell.literals.some((literal) => facts.has(literal))) return left[0];
    return left.length < cell.literals.length ? left : null;
  });
  return { ...fitPosition(puzzle, state), hasMarks: a.hasMarks || b.hasMarks };
}
