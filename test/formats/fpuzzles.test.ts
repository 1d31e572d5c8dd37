import lz from 'lz-string';
import { describe, expect, it } from 'vitest';
import { ofType } from '../../src/board/margins.js';
import { loadPuzzle } from '../../src/index.js';
import { boardSchema } from '../../src/trace/board-schema.js';
import { describeCorpus, readCorpus } from '../support/corpus.js';
import { faultOf, read } from './support.js';

const rows = ['1...', '....', '..4.', '....'];
const gridOf = (lines: string[], more: Record<string, object> = {}) =>
  lines.map((row, r) =>
    [...row].map((digit, c) => ({ ...(digit !== '.' && { value: +digit, given: true }), ...more[`${r + 1}${c + 1}`] })),
  );
const puzzle = {
  size: 4,
  title: 'Two “clues”',
  author: 'A. Setter',
  ruleset: 'Normal rules apply?\n\nThe <b>thermo</b> \u001b[31mrises ~~~ þÿþÿ.',
  grid: gridOf(rows),
  thermometer: [{ lines: [['R1C1', 'R1C2', 'R1C3', 'R1C4']] }],
  arrow: [{ cells: ['R2C1'], lines: [['R2C1', 'R3C2', 'R2C3']] }],
};
const values = {
  fixed: rows.map((row) => [...row].map((digit) => +digit || 0)),
  thermos: [[11, 12, 13, 14]],
  arrows: [[21, 32, 23]],
};
const json = (more: object = {}) => JSON.stringify({ ...puzzle, ...more });
const data = lz.compressToBase64(json());
const link = `https://www.f-puzzles.com/?load=${data}`;
const wrapped = (text: string, width: number, end: string) => text.match(new RegExp(`.{1,${width}}`, 'g'))!.join(end);

async function warningsOf(more: object): Promise<string[]> {
  const loaded = await loadPuzzle(null, json(more));
  await loaded.solve();
  return loaded.warnings.map(({ message }) => message);
}

describe('a puzzle from f-puzzles', () => {
  it('is tried with the characters that get escaped', () => expect(data).toMatch(/\+.*\/|\/.*\+/));

  it.each(
    Object.entries({
      JSON: json(),
      'indented JSON in a fence': `\`\`\`json\n${JSON.stringify(puzzle, null, 2)}\n\`\`\``,
      'JSON with a trailing comma': json().replace(/\}$/, ',}'),
      'bare data': data,
      'a link': link,
      "SudokuPad's link": `https://sudokupad.app/fpuzzles${encodeURIComponent(data)}?setting-nogrid=1`,
      "SudokuPad's shorter link": `https://sudokupad.app/fpuz${data}`,
      "SudokuPad's older link": `https://app.crackingthecryptic.com/sudoku/?puzzleid=fpuzzles${data}`,
      'a link inside a link': `https://example.org/go?to=${encodeURIComponent(`?load=${encodeURIComponent(data)}`)}&x=1`,
      'spaces for plus signs': link.replaceAll('+', ' '),
      'HTML entities': `<a href="${link.replaceAll('+', '&#43;').replaceAll('/', '&#x2F;')}">play</a>`,
      'the alphabet for addresses': lz.compressToEncodedURIComponent(json()),
      'a message': `Try this one: <${link}>. It took me 20 minutes!`,
      'a Markdown link': `[${link}](${link})`,
      'a quoted mail': `> Hello,\r\n> ${wrapped(link, 72, '\r\n> ')}\r\n> Bye`,
      'quoted-printable': wrapped(link.replaceAll('=', '=3D'), 75, '=\r\n'),
      'a long word that was broken': wrapped(link, 50, ' '),
      'wrapped escapes': wrapped(`https://sudokupad.app/fpuzzles${encodeURIComponent(data)}`, 37, '\n'),
    }),
  )('is read from %s', async (_, text) => {
    expect(await read(text)).toEqual({ kind: 'variant', values, position: undefined, warnings: [] });
  });

  it('shows its title, setter and rules as plain text', async () => {
    const trace = await (await loadPuzzle(null, link)).explain();
    expect(trace.title).toBe('Two “clues”');
    expect(trace.notes).toEqual(['Set by A. Setter', 'Normal rules apply?', 'The <b>thermo</b> [31mrises ~~~ þÿþÿ.']);
  });

  it("takes what is not given for the player's position", async () => {
    const marks = { 12: { value: 2 }, 13: { centerPencilMarks: [3, 4] }, 14: { cornerPencilMarks: [4] } };
    const { position, values } = await read(
      json({ grid: gridOf(rows, { ...marks, 21: { givenPencilMarks: [3, 4] } }) }),
    );
    expect(position!.grid[0]).toEqual([null, 2, [3, 4], null]);
    expect(values.pencilMarks).toEqual([[21, 3, 4]]);
  });

  it('writes cells beyond the ninth with two digits for the column', async () => {
    const grid = gridOf(Array(12).fill('.'.repeat(12)));
    const { values } = await read(JSON.stringify({ size: 12, grid, odd: [{ cell: 'R1C10' }, { cell: 'R11C1' }] }));
    expect(values.oddCells).toEqual([110, 1101]);
  });

  it('opens a region sum loop at a border', async () => {
    const regionsumline = [{ lines: [['R1C2', 'R1C3', 'R2C3', 'R2C2', 'R1C2']] }];
    expect((await read(json({ regionsumline }))).values.regionSumLines).toEqual([[13, 23, 22, 12]]);
  });

  it('has no boxes where no cell has a region', async () => {
    const grid = gridOf(Array(4).fill('....')).map((row) => row.map(() => ({ region: null })));
    const latin = await loadPuzzle(null, JSON.stringify({ size: 4, grid }));
    expect((await latin.solve({ count: true })).count).toBe(576);
  });

  it('serves for the plain model only if it has no clue', async () => {
    expect((await read(JSON.stringify({ size: 4, grid: puzzle.grid }), 'sudoku')).values).toEqual({
      fixed: values.fixed,
    });
    expect(await faultOf(read(link, 'sudoku'))).toMatch(/of the kind 'variant'/);
  });

  it('leaves a parameter file that cites it alone', async () => {
    expect((await read(`$ ${link}\nletting size be 4`, 'variant')).values).toEqual({ size: 'letting' });
  });
});

