// Each of f-puzzles' keys that states a rule, as parameters of the model `variant`.
import type { Json } from '../../base/data.js';
import { diagnose, type Diagnostic } from '../../base/error.js';
import { quoted } from '../lines.js';
import type { Values } from '../reading.js';
import { codeOf, type Field, type Place } from './field.js';

/** The parameters so far. One that would be empty is left out, so that the model reads no file for it. */
export class Clues {
  readonly values: Values = {};
  readonly warnings: Diagnostic[] = [];
  /** The region of each cell, which a region sum line depends on. */
  regions: number[][] = [];

  add(name: string, item: Json): void {
    ((this.values[name] ??= []) as Json[]).push(item);
  }

  addOnce(name: string, code: number): void {
    if (!(this.values[name] as Json[] | undefined)?.includes(code)) this.add(name, code);
  }
}

/** The keys that a clue may have, and how it is read. */
type Reader = [keys: string, read: (clue: Field, clues: Clues) => void];

export const STYLE_KEYS = 'outlineC fontC baseC width height size angle fromConstraint isNewConstraint'.split(' ');

const codesOf = (cells: Field): number[] => cells.cells().map(codeOf);
const distinct = (codes: number[]): number[] => [...new Set(codes)];

/** A line of fewer than `least` cells says nothing. */
function lines(name: string, least = 2, tidy = (codes: number[]): number[] => codes): Reader {
  return ['lines', (clue, clues) => linesOf(clue, least).forEach((line) => clues.add(name, tidy(line.map(codeOf))))];
}

function linesOf(clue: Field, least: number): Place[][] {
  const all = clue.get('lines').items();
  return all.map((line) => line.cells()).filter(({ length }) => length >= least);
}

function cell(name: string): Reader {
  return ['cell', (clue, clues) => clues.addOnce(name, codeOf(clue.get('cell').cell()))];
}

function cells(name: string): Reader {
  return ['cells', (clue, clues) => codesOf(clue.get('cells')).forEach((code) => clues.addOnce(name, code))];
}

function pairOf(clue: Field): number[] {
  const codes = codesOf(clue.get('cells'));
  return codes.length === 2 && codes[0] !== codes[1] ? codes : clue.get('cells').fail('should be two cells');
}

function dot(name: string, usual: number): Reader {
  const read: Reader[1] = (clue, clues) => {
    const value = clue.get('value').isSet ? clue.get('value').integer(1) : usual;
    clues.add(name, value === usual ? pairOf(clue) : [...pairOf(clue), value]);
  };
  return ['cells value', read];
}

/** Undefined for a clue with no number. Setters also write such things as `?` and `<10`, which only their text explains. */
function numberOf(clue: Field, { warnings }: Clues, where: Place): number | undefined {
  const value = clue.get('value');
  if (/^\d+$/.test(value.text())) return value.integer(0);
  if (value.isSet) {
    const what = `the clue ${quoted(value.text())} at r${where[0]}c${where[1]} is no number, and is left out`;
    warnings.push(diagnose('warning', `${what}; what it means may be in the puzzle's text`, value.span));
  }
  return undefined;
}

const DIRECTIONS: Record<string, Place> = { UL: [-1, -1], UR: [-1, 1], DL: [1, -1], DR: [1, 1] };

/** The cells from a clue outside the grid, by a step at a time, to the far side. */
function ray([row, column]: Place, [down, across]: Place, size: number): Place[] {
  const places = Array.from({ length: size }, (_, k): Place => [row + (k + 1) * down, column + (k + 1) * across]);
  return places.filter((place) => place.every((at) => at >= 1 && at <= size));
}

function outside(name: string): Reader {
  const read: Reader[1] = (clue, clues) => {
    const { size } = clue;
    const place = clue.get('cell').cell(1);
    const [down, across] = place.map((at) => Number(at === 0) - Number(at > size));
    if (!down === !across) clue.get('cell').fail('should be beside a row or a column');
    const line = ray(place, [down, across], size).map(codeOf);
    const value = numberOf(clue, clues, place);
    if (value !== undefined) clues.add(name, [value, line[0], line[size - 1]]);
  };
  return ['cell value', read];
}

function littleKiller(clue: Field, clues: Clues): void {
  const place = clue.get('cell').cell(1);
  const direction = clue.get('direction').text().toUpperCase();
  const listed = codesOf(clue.get('cells'));
  const line = Object.hasOwn(DIRECTIONS, direction) ? ray(place, DIRECTIONS[direction], clue.size).map(codeOf) : listed;
  if (line.length === 0) clue.fail('points along no diagonal of the grid');
  if (listed.length > 0 && listed.toSorted().join() !== line.toSorted().join()) {
    clue.fail('lists other cells than those that it points along');
  }
  const value = numberOf(clue, clues, place);
  if (value) clues.add('littleKillers', [value, line[0], line.at(-1)!]);
}

function killerCage(clue: Field, clues: Clues): void {
  const places = clue.get('cells').cells();
  if (places.length > 0) clues.add('cages', [numberOf(clue, clues, places[0]) ?? 0, ...distinct(places.map(codeOf))]);
}

function arrow(clue: Field, clues: Clues): void {
  const number = clue.get('cells').cells();
  if (number.length === 0) clue.fail('has no circle');
  // A number of several digits is read as it is drawn.
  const pill = number.sort((a, b) => a[0] - b[0] || a[1] - b[1]).map(codeOf);
  for (const line of linesOf(clue, 2).map((places) => places.map(codeOf))) {
    if (!pill.includes(line[0])) clue.fail('has a line that does not start in its circle');
    if (pill.length === 1) clues.add('arrows', line);
    else clues.add('pillArrows', [pill, line]);
  }
}

