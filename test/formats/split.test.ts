import { describe, expect, it } from 'vitest';
import { defaultLimits } from '../../src/base/limits.js';
import { splitPuzzles } from '../../src/formats/split.js';
import { save } from './files.js';
import { BOXED, boxed, FIXED, LINE, read, ROWS, SAMPLES, SOLUTION } from './support.js';

async function split(text: string) {
  const entries = [];
  for await (const entry of splitPuzzles(text.split('\n'), 'file', defaultLimits)) entries.push(entry);
  return entries;
}

const NON = SAMPLES.at(-1)![0];
const SMALL = '13............21';

describe('splitting a collection', () => {
  it.each<[string, string, number[]]>([
    ['.sdm', `${LINE}\n`.repeat(9), [1, 2, 3, 4, 5, 6, 7, 8, 9]],
    ['titles, comments and blank lines', `Puzzle,Solution,\n# two\n${LINE}\n\nHard ones\n${LINE}`, [3, 6]],
    ['bad lines', `${LINE.slice(1)}\n${LINE}\n${LINE}1\n${'z'.repeat(81)}\n12345`, [1, 2, 3, 4, 5]],
    ['IDs and links', `${SAMPLES[0][0]}\n3x3#1\n${SAMPLES[12][0]}\nhttps://example.org/`, [1, 2, 3, 4]],
    ['JSON Lines', '{"n": 1}\n{"n": \n{"n": 3}\n', [1, 2, 3]],
    ['JSON Lines that start badly', '{"n": 1\n{"n": 2}\n{"n": 3}\n', [1, 2, 3]],
    ['a few small sudokus', `${SMALL}\n${SMALL}`, [1, 2]],
    ['many small sudokus', `${SMALL}\n`.repeat(20), Array.from({ length: 20 }, (_, i) => i + 1)],
    ['.nonpack', `${NON}\n====\n${NON}\n====\n`, [1, 12]],
    ['a broken first ID', `${SAMPLES[5][0].replace(':', '')}\n${SAMPLES[5][0]}`, [1, 2]],
    ['quizzes that a spreadsheet spoilt', `quiz,solution\n8.09005E+78,3.28695E+80\n#N/A,#N/A\n,${SOLUTION}`, [2, 3, 4]],
    ["qqwing's lines", `${LINE}\n${SOLUTION}\n1 puzzle generated in 0.003434 seconds.\n`.repeat(2), [1, 4]],
    ["qqwing's grids", `${BOXED}\n\n${boxed(SOLUTION.match(/.{9}/g)!.map((row) => [...row]))}\n\n`.repeat(2), [1, 25]],
    [
      'grids with a short, a lost and an extra row',
      [ROWS.with(2, '1....48'), ROWS.slice(1), [...ROWS, ROWS[0]], ROWS].map((rows) => rows.join('\n')).join('\n\n'),
      [1, 11, 20, 31],
    ],
    [
      '.opensudoku',
      `<opensudoku>\n<sourceURL>http://a.b/</sourceURL>\n${`<game data="${LINE}"/>\n`.repeat(2)}</opensudoku>`,
      [3, 4],
    ],
    ['saves end to end', save('Solo', '2x2:p', []).repeat(2), [1, 7]],
    ['a code fence', `\`\`\`text\n${LINE}\n${LINE}\n\`\`\``, [2, 3]],
    ['nothing', '\n\n', []],
  ])('finds the puzzles of %s', async (_, text, lines) => {
    expect((await split(text)).map(({ line }) => line)).toEqual(lines);
  });

  it.each([
    `$ ${LINE}\nletting n be 3`,
    '{\n  "m": [\n    {"1": 2}\n  ]\n}',
    `title "x"\ngoal "${'0'.repeat(81)}"\n${NON}`,
    `#U${SAMPLES[12][0]}\n${BOXED}`,
    `[Puzzle]\n${ROWS.join('\n')}\n[State]\n${ROWS.join('\n')}`,
    `${'1..............9\n'.repeat(16)}`,
    ',1\n2,',
  ])('keeps %j whole', async (text) => {
    expect(await split(text)).toEqual([{ name: 'file', text, line: 1, whole: true }]);
  });

  it('cuts between grids', async () => {
    const entries = await split(`Grid 01\n${ROWS.join('\n')}\nGrid 02\n${ROWS.join('\n')}\n\n${BOXED}\n`);
    const grids = await Promise.all(entries.map(async ({ text }) => (await read(text)).values.fixed));
    expect(grids).toEqual([FIXED, FIXED, FIXED]);
  });

  it('gives a puzzle before it asks for the next line', async () => {
    let asked = 0;
    function* endless() {
      for (;;) yield (asked++, LINE);
    }
    for await (const { line } of splitPuzzles(endless(), 'file', defaultLimits)) if (line === 3) break;
    expect(asked).toBe(3);
  });
});