describe("a setter's drawings", () => {
  async function drawn(more: object) {
    const loaded = await loadPuzzle(null, json(more));
    const { board } = await loaded.explain({ maxSteps: 1 });
    expect(loaded.warnings).toEqual([]);
    expect(boardSchema.parse(board)).toEqual(board);
    return ofType(board!.panels[0], 'drawings').flatMap(({ drawings }) => drawings);
  }

  it('are shown, in colours that follow a dark page', async () => {
    const drawings = await drawn({
      grid: gridOf(rows, { 44: { c: '#FFA0A0' } }),
      line: [{ lines: [['R4C1', 'R4C2']], outlineC: '#0f0', width: 0.5 }],
      circle: [{ cells: ['R0C2'], baseC: '#FFFFFF', outlineC: '#000000', value: 'a=<b>' }],
    });
    expect(drawings).toMatchObject([
      { shape: 'cells', places: [[3, 3]], colour: '#ffa0a0' },
      { shape: 'line', colour: '#00ff00', width: 25 },
      { shape: 'circle', places: [[-1, 1]], colour: 'ink', fill: 'paper', text: 'a=<b>' },
    ]);
  });

  it('are left out if they copy a clue, hold a note, or lie far away', async () => {
    const line = [{ lines: puzzle.thermometer[0].lines }, { lines: [['R4C1', 'R4C2']], fromConstraint: 'Renban' }];
    const [cage, text] = [[{ cells: ['R4C4'], value: 'rules: none' }], [{ cells: ['R99C1'], value: 'far' }]];
    expect(await drawn({ line, cage, text })).toEqual([]);
  });

  it('are drawn as well as they can be if they are malformed', async () => {
    const rectangle = [{ cells: ['R1C2', 7], width: 1e300, height: 'tall', angle: -1e9, baseC: 'url(x)' }, {}];
    expect(await drawn({ rectangle })).toMatchObject([{ places: [[0, 1]], width: 400, height: 50, fill: 'none' }]);
  });
});

