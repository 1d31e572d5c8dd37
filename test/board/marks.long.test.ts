// What is drawn is read back from the SVG, and measured.
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { drawBoard } from '../../src/board/draw.js';
import { Painter } from '../../src/board/painter.js';
import { drawSpotlight } from '../../src/board/spotlight.js';
import { tellStory } from '../../src/render/story.js';
import { Timeline } from '../../src/render/timeline.js';
import { exampleTrace } from '../support/traces.js';
import { coveredClues, everyMark, heatMap, overprinted } from './measure.js';

const timelineOf = async (kind) => new Timeline(tellStory(await exampleTrace(kind)));

const kinds = readdirSync(new URL('../../models', import.meta.url)).filter((name) => name !== 'library');

describe.each(kinds)('the board of %s', (kind) => {
  it('has no mark that covers a clue, and no numbers that overprint', async () => {
    const timeline = await timelineOf(kind);
    const { layout, story } = timeline;
    const [start, end] = [timeline.position(1), timeline.position(story.frames.length - 1)];
    for (const [name, snapshot, light] of everyMark(layout, start, end)) {
      expect(coveredClues(drawBoard(layout, '', snapshot, light)), name).toEqual([]);
    }
    expect(overprinted(drawBoard(layout, '', heatMap(start)))).toEqual([]);
  });
});

describe('what is supposed', () => {
  const drawn = (timeline, code) =>
    drawSpotlight(new Painter(timeline.layout, { position: timeline.layout.printed() }), { gives: [code] }).over;
  const shapeOf = ({ layout }, name) => / d="[^"]*"/.exec(layout.pictures.draw(name, 0, 0, 1))[0];

  it('is a tick for "is" in a logic grid, and a cross for "is not"', async () => {
    const timeline = await timelineOf('zebra');
    const cell = timeline.layout.printed().indexOf(null);
    const pictures = (holds) =>
      ['tick', 'cross'].filter((name) =>
        drawn(timeline, timeline.layout.numbering.code(cell, 0, holds)).includes(shapeOf(timeline, name)),
      );
    expect([pictures(true), pictures(false)]).toEqual([['tick'], ['cross']]);
  });

  it('is no cross for the outside of a loop', async () => {
    const timeline = await timelineOf('slitherlink');
    const outside = drawn(timeline, timeline.layout.numbering.code(0, 0));
    expect(outside).toContain(shapeOf(timeline, 'outside'));
    expect(outside).not.toContain(shapeOf(timeline, 'cross'));
  });
});
