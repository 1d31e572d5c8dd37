// A table of numbers, as the one matrix that a model asks for.
import type { Value } from '../../base/data.js';
import { raise, type Source } from '../../base/error.js';
import type { Model } from '../../essence/model.js';
import type { Given, Interval } from '../givens.js';
import { opening, quoted, type Piece } from '../lines.js';
import type { Reading } from '../reading.js';
import { readTable } from './table.js';

const BLANK = /^[._*?-]?$/;

export async function readMatrix(source: Source, given: Given, model: Model): Promise<Reading> {
  const members = model.declarations.filter(({ kind }) => kind === 'member').map(({ name }) => name);
  const blank = blankOf(given, model);
  const unknown = declared(given, model, 'unknown');
  const [down, across] = given.indices;
  const { rows, warnings } = await readTable(source, {
    height: lengthOf(down),
    width: lengthOf(across),
    sides: down.to !== undefined && down.from === across.from && down.to === across.to ? 'any' : undefined,
    isValue: (text) => /^(true|false)$/i.test(text) || members.includes(text),
    isBlank: blank === undefined ? undefined : (text) => BLANK.test(text) || text === String(blank),
  });
  const cells = rows.flat();
  // A 0 that is written beside blanks is likely a clue, which a blank must not become.
  const gap =
    blank === 0 && declared(given, model, 'blank') === undefined && cells.find(({ text }) => BLANK.test(text));
  if (gap && cells.some(({ text }) => text === '0')) {
    raise(
      `this grid has both blanks and 0s, and '${given.name}' has no lower value for a blank; write every cell as a number`,
      gap,
    );
  }
  const letters = regionLetters(rows, given);

  const valueOf = (cell: Piece): Value => {
    const { text } = cell;
    const { type, from, to } = given.elements;
    if (text === '?' && unknown !== undefined) return unknown;
    if (BLANK.test(text)) {
      return blank ?? raise(`this cell is blank, but '${given.name}' has no value that stands for a blank`, cell);
    }
    if (letters.length > 1) return letters.indexOf(text.toLowerCase()) + 1;
    if (type === 'bool' && /^(true|false|0|1)$/i.test(text)) return /^[t1]/i.test(text);
    if (type === 'other' && /^[a-z_]\w*$/i.test(text)) return text;
    if (type === 'bool' || !/^[-+]?\d{1,15}([.,]0+)?$/.test(text)) {
      raise(`${quoted(text)} is not ${type === 'bool' ? 'true, false, 1 or 0' : 'a whole number'}, nor a blank`, cell);
    }
    const value = parseInt(text, 10) + 0;
    if (typeof from === 'number' && value < from) {
      raise(`${value} is less than '${given.name}' allows, which is ${from}`, cell);
    }
    if (typeof to === 'number' && value > to) {
      raise(`${value} is more than '${given.name}' allows, which is ${to}`, cell);
    }
    return value;
  };
  return { values: { [given.name]: rows.map((row) => row.map(valueOf)) }, span: opening(source), warnings };
}

/** The letters that name regions, in order; none unless the grid is of letters alone. */
function regionLetters(rows: Piece[][], { elements: { type, from } }: Given): string[] {
  // A matrix with negative values holds clues, which letters such as B and W must not become.
  if (type !== 'int' || (typeof from === 'number' && from < 0)) return [];
  const cells = rows.flat().filter(({ text }) => !BLANK.test(text));
  if (!cells.every(({ text }) => /^[a-z]$/i.test(text))) return [];
  const letters = [...new Set(cells.map(({ text }) => text.toLowerCase()))].sort();
  // Case means nothing, until the alphabet runs out.
  if (letters.length === 26 && new Set(cells.map(({ text }) => text)).size > 26) {
    raise("this grid uses every letter, so 'a' and 'A' could be one region or two; number the regions", cells[0]);
  }
  return letters;
}

function lengthOf({ from, to }: Interval): number | undefined {
  return typeof from === 'number' && typeof to === 'number' && from <= to ? to - from + 1 : undefined;
}

/** What the model declares; or else the matrix's least value that is not its `?`, if that is 0 or less. */
function blankOf(given: Given, model: Model): Value | undefined {
  const { type, from } = given.elements;
  if (type === 'bool') return false;
  const least = typeof from === 'number' ? from + Number(from === declared(given, model, 'unknown')) : Infinity;
  return declared(given, model, 'blank') ?? (least <= 0 ? least : undefined);
}

/** From `$#SHOW name … blank=N` or `$#DEC blank_input_val=N`, and likewise for `unknown=N`. */
function declared({ name }: Given, model: Model, option: 'blank' | 'unknown'): number | undefined {
  for (const { kind, words, rest } of model.annotations) {
    const value = new RegExp(`\\b${option}(?:_input_val)?=(-?\\d+)`).exec(rest);
    if (value && (kind === 'DEC' || (kind === 'SHOW' && words[0]?.text === name))) return Number(value[1]);
  }
  return undefined;
}