describe('it is refused', () => {
  it.each<[string, RegExp]>([
    [json({ lockout: [] }), /has the key 'lockout', which Demystify does not know/],
    [json({ renbans: [] }), /did you mean 'renban'/],
    [json({ killercage: [{ cells: ['R1C1'], unique: false }] }), /killercage\[0\] has the key 'unique'/],
    [json({ grid: gridOf(rows, { 12: { doubler: true } }) }), /grid\[0\]\[1\] has the key 'doubler'/],
    [json({ negative: ['difference'] }), /negative\[0\] is 'difference'/],
    [json({ odd: [{ cell: 'R5C1' }] }), /odd\[0\].cell is 'R5C1', which is outside the grid/],
    [json({ odd: { cell: 'R1C1' } }), /odd should be a list/],
    [json({ xv: [{ cells: ['R1C1', 'R1C2'], value: 'XV' }] }), /should be 'X' or 'V'/],
    [json({ xsum: [{ cell: 'R0C0', value: '3' }] }), /beside a row or a column/],
    [json({ grid: gridOf(rows, { 11: { region: 1 } }) }), /3 cells in the region 0/],
    [json({ size: 5 }), /should have 5 rows of 5 cells/],
    [json({ size: 25 }), /only sizes from 3 to 16/],
    [link.slice(0, -40), /^1:33: this puzzle's data is cut short/],
    [`${link}\n${lz.compressToBase64(json({ title: 'Another' }))}`, /more than one puzzle/],
    [`https://sudokupad.app/scl${lz.compressToBase64('{"id":"a",ce:[[{},{}],[{},{}]]}')}`, /SudokuPad's own format/],
    ['{"id": "a", "cells": [[{}, {}], [{}, {}]]}', /SudokuPad's own format/],
    ['https://sudokupad.app/abc123', /short link to SudokuPad/],
  ])('case %#', async (text, message) => {
    expect(await faultOf(read(text))).toMatch(message);
  });

  it('if it would unpack past the limit', async () => {
    const bomb = lz.compressToBase64(json({ title: 'a'.repeat(50_000) }));
    expect(bomb.length).toBeLessThan(2000);
    await expect(loadPuzzle(null, bomb, { limits: { fileSize: 40_000 } })).rejects.toThrow(/once it is unpacked/);
  });
});

describe('it gets a warning', () => {
  const line = [{ lines: [['R4C1', 'R4C2']] }];
  const solution = [...'1234342121434312'].map(Number);

  it('never, where all agrees', async () => {
    expect(await warningsOf({ line, solution })).toEqual([]);
  });

  it('of drawings that match no clue, if it has several solutions', async () => {
    const copy = { lines: puzzle.thermometer[0].lines };
    expect(await warningsOf({ line: [copy, ...line], arrow: [], grid: gridOf(Array(4).fill('....')) })).toEqual([
      expect.stringMatching(
        /several solutions, and 1 drawing that matches no clue \(a line at r4c1\).*only in its text/,
      ),
    ]);
  });

  it.each([{ solution: solution.with(4, 4) }, { cage: [{ value: `solution: ${solution.with(4, 4).join('')}` }] }])(
    'if its own solution differs',
    async (more) => {
      expect(await warningsOf(more)).toEqual([expect.stringMatching(/differs from Demystify's: it has 4 in r2c1/)]);
    },
  );

  it('if it has a solution, and none as it is read', async () => {
    expect(await warningsOf({ solution, even: [{ cell: 'R1C1' }] })).toEqual([expect.stringMatching(/it has none/)]);
  });

  it('of a clue that is no number, and of fog', async () => {
    expect(await warningsOf({ killercage: [{ cells: ['R4C1', 'R4C2'], value: '<8' }], foglight: ['R1C1'] })).toEqual([
      expect.stringMatching(/the clue '<8' at r4c1 is no number/),
      expect.stringMatching(/fog is left out/),
    ]);
  });
});

describeCorpus('the variant corpus', () => {
  it('is read with no warning', async () => {
    for (const { file } of JSON.parse(readCorpus('variants', 'manifest.json'))) {
      expect(await read(readCorpus('variants', file)), file).toMatchObject({ kind: 'variant', warnings: [] });
    }
  });
});
