// Damage one character of a valid text: it is the same puzzle, one of the same size that differs there, or a message.
import { expect, it } from 'vitest';
import { DemystifyError } from '../../src/base/error.js';
import { defaultLimits } from '../../src/base/limits.js';
import { splitPuzzles } from '../../src/formats/split.js';
import { Random } from '../support/random.js';
import { GAMES, NONOGRAMS, PZPRV3, save, TYPED } from './files.js';
import { BOXED, boxed, CANDIDATES, FIXED, LINE, read, ROWS, SAMPLES, SOLUTION } from './support.js';

const RUNS = Number(process.env.DAMAGE_RUNS ?? 60);
const CHARACTERS = [...'0123459xabBé#$%/.,;:|-_ "\t\n', '', '', '', ''];
const DIGITS = LINE.replaceAll('.', '0');
const pairs = (radix: number, of: (digit: number) => number) =>
  FIXED.flat()
    .map((digit) => of(digit).toString(radix).padStart(2, '0'))
    .join('');

/**
 * How far one character can reach. `cell`: one cell or clue. `size`: any number, as the format codes runs, walls or lists.
 * A pencil mark that is lost can make a given of the one beside it, and so counts as `size` too.
 */
type Reach = 'cell' | 'size';

const samples: [text: string, model: string | undefined, reach: Reach][] = [
  ...SAMPLES.map(([text, kind]): [string, string, Reach] => [text, kind, 'size']),
  ...GAMES.map(([game, id, moves]): [string, undefined, Reach] => [save(game, id, moves), undefined, 'size']),
  ...PZPRV3.map(([link, file]): [string, undefined, Reach] => [
    file,
    undefined,
    /star|nono|kak|heya|lits|nori|country/.test(link) ? 'size' : 'cell',
  ]),
  ...PZPRV3.slice(8).map(([link]): [string, undefined, Reach] => [`https://puzz.link/p?${link}`, undefined, 'size']),
  ...Object.values(NONOGRAMS).map((text): [string, undefined, Reach] => [text, undefined, 'size']),
  ...[
    LINE,
    `quiz,solution\n${DIGITS},${SOLUTION}`,
    `Daily\n${BOXED}`,
    ROWS.join('\n'),
    `#Lhard\n[Puzzle]\n${ROWS.join('\n')}\n[State]\n${ROWS.join('\n')}`,
    `:0000:x:+9${LINE.slice(1)}:413::`,
    FIXED.map((row) => row.map((digit) => digit || '')).join('\n'),
    `https://www.sudokuwiki.org/sudoku.htm?bd=${DIGITS}`,
    `https://www.sudokuwiki.org/sudoku.htm?bd=S9B${pairs(36, (digit) => digit || 66)}`,
    pairs(32, (digit) => (digit ? 2 ** digit + 1 : 96)),
    `https://sudokuexchange.com/play/?s=${DIGITS}`,
    `<opensudoku><game data="${DIGITS}"/></opensudoku>`,
  ].map((text): [string, string, Reach] => [text, 'sudoku', 'cell']),
  [boxed(CANDIDATES.map((row) => row.map((digits) => digits.join('')))), 'sudoku', 'size'],
  [
    CANDIDATES.flat()
      .map((digits) => '123456789'.replace(/\d/g, (d) => (digits.includes(+d) ? d : '.')))
      .join(''),
    'sudoku',
    'size',
  ],
  ...[
    '0,2,,\n,3,,1\n4,,,\n,,2,0\n',
    'Mosaic,,,\n1,,,\n,3,,1\n4,,,\n,,,0\n',
    '0\t2\t\t\n\t3\t\t1\n4\t\t\t\n1\t\t2\t0\n',
    '0 2 . .\n. 3 . 1\n4 . . .\n. . 2 0\n',
    '02..\n.3.1\n4...\n..20\n',
    '{"clues": [[0, 2, -1], [-1, 3, 1]]}',
  ].map((text): [string, string, Reach] => [text, 'mosaic', 'cell']),
  ['AAB\nACB\nCCB', 'star-battle', 'size'],
  ...TYPED.map(([kind, text]): [string, string, Reach] => [text, kind, /heya|lits|yaji/.test(kind) ? 'size' : 'cell']),
];

function damaged(text: string, random: Random) {
  const at = random.below(text.length);
  return text.slice(0, at) + random.pick(CHARACTERS) + text.slice(at + Number(random.below(3) > 0));
}

