// The key to a board's marks.
import { drawMark, type Mark } from './marks.js';
import { box, circle } from './markup.js';

const sample = (mark: Mark, size: number): string => drawMark(mark, { x: 10, y: 10, size }).join('');

/** Each mark's meaning, a sample of it 20 units square, and the selector that finds it on a board. */
export const legendEntries: [words: string, markup: string, selector: string][] = [
  ['found', sample('placed', 18), '.placed-ring'],
  ['ruled out', sample('crossed', 16), '.strike'],
  ['known', sample('premise', 18), '.premise-ring, .absent-ring'],
  ['supposed', circle('token', 10, 10, 7.5), '.token'],
  ['look here', box('lit', 10, 10, 17, 17), '.scope, .scope-edge'],
  ['mistake', sample('wrong', 18), '.wrong-ring'],
];
