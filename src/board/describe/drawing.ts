// The role `drawing`: a line, a shape or a text that states no rule, placed by the names of cells.
import { drawingShapes, MOST_OVERHANG, type Drawing, type Panel } from '../../trace/board.js';
import type { BoardBuilder } from './builder.js';
import { tileAt, type Place } from './cell-lists.js';
import { colourOption, readColour } from './figures.js';
import { cannotDraw, choose, type Show } from './show.js';

const PLACE = /^r(-?\d+(?:\.\d+)?)c(-?\d+(?:\.\d+)?)$/i;

export function drawing(builder: BoardBuilder, show: Show): void {
  const panel = builder.panel(show, show.name);
  if (panel.shape !== 'square' || panel.style === 'spaced') cannotDraw('the cells are not squares that touch');
  const [first, ...words] = show.words;
  const shape = choose(first, [...drawingShapes, 'cage'], show.role);
  const places = words.map((word) => placeOf(word, panel));
  if (places.length === 0) cannotDraw('it needs a cell, such as r1c2');
  const text = show.options.get('text');
  if (shape === 'cage') {
    const tiles = places.map((place) => tileAt(panel, [Math.round(place[0]), Math.round(place[1])]));
    panel.decorations.push({ type: 'cages', groups: [[...new Set(tiles)]], labels: [text ?? ''] });
    return;
  }
  const number = (option: string, usual: number, least: number, most: number): number => {
    const value = Number(show.options.get(option) ?? usual);
    return value >= least && value <= most ? value : cannotDraw(`${option}= needs a number from ${least} to ${most}`);
  };
  const widest = 100 * Math.max(panel.rows, panel.columns);
  const width = number('width', shape === 'line' ? 15 : 50, 0, widest);
  const angle = number('angle', 0, -360, 360);
  const drawn: Drawing = {
    shape,
    places,
    colour: readColour(colourOption(show) ?? (shape === 'cells' ? 'grey' : 'ink')),
    width,
    ...(shape !== 'line' && shape !== 'cells' && { height: number('height', width, 0, widest) }),
    ...(show.options.has('fill') && { fill: readColour(show.options.get('fill')) }),
    ...(angle !== 0 && { angle }),
    ...(text && { text }),
  };
  const earlier = panel.decorations.find((found) => found.type === 'drawings');
  if (earlier) earlier.drawings.push(drawn);
  else panel.decorations.push({ type: 'drawings', drawings: [drawn] });
}

function placeOf(word: string, { rows, columns }: Panel): Place {
  const [, row, column] = PLACE.exec(word)?.map(Number) ?? cannotDraw(`'${word}' is not a cell, such as r1c2`);
  const isNear = (at: number, count: number): boolean => at >= 1 - MOST_OVERHANG && at <= count + MOST_OVERHANG;
  if (!isNear(row, rows) || !isNear(column, columns)) cannotDraw(`${word} is too far from the grid`);
  return [row - 1, column - 1];
}