/** Undefined where there is a message. */
async function readInSilence(text: string, model?: string) {
  try {
    const reading = await read(text, model);
    // After a `$` all is a comment, and the model then asks for its parameters.
    return reading.warnings.length > 0 || Object.keys(reading.values).length === 0 ? undefined : reading;
  } catch (error) {
    if (error instanceof DemystifyError) return undefined;
    throw error;
  }
}

/** The sides of the grid. Other lengths, such as the most runs in a clue, may change. */
function sizeOf({ rows, columns, fixed, cages, ...others }: Record<string, number[][]>) {
  const grid = fixed ?? cages ?? Object.values(others).find((value) => Array.isArray(value?.[0]));
  return rows ? [rows.length, columns.length] : [grid.length, grid[0].length];
}

it.each(samples.map((sample, seed) => [...sample, seed] as const))('%j', async (text, model, reach, seed) => {
  const random = new Random(seed);
  const before = (await readInSilence(text, model))!;
  const faults = [];
  for (let run = 0; run < RUNS; run++) {
    const changed = damaged(text, random);
    const after = await readInSilence(changed, model);
    // JSON's shape is checked against the model, later. A .g file states no size, so a line end is one of its clues.
    const lineCount = (text: string) => text.split('\n').length;
    if (!after || (text === NONOGRAMS.g && lineCount(changed) !== lineCount(text))) continue;
    // A link's borders are padded to a whole digit, so they may fit another size.
    if (/\?(heya|lits|nori|country)/.test(text) && !changed.includes(/\/\d+\/\d+\//.exec(text)![0])) continue;
    // A .non that is said to be wider takes the blank line under its columns for one more.
    if (text === NONOGRAMS.non && changed.includes('width 4')) continue;
    if (text.startsWith('{') && !(after.values.clues?.length === 2 && after.values.clues.flat().length === 6)) continue;
    const [old, now] = [before, after].map(({ values }) => Object.values(values).flat(2).map(String));
    const differences = old.filter((value, at) => value !== now[at]).length;
    const isSame =
      (after.kind ?? model) === (before.kind ?? model) &&
      String(sizeOf(after.values)) === String(sizeOf(before.values));
    if (!isSame || (reach === 'cell' && differences > 1)) faults.push(changed);
  }
  expect(faults, JSON.stringify(faults.slice(0, 8))).toEqual([]);
});

const OTHER = [...LINE].reverse().join('');
const grid = (line: string) => line.match(/.{9}/g)!.join('\n');

it.each([
  [`${LINE}\n${OTHER}\n${LINE}\n`, 'sudoku'],
  [`quiz,solution\n${`${DIGITS},${SOLUTION}\n`.repeat(3)}`, 'sudoku'],
  [[LINE, OTHER, LINE].map((line, at) => `Grid 0${at}\n${grid(line)}\n`).join(''), 'sudoku'],
  [`${grid(LINE)}\n\n${grid(SOLUTION)}\n\n`.repeat(3), 'sudoku'],
  [[3, 4, 5].map((sum) => `${SAMPLES[5][0].replace('a6', `a${sum}`)}\n`).join(''), 'kenken'],
  [[...'abc'].map((last) => `${SAMPLES[16][0].slice(0, -1)}${last}\n`).join(''), 'akari'],
  [`<opensudoku>\n${`<game data="${DIGITS}"/>\n`.repeat(3)}</opensudoku>`, 'sudoku'],
])('loses no puzzle of %j in silence', async (text, model) => {
  const random = new Random(text.length);
  const readAll = async (text: string) => {
    const readings = [];
    for await (const entry of splitPuzzles(text.split('\n'), 'file', defaultLimits))
      readings.push(await readInSilence(entry.text, model));
    return readings;
  };
  const before = await readAll(text);
  expect(before.map(Boolean)).toEqual([true, true, true]);
  const faults = [];
  for (let run = 0; run < RUNS / 2; run++) {
    const changed = damaged(text, random);
    // A `#` before a whole line is how a user leaves it out.
    if (changed.replace(/^#/m, '') === text) continue;
    const after = await readAll(changed);
    const same = after.filter((reading, at) => JSON.stringify(reading) === JSON.stringify(before[at])).length;
    if (!after.includes(undefined) && (after.length !== 3 || same < 2)) faults.push(changed);
  }
  expect(faults, JSON.stringify(faults.slice(0, 8))).toEqual([]);
});
