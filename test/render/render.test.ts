import fc from 'fast-check';
import { inflateRawSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Pictures } from '../../src/board/pictures.js';
import { compress } from '../../src/render/compress.js';
import { renderHtml } from '../../src/render/html.js';
import { pack, unpack } from '../../src/render/pack.js';
import { tellStory } from '../../src/render/story.js';
import { renderSvg } from '../../src/render/svg.js';
import { terminalBoards } from '../../src/render/terminal.js';
import { Timeline } from '../../src/render/timeline.js';
import { renderVisualiser } from '../../src/render/visualiser.js';
import { stockPictures } from '../../src/trace/board.js';
import { passagesOf } from '../../src/wording/passages.js';
import { corpusPuzzle, describeCorpus } from '../support/corpus.js';
import { hostileModel, hostilePuzzle } from '../support/hostile.js';
import { rising, small } from '../support/puzzles.js';
import { quickKinds } from '../support/quick-kinds.js';
import { exampleTrace, traceOf } from '../support/traces.js';
import { testDrawing, valuesOf } from './drawing.js';

const solutionOf = ({ steps }) => valuesOf(steps.at(-1)).map((row) => row.map(([{ value }]) => value));

describe.each(quickKinds)('%s', testDrawing);

describe('a clue that has no place on the grid', () => {
  const blank = (value) => [
    [value, value],
    [value, value],
  ];
  it.each([
    ['minesweeper', { clues: blank(-1), total: 1 }, ['1 mine in all']],
    ['minesweeper', { clues: blank(-1) }, []],
    [
      'double-minesweeper',
      {
        clues: [
          [2, -1],
          [-1, -1],
        ],
        mines: [
          [0, 0],
          [0, 2],
        ],
      },
      ['2 mines in all'],
    ],
    ['binairo', { fixed: blank(-1) }, ['No two rows are the same, nor two columns']],
    ['binairo', { fixed: blank(-1), distinctLines: false }, ['Rows and columns may repeat']],
  ])('is a caption: %s %j', async (kind, puzzle, captions) => {
    expect((await traceOf(kind, puzzle)).board.captions).toEqual(captions);
  });
});

describe('a variable that holds clues', () => {
  const model = (pins) => `language ESSENCE' 1.0
    $#VAR clue
    $#SHOW clue givens
    $#AUX colour
    $#SHOW colour region_tint
    $#VAR digit
    find clue, colour : matrix indexed by [int(1..1), int(1..2)] of int(0..2)
    find digit : matrix indexed by [int(1..1), int(1..2)] of int(1..2)
    $#CON differ "the cells differ"
    find differ : bool
    such that ${pins}, forAll c : int(1..2) . clue[1, c] > 0 -> digit[1, c] = clue[1, c], differ -> digit[1, 1] != digit[1, 2]`;

  it('is drawn on the main grid, as a parameter would be', async () => {
    const { board } = await traceOf(model('clue[1, 1] = 2, clue[1, 2] = 0, colour[1, 2] = 1'));
    expect(board.panels).toMatchObject([
      { layers: [{ variable: 1 }], decorations: [{ style: 'tint', regions: [0, 1] }] },
    ]);
    expect(board.variables[1].givens).toEqual([1, -1]);
  });

  it('keeps a grid of its own while any of it is open', async () => {
    const { board } = await traceOf(model('clue[1, 1] = 2'));
    expect(board.panels.map(({ title }) => title)).toEqual(['digit', 'clue']);
    expect(board.variables[1].givens).toEqual([1, -1]);
  });
});

