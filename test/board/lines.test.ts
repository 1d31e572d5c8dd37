import { describe, expect, it } from 'vitest';
import { drawBoard } from '../../src/board/draw.js';
import { loadPuzzle } from '../../src/index.js';
import { tellStory } from '../../src/render/story.js';
import { drawInText, terminalBoards } from '../../src/render/terminal.js';
import { Timeline } from '../../src/render/timeline.js';
import { boardSchema } from '../../src/trace/board-schema.js';
import { passagesOf } from '../../src/wording/passages.js';
import { traceOf } from '../support/traces.js';
import { coveredClues, everyMark } from './measure.js';
import * as models from './models.js';

async function open(model) {
  const trace = await traceOf(model);
  const timeline = new Timeline(tellStory(trace));
  const passages = passagesOf(trace);
  const boards = terminalBoards(trace, passages, { colour: false });
  const [first, last] = [passages[0].kind === 'givens' ? 0 : -1, passages.length].map((place) =>
    boards(place).join('\n'),
  );
  return {
    trace,
    layout: timeline.layout,
    start: timeline.position(1),
    end: timeline.position(timeline.story.frames.length - 1),
    first,
    last,
  };
}

const joins = ({ sites }) => sites.flatMap((site) => (site?.joins ? [site.joins.map(({ id }) => id).join(' ')] : []));

it.each(Object.keys(models))(
  'the board of %s is one grid that can be stored, and no mark covers a clue',
  async (name) => {
    const { trace, layout, start, end } = await open(models[name]);
    expect(boardSchema.parse(trace.board)).toEqual(trace.board);
    expect(trace.board.panels).toHaveLength(1);
    for (const [mark, snapshot, light] of everyMark(layout, start, end)) {
      const svg = drawBoard(layout, '', snapshot, light);
      expect(svg).not.toMatch(/NaN|undefined/);
      // Markers lie over every mark, on a ground of their own, and so cannot be hidden.
      if (name !== 'figures') expect(coveredClues(svg), mark).toEqual([]);
    }
  },
);

