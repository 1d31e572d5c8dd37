import { piecesOf, type Piece } from '../lines.js';
import { places, type Link } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { EMPTY, filled, mapGrid, toRows, UNKNOWN, type Values } from '../reading.js';
import type { Contents, Kind, Notation } from './kind.js';
import { typedClue } from './notations.js';

/** `direction` is as pzprjs has it: 0 for none, and then up, down, left and right. */
interface Cell {
  clue: number;
  direction: number;
}

const BLANK: Cell = { clue: EMPTY, direction: 0 };
/** A cell that is only kept out of play says as little as a `?`. */
const BLOCK: Cell = { clue: UNKNOWN, direction: 0 };
/** The model's arrow for each direction. */
const ARROWS = [0, 1, 3, 4, 2];
const NO_ARROW = 'has a number with no arrow';

const notation: Notation<Cell> = {
  matrix: { name: 'arrows', least: 0 },
  example: "a number and one of ^ v < >, as in '2>', or '?' for a clue that says nothing, or '.' for a blank",
  blank: BLANK,
  cell(text) {
    if (text === '?') return BLOCK;
    const direction = [/[\^u↑]/, /[vd↓]/, /[<l←]/, /[>r→]/].findIndex((arrow) => arrow.test(text)) + 1;
    const clue = /^(\D ?(\d+|\?)|(\d+|\?) ?\D)$/.test(text) ? typedClue(/\d+|\?/.exec(text)![0], 0) : undefined;
    return direction && clue !== undefined ? { clue, direction } : undefined;
  },
  values: valuesOf,
};

export const yajilin: Kind = {
  name: 'yajilin',
  typed: notation,
  pzpr: {
    names: ['yajilin', 'yajirin'],
    // `b` only draws the clues on grey.
    flags: [
      { letter: 'b' },
      { letter: 'o', rule: 'shaded cells that all lie outside the loop', values: { shadedOutside: true } },
    ],
    link: (link, width, height) =>
      valuesOf(
        toRows(
          places(link, width * height, BLANK, () => readCells(link)),
          width,
        ),
      ),
    file: readFile,
  },
};

function valuesOf(cells: Cell[][]): Values {
  return { clues: mapGrid(cells, ({ clue }) => clue), arrows: mapGrid(cells, ({ direction }) => ARROWS[direction]) };
}

/** A direction and a hex digit or `.`; or 5 more than a direction, and two digits; or `-`, a direction and three. */
function readCells(link: Link): Cell[] {
  const from = link.at;
  const letter = link.take(/[a-z]/y);
  if (letter) return filled(parseInt(letter, 36) - 9, BLANK);
  if (link.skip('+')) return [BLOCK];
  const written = link.take(/[0-4][\da-f.]|[5-9][\da-f]{2}|-[0-4][\da-f]{3}/y).replace('-', '');
  if (!written) link.unexpected('a clue or a run of blanks');
  const cell = {
    clue: written[1] === '.' ? UNKNOWN : parseInt(written.slice(1), 16),
    direction: Number(written[0]) % 5,
  };
  return cell.clue >= 0 && !cell.direction ? link.fail(NO_ARROW, from) : [cell];
}

function readFile(file: PzprFile, width: number, height: number): Contents {
  const values = valuesOf(mapGrid(file.grid(height, width, 'the clues'), (word) => readClue(file, word)));
  const grid = file.shadings(height, width);
  return { values, position: { grid, ...file.innerEdges(height, width) } };
}

function readClue(file: PzprFile, word: Piece): Cell {
  if (word.text === '.') return BLANK;
  if (word.text === '#') return BLOCK;
  if (!/^\d,(\d+|-)$/.test(word.text)) file.unexpected(word, "a direction and a number, as in '1,2'");
  const [direction, clue] = piecesOf(word, /[^,]+/g);
  const cell = { direction: file.number(direction, 'a direction', 0, 4), clue: file.clue(clue, 'a clue', 0) };
  return cell.clue >= 0 && !cell.direction ? file.fail(NO_ARROW, word) : cell;
}