describeCorpus("the earlier tools' puzzles", () => {
  const open = (id) => traceOf(corpusPuzzle(id).modelText, corpusPuzzle(id).paramText || undefined);

  it('have a label for each row and column of a loop', async () => {
    const trace = await open('py-loopy--loopy-01');
    const parts = new Set(trace.variables[0].cellNames.flatMap((name) => name.match(/[rc]\d+/g)));
    expect(new Set(renderSvg(trace).match(/(?<=>)[rc]\d+(?=<)/g))).toEqual(parts);
    expect(terminalBoards(trace, passagesOf(trace), { colour: false })(0).join('\n')).toMatch(/c1 c3 c5 c7[^]*r6 /);
  });

  it.each(['py-pasta', 'py-origin', 'rs-pasta'])('list the clues of %s', async (id) => {
    const written = [...corpusPuzzle(id).modelText.matchAll(/^\$#CON con\d+ "([^{\n]*)"/gm)].map(([, text]) =>
      text.toLowerCase(),
    );
    expect(written.length).toBeGreaterThan(7);
    expect((await open(id)).board.clues.map((text) => text.toLowerCase())).toEqual(expect.arrayContaining(written));
  });
});

describe('a story', () => {
  it('knows every premise before its step, and no deduction', async () => {
    const timeline = new Timeline(tellStory(await exampleTrace('futoshiki', 'medium')));
    const { numbering } = timeline.layout;
    timeline.story.frames.forEach(({ premises = [], deductions = [] }, place) => {
      const position = timeline.position(place);
      const known = (code) => {
        const [state, value] = [position[numbering.cell(code)], numbering.value(code)];
        return code % 2 ? ![state].flat().includes(value) : state === value;
      };
      expect(premises.filter((code) => !known(code))).toEqual([]);
      expect(premises.filter((code) => !(timeline.source(code) < place))).toEqual([]);
      if (deductions.length) expect(known(deductions[0])).toBe(false);
    });
  });

  it('comes back whole from its packed form', async () => {
    const story = tellStory(await traceOf(hostileModel, hostilePuzzle));
    const texts = story.frames.flatMap(({ lines = [] }) => lines.map(({ text }) => text));
    expect(pack(story)).not.toContain('<');
    expect(unpack(pack(story), texts)).toEqual(story);
  });

  it('says which steps are not proved smallest, and how the puzzle ends', async () => {
    const trace = await traceOf(rising, { total: 9 });
    expect(tellStory(trace).frames.at(-1).paragraphs[0]).toMatch(/more than one solution/);
    expect(tellStory({ ...trace, complete: false }).frames.at(-1).headline).toBe('Stopped early');
    const asides = (told) => tellStory(told).frames.filter(({ size, aside }) => size && aside);
    expect(asides(trace)).toEqual([]);
    expect(asides({ ...trace, steps: trace.steps.map((step) => ({ ...step, lowerBound: 0 })) })[0].aside).toMatch(
      /may be a smaller/,
    );
  });
});

describe('a page', () => {
  it('of a hard sudoku is under 400 KB, and the same each time', async () => {
    const trace = await exampleTrace('sudoku', 'hard');
    const html = await renderHtml(trace);
    expect(Buffer.byteLength(html)).toBeLessThan(400_000);
    expect(html.slice(0, 300)).toContain('<meta name="generator" content="Demystify">');
    expect(await renderHtml(structuredClone(trace))).toBe(html);
  });
});

describe('compressing', () => {
  it('loses nothing, as zlib reads it', () => {
    const pieces = fc.array(
      fc.constantFrom('~', '~~=', 'a', 'abcdefg', '😀', '😁', 'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa', '}'),
      { maxLength: 60, size: 'max' },
    );
    const property = fc.property(
      pieces,
      (parts) => inflateRawSync(Buffer.from(compress(parts.join('')), 'base64')).toString() === parts.join(''),
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('a picture', () => {
  it('has its colours written out, in either theme', async () => {
    const trace = await traceOf('sudoku', small);
    const [light, dark] = ['light', 'dark'].map((theme) => renderSvg(trace, { step: 'end', theme }));
    expect(light + dark).not.toMatch(/var\(|undefined/);
    expect(light).not.toBe(dark);
    expect(light.match(/<text class="(given|entry)/g)).toHaveLength(16);
    expect(renderSvg(trace).match(/<text class="(given|entry)/g)).toHaveLength(small.replaceAll('.', '').length);
    for (const step of [-1, 1.5, 999]) expect(() => renderSvg(trace, { step })).toThrow(/there is no step/);
  });

  it('has its layers in one order, whatever that of the lines', async () => {
    const lines = ['$#SHOW tube thermometers 10', '$#SHOW tint region_tint', '$#DEC diagonals'];
    const draw = async (order) =>
      renderSvg(
        await traceOf(`language ESSENCE' 1.0
      letting tube be [[11, 12], [0, 0]]
      letting tint be [[0, 1], [0, 1]]
      ${order.join('\n')}
      $#VAR grid
      find grid : matrix indexed by [int(1..2), int(1..2)] of int(1..3)
      $#CON rises "the digits rise"
      find rises : bool
      such that rises -> grid[1, 1] < grid[1, 2]`),
        { step: 1 },
      );
    const svg = await draw(lines);
    expect(await draw(lines.toReversed())).toBe(svg);
    expect(svg).toMatch(/class="tint-0".*class="scope".*class="diagonal".*class="tube.*class="candidate/);
  });

  it('is refused where the board does not fit the variables', async () => {
    const trace = await traceOf('sudoku', small);
    const [panel] = trace.board.panels;
    for (const change of [{ rows: 900, columns: 900 }, { layers: [{ ...panel.layers[0], variable: 3 }] }]) {
      expect(() => renderSvg({ ...trace, board: { ...trace.board, panels: [{ ...panel, ...change }] } })).toThrow(
        /does not fit/,
      );
    }
  });

  it('exists for each stock name', () => {
    expect(stockPictures.filter((name) => !new Pictures([]).draw(name, 0, 0, 10).includes('<path'))).toEqual(['blank']);
  });

  it('from a trace that was never checked is still only paths and colours', () => {
    const paths = [
      { d: 'M0 0"/><script/>' },
      { d: 'M0 0', fill: 'url(x)' },
      { d: 'M1 1', stroke: 'red', width: '"onload="' },
    ];
    expect(new Pictures([{ name: 'own', paths }]).draw('own', 0, 0, 100)).not.toMatch(/script|url|onload/);
  });
});

describe('a board in a terminal', () => {
  it('has its boxes, and colour only if asked', async () => {
    const trace = await traceOf('sudoku', small);
    const passages = passagesOf(trace);
    const draw = (options, place = passages.length) => terminalBoards(trace, passages, options)(place);
    expect(draw({ colour: false })).toEqual([
      '┌───┬───┐',
      '│1 2│3 4│',
      '│3 4│1 2│',
      '├───┼───┤',
      '│4 3│2 1│',
      '│2 1│4 3│',
      '└───┴───┘',
    ]);
    expect(draw({ colour: true }, passages.length - 1).join('')).toContain('\x1b[0;1;32m(');
    expect(draw({ colour: false, columns: 5 })).toEqual([]);
  });

  it('has the sums of runs that start at the rim', async () => {
    const trace = await exampleTrace('kakuro');
    const text = terminalBoards(trace, passagesOf(trace), { colour: false })(0).join('\n');
    const sums = trace.board.panels[0].decorations.flatMap(({ type, texts }) =>
      type === 'runs' ? texts.filter(Boolean) : [],
    );
    expect(text.match(/(?<![rc]\d*)\d+/g).sort()).toEqual(sums.sort());
  });

  it("passes on none of a model's escape codes", async () => {
    const trace = await traceOf(hostileModel, hostilePuzzle);
    const text = terminalBoards(trace, passagesOf(trace), { colour: false, columns: 1000 })(1).join('\n');
    expect(text).toContain('onerror');
    expect(text).not.toContain('\x1b');
  });
});

describe("the Visualiser's JSON", () => {
  it('marks what a step finds, and cites reasons by strings', async () => {
    const file = JSON.parse(renderVisualiser(await traceOf('sudoku', small), { merge: 0 }));
    // Its sudoku board is for 9 by 9 alone.
    expect(file.name).toBe('sudoku');
    const [step] = file.steps;
    expect(step.puzzleState.matrices[0].rows[0].cells[0].cellRows[0].cellValues[0].markers).toContain('pik');
    expect(
      valuesOf(step)
        .flat(2)
        .find(({ status }) => status === 'negative'),
    ).toMatchObject({ markers: ['nit'], explanations: ['0'] });
    expect(step.deduction.reason).toHaveLength(step.smallestMUSSize);
  });

  it('has black as 0', async () => {
    const trace = await exampleTrace('binairo');
    expect(solutionOf(JSON.parse(renderVisualiser(trace)))).toEqual(
      trace.final.grid.map((row) => row.map((black) => 1 - black)),
    );
  });

  it('has cages and runs that add up', async () => {
    const killer = JSON.parse(renderVisualiser(await exampleTrace('killer', 'medium')));
    expect(killer.name).toBe('nice_killer.eprime');
    const [cages, digits] = [killer.params.grid.flat(), solutionOf(killer).flat()];
    expect(killer.params.hints).toEqual(
      [...new Set(cages)].map((_, k) => digits.reduce((sum, digit, n) => sum + (cages[n] === k + 1 ? digit : 0), 0)),
    );

    const kakuro = JSON.parse(renderVisualiser(await exampleTrace('kakuro')));
    const grid = solutionOf(kakuro);
    const run = (r, c, down) => (grid[r]?.[c] ? grid[r][c] + run(r + down, c + 1 - down, down) : 0);
    const sums = (down) => grid.map((row, r) => row.map((digit, c) => (digit ? 0 : run(r + down, c + 1 - down, down))));
    expect(kakuro.params).toMatchObject({ horzsums: sums(0), vertsums: sums(1) });
  });
});