describe('lines', () => {
  it('join each cell to the next, and are drawn so in a terminal', async () => {
    const { layout, last } = await open(models.pearls);
    expect(joins(layout).slice(2, 4)).toEqual(['2 3', '4 5']);
    expect(joins(layout).slice(12, 14)).toEqual(['0 4', '1 5']);
    expect(last).toMatchInlineSnapshot(`
      "    c1  c2  c3  c4
         ┌───────────────┐
      r1 │4:───○───────● │
         │ │           │ │
      r2 │ └───┐ ┆ ·   ○ │
         │┄┄┄  │  ┄┄┄  │ │
      r3 │4:   │   · ┆ │ │
         │     │       │ │
      r4 │ ·   ●───────┘ │
         └───────────────┘"
    `);
  });

  it('lie over shading, and leave out the crosses that the puzzle gives', async () => {
    const { layout, end, last } = await open(models.arrows);
    expect(drawBoard(layout, '', { position: end })).toMatch(
      /class="filled"(?!.*class="edge.*class="filled").*class="edge/,
    );
    expect(drawBoard(layout, '')).not.toContain('no-edge');
    expect(last).toMatchInlineSnapshot(`
      "    c1  c2  c3  c4
         ┌───────────────┐
      r1 │ ┌───────────┐ │
         │ │           │ │
      r2 │ └───┐  1↓   │ │
         │     │       │ │
      r3 │ █   │   █   │ │
         │     │       │ │
      r4 │0→   └───────┘ │
         └───────────────┘"
    `);
  });

  it('run from one stop to the next, single or double', async () => {
    const { layout, end, last } = await open(models.bridges);
    expect(joins(layout)).toEqual(['0 3', '3 4', '10 13', '0 10', '3 13']);
    const strokes = [...drawBoard(layout, '', { position: end }).matchAll(/class="edge [^>]*/g)];
    expect(strokes.map(([path]) => path.match(/M/g).length)).toEqual([2, 2, 1, 1]);
    expect(last).toMatchInlineSnapshot(`
      "    1   2   3   4   5
      1   3═══════════4═══2
          │
      2   │
          │
      3   2───────────1"
    `);
  });

  it('show that there is at least one, and what a step rules out', async () => {
    const { layout, start } = await open(models.bridges);
    const snapshot = { position: start, deductions: [layout.numbering.code(0, 0, false)] };
    expect(drawBoard(layout, '', snapshot)).toMatch(/least-line.*class="crossed"[^>]*>0<.*>1<.*>2</);
    expect(drawInText(layout, snapshot, { colour: false, columns: 80 }).join('\n')).toMatch(/3╌+4/);
  });

  it('join any listed pair, and are listed in a terminal if they slant', async () => {
    const { layout, last } = await open(models.listedBridges);
    expect(joins(layout)).toEqual(['0 3', '10 0', '13 4']);
    expect(last).toContain('bridge[3]: 1');
  });

  it.each([
    ['right lines left', /no parameter or letting 'left'/],
    ['right lines', /must be followed by right, below or a list/],
    ['right lines right stops=small', /'right' is 3 by 5, and the grid is 1 by 2/],
    ['right lines small', /must have a pair of cells for each item/],
  ])('warn of "%s", and are drawn as a plain grid', async (line, warning) => {
    const puzzle = await loadPuzzle(
      models.bridges.replace('$#SHOW right lines right stops=islands', `letting small be [[1, 2]]\n$#SHOW ${line}`),
    );
    const { board } = await puzzle.explain();
    expect(puzzle.warnings.map(({ message }) => message)).toContainEqual(expect.stringMatching(warning));
    expect(board.panels[0].layers[0].placement).toBe('cells');
    puzzle.dispose();
  });
});

describe('borders', () => {
  it('are drawn from variables of their own', async () => {
    expect((await open(models.walls)).last).toMatchInlineSnapshot(`
      "    c1  c2  c3  c4
         ┌───┬───┬───┬───┐
      r1 │ · │3● │ · │ · │
         ├───┤ x │ x └───┤
      r2 │ · │ · x?● x · │
         │ x └──── x ────┤
      r3 │12●x · x · x · │
         │ x ────┐ x ┌───┤
      r4 │ · x · │ · │2● │
         └───────┴───┴───┘"
    `);
  });

  it('part cells that are known to differ, and no others', async () => {
    const { layout, start, end, last } = await open(models.rooms);
    const count = (position) =>
      /class="border[^>]*/.exec(drawBoard(layout, '', { position }))?.[0].match(/M/g).length ?? 0;
    expect([count(start), count(start.with(1, [0, 2])), count(end)]).toEqual([0, 1, 8]);
    expect(last).toMatchInlineSnapshot(`
      "       c1        c2        c3        c4
         ┌───────────────────┬───────────────────┐
      r1 │   2:1        1    │  1,3:2       2    │
         ├─────────┬─────────┤                   │
      r2 │    3    │    4    │    2         2    │
         │         │         └───────────────────┤
      r3 │ 1,1,2:3 │    4         4     1,1,1,1:4│
         └─────────┴─────────────────────────────┘"
    `);
  });
});

it('lists under the first board what a terminal cannot draw', async () => {
  const { first, last } = await open(models.figures);
  expect(first).toMatchInlineSnapshot(`
    "       c1 c2 c3 c4 c5 c6 c7 c8 c9
          ┌────────┬────────┬────────┐
    r1    │o· →· →·│·  o· →·│·  ·  · │
    r2    │·  ↘· · │·  ↓· · │↘· ·  · │
    r3    │o· →· · │↗· o· · │↗· ·  · │
          ├────────┼────────┼──────V │
    r4  7 │◦· ▫· ↘·│·  ↓· →·│·  o· · │
    r5    │o· ·  · ○·  ·  · │·  ↓· →·│
          │        │   ○    │        │
    r6 22 │↓· →· · │·  ·  · ●·  ·  ↓·│
          ├────────┼────────┬────────┤
    r7    │·  ·  ↘·│·  · ●· │·  · X· │
    r8    │·  ·  ↗·│·  ·  · │↗· →· · │
    r9    │o· →· · │·  o· →·│·  ▴· ▾·│
          └────────┴────────┴────────┘
    thermometer: r1c1 r1c2 r1c3
    thermometer: r1c1 r2c2
    marked: the rising diagonal
    line (circle to arrow): r1c5 r1c6 r2c7
    line (circle to arrow): r1c5 r2c5
    green line W: r3c1 r3c2 r4c3 r3c4
    purple dotted line: r5c1 r6c1 r6c2 r7c3
    #e80 double line: r3c5 r4c5 r4c6 r3c7
    blue dashed line: r4c8 r5c8 r5c9 r6c9
    teal line (diamond to square): r9c1 r9c2 r8c3
    pill: r9c5 r9c6
    line (arrow): r9c6 r8c7 r8c8
    3● between: r7c5 r7c6
    1 2 2 7 between: r1c8 r2c9
    5 between: r7c1 r8c2
    12 ↙ from: r1c3
    34 ↘ from: r1c5
    5 ↗ from: r1c1
    20 ↙ from: r6c9
    41 ↗ from: r9c2
    45 ↖ from: r9c9"
  `);
  expect(last).not.toContain('line');
});

describe('a drag', () => {
  it('draws each edge on its way, however quick, and none while it wavers', async () => {
    const { layout } = await open(models.pearls);
    const at = (tile, dx = 0) => [layout.panels[0].tiling.tiles[tile].x + dx, layout.panels[0].tiling.tiles[tile].y];
    const along = (from, to) => joins({ sites: layout.route(from, to).cells.map((cell) => layout.sites[cell]) });
    expect(along(at(0, 9), at(3))).toEqual(['0 1', '1 2', '2 3']);
    expect(along(at(13), at(5, 9))).toEqual(['9 13', '5 9']);
    expect(along(at(0), at(0, 33))).toEqual([]);
    expect(layout.route(at(0), at(3, 500)).end).toEqual(at(3));
  });

  it('follows borders from corner to corner', async () => {
    const { layout } = await open(models.walls);
    const { tiles } = layout.panels[0].tiling;
    const { cells } = layout.route(tiles[1].corners[0], tiles[5].corners[3]);
    expect(joins({ sites: cells.map((cell) => layout.sites[cell]) })).toEqual(['0 1', '4 5']);
  });
});