function whisper(clue: Field, clues: Clues): void {
  const gap = clue.get('value').isSet ? clue.get('value').integer(1) : Math.ceil(clue.size / 2);
  for (const line of linesOf(clue, 2)) {
    clues.add('whispers', line.map(codeOf));
    clues.add('whisperGaps', gap);
  }
}

function regionSumLine(clue: Field, clues: Clues): void {
  const regionOf = ([row, column]: Place): number => clues.regions[row - 1][column - 1];
  for (let line of linesOf(clue, 2)) {
    if (codeOf(line[0]) === codeOf(line.at(-1)!)) {
      // A loop is opened where it crosses a border, so that no stretch is cut in two.
      const at = line.findIndex((place) => regionOf(place) !== regionOf(line[0]));
      line = at < 0 ? line.slice(1) : [...line.slice(at), ...line.slice(1, at)];
    }
    clues.add('regionSumLines', line.map(codeOf));
  }
}

function xv(clue: Field, clues: Clues): void {
  const letter = clue.get('value').text().toLowerCase();
  if (letter === 'x' || letter === 'v') clues.add(`${letter}s`, pairOf(clue));
  else if (letter) clue.get('value').fail("should be 'X' or 'V'");
}

function clone(clue: Field, clues: Clues): void {
  const [first, second] = [codesOf(clue.get('cells')), codesOf(clue.get('cloneCells'))];
  if (first.length !== second.length) clue.fail("should have as many 'cloneCells' as 'cells'");
  if (first.length > 0) clues.add('clones', [first, second]);
}

function quadruple(clue: Field, clues: Clues): void {
  const places = clue.get('cells').cells();
  const [row, column] = [0, 1].map((axis) => Math.min(...places.slice(0, 4).map((place) => place[axis])));
  const isSquare =
    distinct(places.map(codeOf)).length === 4 && places.every(([r, c]) => r <= row + 1 && c <= column + 1);
  if (!isSquare) clue.get('cells').fail('should be the four cells round a corner');
  const digits = clue.get('values').items();
  if (digits.length > 0) clues.add('quadruples', [codeOf([row, column]), ...digits.map((digit) => digit.digit())]);
}

function extraRegion(clue: Field, clues: Clues): void {
  const codes = distinct(codesOf(clue.get('cells')));
  if (codes.length > 0) clues.add('extraRegions', codes);
}

const readers: Record<string, Reader> = {
  arrow: ['cells lines', arrow],
  betweenline: lines('betweenLines', 3),
  boxindexer: cells('boxIndexers'),
  clone: ['cells cloneCells', clone],
  columnindexer: cells('columnIndexers'),
  difference: dot('whiteDots', 1),
  doublearrow: lines('doubleArrows', 3),
  entropicline: lines('entropicLines'),
  even: cell('evenCells'),
  extraregion: ['cells', extraRegion],
  killercage: ['cells value', killerCage],
  littlekillersum: ['cell cells direction value', littleKiller],
  maximum: cell('maximums'),
  minimum: cell('minimums'),
  modularline: lines('modularLines'),
  nabner: lines('nabners', 2, distinct),
  odd: cell('oddCells'),
  palindrome: lines('palindromes'),
  quadruple: ['cells values', quadruple],
  ratio: dot('blackDots', 2),
  regionsumline: ['lines', regionSumLine],
  renban: lines('renbans', 2, distinct),
  rowindexer: cells('rowIndexers'),
  sandwichsum: outside('sandwiches'),
  skyscraper: outside('skyscrapers'),
  slowthermometer: lines('slowThermos'),
  thermometer: lines('thermos'),
  whispers: ['lines value', whisper],
  xsum: outside('xSums'),
  xv: ['cells value', xv],
  zipperline: lines('zippers', 3),
};

const flags: Record<string, string> = {
  antiking: 'antiKing',
  antiknight: 'antiKnight',
  'diagonal+': 'risingDiagonal',
  'diagonal-': 'fallingDiagonal',
  disjointgroups: 'disjointGroups',
  nonconsecutive: 'nonconsecutive',
};

const negatives: Record<string, string> = { ratio: 'noOtherRatios', xv: 'noOtherXV' };

export const CLUE_KEYS = Object.keys(readers);
export const RULE_KEYS = [...CLUE_KEYS, ...Object.keys(flags), 'negative'];

export function readClues(puzzle: Field, clues: Clues): void {
  for (const [key, name] of Object.entries(flags)) if (puzzle.get(key).flag()) clues.values[name] = true;
  for (const item of puzzle.get('negative').items()) {
    const key = item.text();
    if (Object.hasOwn(negatives, key)) clues.values[negatives[key]] = true;
    else if (key !== 'foglight') item.fail(`is ${quoted(key)}, but only 'ratio' and 'xv' are known`);
  }
  for (const [key, [own, read]] of Object.entries(readers)) {
    const known = [...own.split(' '), ...STYLE_KEYS];
    for (const clue of puzzle.get(key).items()) {
      // Editors give some clues a `value` that is never set.
      read(clue.allow(clue.get('value').isSet ? known : [...known, 'value']), clues);
    }
  }
  // SudokuSolver takes a drawn cage with `DR` and a digit for one whose sum has that digital root.
  for (const cage of puzzle.get('cage').items()) {
    const root = DIGITAL_ROOT.exec(cage.get('value').text())?.[1];
    const codes = root ? distinct(codesOf(cage.get('cells'))) : [];
    if (codes.length > 0) clues.add('rootCages', [Number(root), ...codes]);
  }
}

export const DIGITAL_ROOT = /^DR([1-9])$/;
