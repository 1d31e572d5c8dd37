// A key to the marks that a board shows just now.
import { select } from 'd3-selection';
import { drawMark, type Mark } from '../../src/board/marks.js';
import { box, circle } from '../../src/board/markup.js';

const sample = (mark: Mark, size: number): string => drawMark(mark, { x: 10, y: 10, size }).join('');

const entries: [words: string, markup: string, selector: string][] = [
  ['found', sample('placed', 18), '.placed-ring'],
  ['ruled out', sample('crossed', 16), '.strike'],
  ['known', sample('premise', 18), '.premise-ring, .absent-ring'],
  ['supposed', circle('token', 10, 10, 7.5), '.token'],
  ['look here', box('lit', 10, 10, 17, 17), '.scope, .scope-edge'],
  ['mistake', sample('wrong', 18), '.wrong-ring'],
];

export function showLegend(list: Element, board: Element): void {
  const icon = '<svg class="dm-board" viewBox="0 0 20 20" width="20" height="20" aria-hidden="true">';
  select(list)
    .selectAll('li')
    .data(entries.filter(([, , selector]) => board.querySelector(selector)))
    .join('li')
    .html(([words, markup]) => `${icon}${markup}</svg>${words}`);
}
