import { piecesOf, type Piece } from '../lines.js';
import { gap, places, type Link } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { EMPTY, filled, mapGrid, toRows, UNKNOWN } from '../reading.js';
import type { Contents, Kind, Notation } from './kind.js';
import { typedClue } from './notations.js';

const notation: Notation<number[]> = {
  matrix: { name: 'clues', least: UNKNOWN },
  example: "up to four runs side by side, as in '13' or '1?', or '.' for a blank",
  blank: [],
  cell: (text) =>
    /^(0|[1-8?]([ /+]?[1-8?]){0,3})$/.test(text) ? text.match(/[\d?]/g)!.map((run) => typedClue(run, 0)!) : undefined,
  values: (cells) => ({ clues: mapGrid(cells, padded) }),
};

export const tapa: Kind = {
  name: 'tapa',
  typed: notation,
  pzpr: {
    names: ['tapa'],
    link: (link, width, height) => ({
      clues: toRows(places(link, width * height, [], () => readCells(link)).map(padded), width),
    }),
    file: readFile,
  },
};

const MOST_RUNS = 4;

function padded(runs: number[]): number[] {
  return [...runs, ...filled(MOST_RUNS - runs.length, EMPTY)];
}

/** Two digits in base 36 number the clues of two runs, then of three, then of four. A run is a digit in `base`. */
const SEVERAL = [
  { count: 2, base: 6, first: 360 },
  { count: 3, base: 4, first: 396 },
  { count: 4, base: 2, first: 460 },
];

/** A digit is one run, but `9` is four 1s. `.` is a run of unknown length, as is a 0 among several. */
function readCells(link: Link): number[][] {
  const from = link.at;
  if (link.skip('9')) return [filled(MOST_RUNS, 1)];
  if (link.skip('.')) return [[UNKNOWN]];
  const code = parseInt(link.take(/[0-8]|[a-f][\da-z]/y), 36);
  if (Number.isNaN(code)) return gap(link).map(() => []);
  if (code <= 8) return [[code]];
  const { count, base, first } =
    SEVERAL.find(({ count, base, first }) => code < first + base ** count) ?? link.fail('has an unknown clue', from);
  return [[...(code - first).toString(base).padStart(count, '0')].map((digit) => Number(digit) || UNKNOWN)];
}

function readFile(file: PzprFile, width: number, height: number): Contents {
  const { clues, grid } = file.shadedClues(height, width, (word) => padded(readRuns(file, word)));
  file.innerEdges(height, width);
  return { values: { clues }, position: { grid } };
}

function readRuns(file: PzprFile, word: Piece): number[] {
  if (word.text === '.') return [];
  if (!/^(\d|-)(,(\d|-)){0,3}$/.test(word.text)) file.unexpected(word, 'a clue of one to four numbers');
  const runs = piecesOf(word, /[^,]/g);
  return runs.map((run) => file.clue(run, 'a run', Number(runs.length > 1), 8));
}
