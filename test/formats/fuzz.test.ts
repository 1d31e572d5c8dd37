import { expect, it } from 'vitest';
import { DemystifyError } from '../../src/base/error.js';
import { defaultLimits } from '../../src/base/limits.js';
import { splitPuzzles } from '../../src/formats/split.js';
import { readState } from '../../src/formats/state.js';
import { fuzz, mutateText, runCases } from '../support/fuzz.js';
import { Random } from '../support/random.js';
import { GAMES, NONOGRAMS, PZPRV3, save, TYPED } from './files.js';
import { BOXED, boxed, CANDIDATES, FIXED, LINE, modelOf, read, ROWS, SAMPLES } from './support.js';

const samples = [
  ...SAMPLES.map(([text, kind]) => [text, kind]),
  ...[
    LINE,
    BOXED,
    `#Lhard\n[Puzzle]\n${ROWS.join('\n')}\n[State]\n${ROWS.join('\n')}\n[PencilMarks]\n${'12,,,,,,,,\n'.repeat(9)}`,
    boxed(CANDIDATES.map((row) => row.map((digits) => digits.join('')))),
    '123456789'.repeat(81),
    `:0000:x:+9${LINE.slice(1)}:413::`,
    FIXED.map((row) => row.map((digit) => digit || '')).join('\n'),
    '1.A.G...........\n'.repeat(16),
    '{"grid": [[1, [2, 3]], [null, 4]]}',
  ].map((text) => [text, 'sudoku']),
  ...GAMES.map(([game, id, moves, , solve]) => [save(game, id, [...moves, solve]), 'sudoku']),
  ...PZPRV3.map(([, file]) => [file, 'sudoku']),
  ...PZPRV3.map(([link]) => [`https://puzz.link/p?${link}`, 'sudoku']),
  ...TYPED.map(([kind, text]) => [text, kind]),
  ...Object.values(NONOGRAMS).map((text) => [text, 'nonogram']),
  ['Title,,\n"1",,2\n,,\n3,,4', 'mosaic'],
  ['AAB\nACB\nCCB', 'star-battle'],
  ['SAVEFILE:1:x\nGAME    :4:Solo\nCPARAMS :3:2x2\nDESC    :1:p', 'sudoku'],
  ['{"vars":{"M":[4,4,[1,2,3,4]]},"constraints":[["basicMiracle2","M",[[[0,0],[0,1]]]]],"initial":[[]]}', 'sudoku'],
];

const insertions = [...'0123456789azAZ_.,:;/|-+*#%"[]{} \t\n…', '\r\n', '999', '====', 'rows', '\n\n', '%2'];

/** A call may succeed, or find a fault and say where. It may do nothing else. */
async function check(text: string, call: () => Promise<unknown>) {
  try {
    await call();
  } catch (error) {
    if (!(error instanceof DemystifyError)) throw error;
    const [{ line, message }] = error.diagnostics;
    expect(line, `${message}, on ${JSON.stringify(text)}`).toBeGreaterThan(0);
    expect(message, JSON.stringify(text)).not.toMatch(/undefined|NaN|Infinity/);
  }
}

fuzz('formats give a result or a positioned error', () =>
  runCases(3000, async (random) => {
    const [sample, kind] = random.pick(samples);
    let text = sample;
    for (let edits = random.between(1, 3); edits > 0; edits--) text = mutateText(text, random, insertions);
    await check(text, () => read(text, random.pick([undefined, kind, kind, 'mosaic'])));
    if (random.below(8) > 0) return;
    await check(text, () => readState({ name: 'state', text }, modelOf(kind), defaultLimits));
    for await (const { line } of splitPuzzles(text.split('\n'), 'file', defaultLimits)) expect(line).toBeGreaterThan(0);
  }),
);

it('never reads a grid with a cell too few or too many', async () => {
  const random = new Random(1);
  for (let run = 0; run < 300; run++) {
    const text = random.pick([LINE, BOXED, ROWS.join('\n'), FIXED.join('\n')]);
    const at = random.pick([...text.matchAll(/[\d.]/g)]).index;
    const cell = text.includes(',') ? random.pick(['', '0,0']) : random.pick(['', '..', '. 5']);
    const changed = text.slice(0, at) + cell + text.slice(at + 1 + Number(!cell && text[at + 1] === ','));
    // An empty last field is a blank, and a number after a whole line is its rating.
    if (/,(\n|$)/.test(changed) || /^\S{81} \d$/.test(changed)) continue;
    await expect(read(changed), changed).rejects.toBeInstanceOf(DemystifyError);
  }
});
