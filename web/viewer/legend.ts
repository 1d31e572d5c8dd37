// A key to the marks that a board shows just now.
import { select } from 'd3-selection';
import { legendEntries } from '../../src/browser/viewer.js';

export function showLegend(list: Element, board: Element): void {
  const icon = '<svg class="dm-board" viewBox="0 0 20 20" width="20" height="20" aria-hidden="true">';
  select(list)
    .selectAll('li')
    .data(legendEntries.filter(([, , selector]) => board.querySelector(selector)))
    .join('li')
    .html(([words, markup]) => `${icon}${markup}</svg>${words}`);
}
