import { DemystifyError } from '../../src/base/error.js';
import { dataOf, jsonOf } from '../../src/base/json.js';
import { defaultLimits } from '../../src/base/limits.js';
import { readModel, type Model } from '../../src/essence/model.js';
import { readPuzzle } from '../../src/formats/read.js';
import { loadPuzzle } from '../../src/library/puzzle.js';
import { sourceOfKind } from '../support/kinds.js';

const models = new Map<string, Model>();

/** A bundled model by its name, or a model's text. */
export function modelOf(model: string) {
  if (!models.has(model)) {
    const source = /\s/.test(model) ? { name: 'model.eprime', text: model } : sourceOfKind(model);
    models.set(model, readModel(source, defaultLimits));
  }
  return models.get(model)!;
}

export async function read(text: string, model?: string) {
  const input = await readPuzzle({ name: 'puzzle', text }, model ? modelOf(model) : undefined, defaultLimits);
  const values = [...input.parameters.values].map(([name, { written }]) => [
    name,
    written.kind === 'json' ? jsonOf(dataOf(written.node)) : written.kind,
  ]);
  const warnings = input.parameters.warnings.map(({ message }) => message);
  return { kind: input.kind, values: Object.fromEntries(values), position: input.position, warnings };
}

/** `LINE:COLUMN: message` of the fault that a call must find. */
export async function faultOf(call: Promise<unknown>) {
  const error = await call.then(
    () => new Error('the input was accepted'),
    (error) => error,
  );
  if (!(error instanceof DemystifyError)) throw error;
  const [{ line, column, message }] = error.diagnostics;
  return `${line}:${column}: ${message}`;
}

export const fault = (text: string, model?: string) => faultOf(read(text, model));

/** The one solution, as rows of digits split by `/`. */
export async function solution(text: string, model: string | null = null, name = 'grid') {
  const puzzle = await loadPuzzle(model, text);
  const { solutions, forced } = await puzzle.solve();
  puzzle.dispose();
  return solutions === 'one'
    ? (forced[name] as number[][]).map((row) => row.map(Number).join('')).join('/')
    : solutions;
}

/** What is said on loading a puzzle. */
export async function warningsOf(text: string, model: string | null = null) {
  const puzzle = await loadPuzzle(model, text);
  puzzle.dispose();
  return puzzle.warnings.map(({ message }) => message);
}

export const LINE = '.7......2....6...11....489..2...6.78...172...49.5...1..397....55...8....7......6.';
export const SOLUTION = '975813642248967351163254897321496578856172934497538216639721485514689723782345169';
export const ROWS = LINE.match(/.{9}/g)!;
export const FIXED = ROWS.map((row) => [...row].map((cell) => Number(cell) || 0));

/** Rows of cells with bars and rules between the boxes. */
export function boxed(rows: string[][], rule = '------+-------+------', height = 3, width = 3) {
  const line = (row: string[]) => row.map((cell, c) => (c && c % width === 0 ? `| ${cell}` : cell)).join(' ');
  return rows.flatMap((row, r) => (r && r % height === 0 ? [rule, line(row)] : line(row))).join('\n');
}

export const BOXED = boxed(ROWS.map((row) => [...row]));

/** The digits that each blank of FIXED may hold, by its row, column and box. */
export const CANDIDATES = FIXED.map((row, r) =>
  row.map((digit, c) => {
    const sees = (i: number, j: number) =>
      i === r || j === c || (i - (i % 3) === r - (r % 3) && j - (j % 3) === c - (c % 3));
    const seen = FIXED.flatMap((cells, i) => cells.filter((_, j) => sees(i, j)));
    return digit ? [digit] : [1, 2, 3, 4, 5, 6, 7, 8, 9].filter((d) => !seen.includes(d));
  }),
);

/** One puzzle in each format that names its kind, with its solution. */
export const SAMPLES = [
  ['2x2:1_3l2_1', 'sudoku', '1342/4213/2134/3421'],
  ['4j:4f1_3f2,ba_ada_aa_b_', 'jigsaw', '4213/2431/3124/1342'],
  ['2x2k:p,_a_a___ac__a_c_,7_6a8a4c6_9e', 'killer', '1423/2314/4231/3142'],
  ['4:2//2////////2///2//,a1i2d', 'skyscrapers', '3124/2341/1432/4213'],
  ['4:0,3,0L,0,0,0,0D,0,0U,0,0,0,2,0R,0,0,', 'futoshiki', '1342/3124/4213/2431'],
  ['4:_b_a_3a4__a_a,s2m8d2m12d2a6s2', 'kenken', '3142/1234/2413/4321'],
  ['5x4:bf__h,1,0,1,1,1,1,0,2,1', 'tents', '00010/00000/00101/10000'],
  ['5x4:2/3/2/2/1/3/3/2/2', 'nonogram', '00111/01110/11000/11000'],
  ['6x6:cdCcdGAcGb', 'binairo', '100101/010110/011001/100101/101010/011010'],
  ['5x4b20s4d0:0b1l2b0', 'akari', '00001/01000/00010/10100'],
  ['4x3t0:a33b1b323a', 'slitherlink', '0101/0111/1101'],
  ['4x3h1:a3a4e32a', 'mosaic', '0011/1011/1000'],
  ['https://puzz.link/p?sudoku/4/4/13r21', 'sudoku', '1342/4213/2134/3421'],
  ['https://puzz.link/p?skyscrapers/4/4/2g2m2h2hg1o2j', 'skyscrapers', '3124/2341/1432/4213'],
  ['https://puzz.link/p?tents/5/4/101111021j6008', 'tents', '00010/00000/00101/10000'],
  ['https://puzz.link/p?nonogram/4/2/2111212g', 'nonogram', '1011/1100'],
  ['https://puzz.link/p?akari/5/4/abpca', 'akari', '00001/01000/00010/10100'],
  ['http://pzv.jp/p.html?slither/4/3/g3db32d', 'slitherlink', '0101/0111/1101'],
  ['https://puzz.link/p?starbattle/4/4/1/000vvo', 'star-battle', 'many'],
  ['https://puzz.link/p?kakuro/2/2/n4334', 'kakuro', '12/31'],
  ['width 4\nheight 2\nrows\n1,2\n2\ncolumns\n2\n1\n1\n1', 'nonogram', '1011/1100'],
];
