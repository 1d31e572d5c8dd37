// The transcript prints as a worked solution. Its pictures are drawn only when they are wanted.
import { create } from 'd3-selection';
import { drawBoard, indentOf, type Timeline } from '../../src/browser/viewer.js';
import { showLegend } from './legend.js';

const MOST_PICTURES = 20;

/** With no hard steps, a picture this often lets the reader check their own board. */
const CHECKPOINT = 15;

function illustrate(transcript: Element, timeline: Timeline): void {
  const { frames } = timeline.story;
  const hardest = frames.filter((frame) => timeline.isHard(frame)).sort((a, b) => b.size! - a.size!);
  const chosen = new Set(hardest.slice(0, MOST_PICTURES));
  const interval = Math.max(CHECKPOINT, frames.length / MOST_PICTURES);
  let latest = 0;
  frames.forEach((frame, place) => {
    const section = transcript.querySelector(`section[id="${CSS.escape(frame.id)}"]`);
    const omitted = section?.querySelector('.dm-omitted');
    if (omitted) {
      const list = create('ol');
      list
        .selectAll('li')
        .data(frame.lines!)
        .join('li')
        .attr('class', ({ depth }) => `d${indentOf(depth)}`)
        .text(({ text }) => text);
      omitted.replaceWith(list.node()!);
    }
    const due = place > 0 && (frame.size === undefined || chosen.has(frame) || place - latest >= interval);
    if (!section || !(due || frame.compare)) return;
    latest = place;
    for (const snapshot of (frame.compare ?? [timeline.snapshot(place)]).toReversed()) {
      const figure = document.createElement('figure');
      figure.innerHTML = drawBoard(timeline.layout, frame.label, snapshot, timeline.spotlight(place));
      section.firstElementChild!.after(figure);
    }
  });
  const key = create('ul').attr('class', 'dm-legend').attr('aria-label', 'Marks on the boards').node()!;
  showLegend(key, transcript);
  transcript.querySelector('.dm-cover')!.append(key);
}

export function illustrateForPrint(transcript: Element, timeline: Timeline): void {
  let done = false;
  const prepare = (): void => {
    if (!done) illustrate(transcript, timeline);
    done = true;
  };
  addEventListener('beforeprint', prepare);
  matchMedia('print').addEventListener('change', prepare);
}
