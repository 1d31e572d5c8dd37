// Game IDs of Simon Tatham's puzzles: the inverses of the readers in kinds/ and tatham/codings.ts.
import { regionSizes, regionsOf } from '../reading.js';
import { boxesOf, isBlank, withRuns, type Fields } from './fields.js';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

export const tathamWriters: Record<string, (fields: Fields) => string> = {
  sudoku: (fields) => solo(fields, false),
  'x-sudoku': (fields) => solo(fields, true),
  jigsaw: (fields) => solo(fields, fields.take<boolean>('diagonals', false)),
  killer: (fields) => solo(fields, fields.take<boolean>('diagonals', false), fields.grid('cages')),
  futoshiki: unequal,
  kenken: keen,
  skyscrapers: towers,
  binairo: unruly,
  mosaic: (fields) => clueGrid(fields.grid('clues'), '', -1, String),
  akari: (fields) => clueGrid(fields.grid('walls'), '', -2, (wall) => (wall < 0 ? 'B' : String(wall))),
  slitherlink: (fields) => clueGrid(fields.grid('clues'), 't0', -1, String),
  masyu: (fields) => clueGrid(fields.grid('pearls'), '', 0, (pearl) => 'WB'[pearl - 1]),
};

function clueGrid(rows: number[][], settings: string, blank: number, clue: (value: number) => string): string {
  return `${rows[0].length}x${rows.length}${settings}:${withRuns(rows.flat(), blank, LETTERS, clue)}`;
}

/** `_` stands only between two numbers. */
function numberGrid(cells: number[]): string {
  return withRuns(cells, 0, LETTERS, (number) => `${number}_`).replace(/_(?!\d)/g, '');
}

function solo(fields: Fields, diagonals: boolean, cages?: number[][]): string {
  const fixed = fields.grid('fixed', cages?.length);
  const side = fixed.length;
  const height = fields.boxHeight(side);
  const regions = fields.take<number[][]>('regions', []);
  // The game takes boxes of one row for irregular regions. A jigsaw stays one even where its regions are boxes.
  const isPlain = regions.length === 0 || (cages && String(regions) === String(boxesOf(side, height)));
  if (isPlain && (height === 1 || height === side)) fields.refuse('boxes of one row or column');
  const parts = [numberGrid(fixed.flat()), ...(isPlain ? [] : [walls(fields, regions, 'z')])];
  if (cages) {
    const [sums, labels] = [fields.take<number[]>('sums'), cages.flat()];
    if (regionSizes(labels).some((cells) => cells < 2 || cells > side))
      fields.refuse('a cage of one cell, or of more than a row has');
    const firsts = labels.map((cage, cell) => (labels.indexOf(cage) === cell ? sums[cage - 1] : 0));
    parts.push(walls(fields, cages, 'z'), numberGrid(firsts));
  }
  const flags = `${diagonals ? 'x' : ''}${cages ? 'k' : ''}`;
  return `${isPlain ? `${height}x${side / height}` : `${side}j`}${flags}:${parts.join(',')}`;
}

/** `unwalled` is the letter for the longest run of open edges, which has no wall after it. */
function walls(fields: Fields, regions: number[][], unwalled: string): string {
  const [side, labels, longest] = [regions.length, regions.flat(), LETTERS.indexOf(unwalled) + 1];
  const joins: [number, number][] = [];
  let [text, open] = ['', 0];
  const wall = (): void => {
    text += unwalled.repeat(Math.floor(open / longest)) + `_${LETTERS}`[open % longest];
    open = 0;
  };
  for (const [next, across] of [
    [1, side],
    [side, 1],
  ]) {
    for (let line = 0; line < side; line++) {
      for (let place = 0; place < side - 1; place++) {
        const cell = line * across + place * next;
        if (labels[cell] !== labels[cell + next]) wall();
        else {
          joins.push([cell, cell + next]);
          open++;
        }
      }
    }
  }
  wall();
  if (labels.includes(0)) fields.refuse('a cell that is in no cage');
  if (regionSizes(regionsOf(labels.length, joins)).length > new Set(labels).size) {
    fields.refuse('a cage or region that is in several pieces');
  }
  return text;
}

function unequal(fields: Fields): string {
  const fixed = fields.grid('fixed');
  const [across, down] = ['across', 'down'].map((name) => fields.take<number[][]>(name, []));
  const cells = fixed.flatMap((row, r) =>
    row.map((digit, c) => {
      const isGreater = [down[r - 1]?.[c] === 1, across[r]?.[c] === 2, down[r]?.[c] === 2, across[r]?.[c - 1] === 1];
      return `${digit}${[...'URDL'].filter((_, way) => isGreater[way]).join('')},`;
    }),
  );
  return `${fixed.length}:${cells.join('')}`;
}

function keen(fields: Fields): string {
  const cages = fields.grid('cages');
  const [targets, operators] = ['targets', 'operators'].map((name) => fields.take<number[]>(name));
  const shape = walls(fields, cages, 'y').replace(/(.)\1{2,}/g, (run, symbol: string) => symbol + run.length);
  const sizes = regionSizes(cages.flat());
  const clues = [...new Set(cages.flat())].map((cage) => {
    const operator = sizes[cage - 1] === 1 ? 'a' : 'asmd'[operators[cage - 1] - 1];
    if (sizes[cage - 1] > 2 && 'sd'.includes(operator))
      fields.refuse('a difference or quotient of more than two cells');
    return operator + targets[cage - 1];
  });
  return `${cages.length}:${shape},${clues.join('')}`;
}

function towers(fields: Fields): string {
  const sides = ['top', 'bottom', 'left', 'right'].map((name) => fields.take<number[]>(name));
  const fixed = fields.grid('fixed', sides[0].length);
  const clues = sides.flat().map((clue) => clue || '');
  return `${fixed.length}:${clues.join('/')}${isBlank(fixed) ? '' : `,${numberGrid(fixed.flat())}`}`;
}

/** A letter is a run of blanks and then a mark, and one more mark closes the grid. */
function unruly(fields: Fields): string {
  const fixed = fields.grid('fixed');
  let [text, run] = ['', 0];
  for (const cell of [...fixed.flat(), 0]) {
    if (cell < 0) {
      run++;
      continue;
    }
    const letters = 'z'.repeat(Math.floor(run / 25)) + LETTERS[run % 25];
    [text, run] = [text + (cell ? letters.toUpperCase() : letters), 0];
  }
  return `${fixed[0].length}x${fixed.length}${fields.take('distinctLines', true) ? 'u' : ''}:${text}`;
}
