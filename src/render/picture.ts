// One frame as an SVG file. Its colours are written out, as drawing programs do not follow CSS variables.
import { drawLayers } from '../board/draw.js';
import { escape, fit, text } from '../board/markup.js';
import { boardStyle, palettes } from '../generated/board-style.js';
import { capital } from '../wording/english.js';
import type { Timeline } from './timeline.js';
import { undrawnLines } from './undrawn.js';

export type Theme = 'light' | 'dark';

/** The height of a line of words, and the gap between two boards. */
const CAPTION = 30;

export function drawPicture(timeline: Timeline, place: number, theme: Theme): string {
  const { story, layout } = timeline;
  const { label, technique, headline, paragraphs = [], lines = [], compare } = story.frames[place];
  const { board } = story.puzzle;
  const boards = compare?.map((snapshot, n) => {
    const body = drawLayers(layout, snapshot) + caption(snapshot.caption, layout.width, layout.height);
    return `<g transform="translate(${n * (layout.width + CAPTION)})">${body}</g>`;
  }) ?? [drawLayers(layout, timeline.snapshot(place), timeline.spotlight(place))];

  const clues = board.clues.length > 0 ? ['Clues:', ...board.clues.map(capital)] : [];
  const notes = [...(story.isAnswer ? [headline] : []), ...undrawnLines(board), ...clues];
  const top = layout.height + (compare ? CAPTION : 0);
  const [width, height] = [boards.length * (layout.width + CAPTION) - CAPTION, top + notes.length * CAPTION];
  const style = boardStyle.replace(/var\(--([\w-]+)\)/g, (_, name: string) => palettes[theme][name]);
  const title = place || story.isAnswer ? `${label}. ${technique ? `${technique}: ` : ''}${headline}` : story.title;
  const description = [...(story.isAnswer ? paragraphs : []), ...lines.map((line) => line.text)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" data-generator="Demystify" class="dm-board" role="img"`,
    ` viewBox="0 0 ${width} ${height}" width="${width}" height="${height}">\n`,
    `<title>${escape(title)}</title>\n<desc>${escape(description.join('\n'))}</desc>\n`,
    `<style>${style}</style>\n<rect class="fill-paper" width="${width}" height="${height}"/>\n`,
    ...boards,
    ...notes.map((words, n) => caption(words, width, top + n * CAPTION)),
    '\n</svg>\n',
  ].join('');
}

function caption(words: string, width: number, top: number): string {
  return text('heading', width / 2, top + CAPTION / 2, fit(words, 18, width), words);
}
