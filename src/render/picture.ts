// One frame as an SVG file. Its colours are written out, as drawing programs do not follow CSS variables.
import { drawLayers } from '../board/draw.js';
import { escape, fit, text } from '../board/markup.js';
import { boardStyle, palettes } from '../generated/board-style.js';
import type { Timeline } from './timeline.js';

export type Theme = 'light' | 'dark';

const CAPTION = 30;

export function drawPicture(timeline: Timeline, place: number, theme: Theme): string {
  const { story, layout } = timeline;
  const { label, technique, headline, lines = [] } = story.frames[place];
  const { captions } = story.puzzle.board;
  const [width, height] = [layout.width, layout.height + captions.length * CAPTION];
  const style = boardStyle.replace(/var\(--([\w-]+)\)/g, (_, name: string) => palettes[theme][name]);
  const title = place ? `${label}. ${technique ? `${technique}: ` : ''}${headline}` : story.title;
  const caption = (words: string, n: number): string =>
    text('heading', width / 2, layout.height + (n + 0.5) * CAPTION, fit(words, 18, width), words);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" data-generator="Demystify" class="dm-board" role="img"`,
    ` viewBox="0 0 ${width} ${height}" width="${width}" height="${height}">\n`,
    `<title>${escape(title)}</title>\n<desc>${escape(lines.map((line) => line.text).join('\n'))}</desc>\n`,
    `<style>${style}</style>\n<rect class="fill-paper" width="${width}" height="${height}"/>\n`,
    drawLayers(layout, timeline.snapshot(place), timeline.spotlight(place)),
    captions.map(caption).join(''),
    '\n</svg>\n',
  ].join('');
}
