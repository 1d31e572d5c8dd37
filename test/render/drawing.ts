// What must hold of every kind's board, in each format that draws it.
import { beforeAll, expect, it } from 'vitest';
import { drawBoard } from '../../src/board/draw.js';
import { tellStory } from '../../src/render/story.js';
import { terminalBoards } from '../../src/render/terminal.js';
import { Timeline } from '../../src/render/timeline.js';
import { renderVisualiser } from '../../src/render/visualiser.js';
import { passagesOf } from '../../src/wording/passages.js';
import { exampleTrace } from '../support/traces.js';

const visualiserNames = {
  sudoku: 'sudoku.eprime',
  futoshiki: 'nfutoshiki.eprime',
  skyscrapers: 'skyscrapers.eprime',
  kakuro: 'kakuro.eprime',
  binairo: 'binairo.eprime',
  tents: 'tents.eprime',
  'star-battle': 'star-battle.eprime',
  nonogram: 'nonogram.eprime',
  kakurasu: 'kakurasu.eprime',
  garam: 'garam.eprime',
  slitherlink: 'loopy.essence',
};

export const valuesOf = (step) =>
  step.puzzleState.matrices[0].rows.map(({ cells }) =>
    cells.map(({ cellRows }) => cellRows.flatMap((row) => row.cellValues)),
  );

export function testDrawing(kind: string): void {
  let trace;
  beforeAll(async () => void (trace = await exampleTrace(kind)));

  it('is drawn at every step, and ends in its solution however it is folded', () => {
    for (const options of [{}, { merge: 0, skip: 1 }, { onlyNeeded: true }]) {
      const timeline = new Timeline(tellStory(trace, options));
      const { layout, story } = timeline;
      expect(layout.numbering.state(timeline.position(story.frames.length - 1))).toEqual(trace.final);
      for (let place = 0; place < story.frames.length; place += 7) {
        expect(drawBoard(layout, '', timeline.snapshot(place), timeline.spotlight(place))).not.toMatch(
          /NaN|undefined|Infinity/,
        );
      }
    }
  });

  it('leaves no parameter to a plain table', () => expect(trace.board.tables).toEqual([]));

  it('is drawn for a terminal, and for the Visualiser', () => {
    const passages = passagesOf(trace);
    expect(terminalBoards(trace, passages, { colour: false })(passages.length - 1).length).toBeGreaterThan(3);
    const file = JSON.parse(renderVisualiser(trace));
    if (kind in visualiserNames) expect(file.name).toBe(visualiserNames[kind]);
    expect(file.steps.flatMap((step) => valuesOf(step).flat()).every((values) => values.length > 0)).toBe(true);
    expect(file.steps.at(-1)).toMatchObject({
      deduction: { decision: 'Puzzle solved!', reason: [] },
      smallestMUSSize: 0,
    });
  });
}
