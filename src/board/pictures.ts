// The stock pictures, in the form that a model's own take: paths in a square from 0 to 100.
import { colourPattern, pathPattern, type Picture } from '../trace/board.js';
import { disc, round } from './markup.js';

type Paths = Picture['paths'];

const line = (d: string, stroke: string, width: number): Paths[number] => ({ d, fill: 'none', stroke, width });
const solid = (d: string, fill: string, width = 3): Paths[number] => ({ d, fill, stroke: 'ink', width });

function mine(x: number, y: number, radius: number): Paths {
  const [long, short] = [round(radius * 1.45), round(radius * 1.02)];
  const upright = `M${x - long} ${y}h${2 * long}M${x} ${y - long}v${2 * long}`;
  const slanted = `M${x - short} ${y - short}l${2 * short} ${2 * short}m0 ${-2 * short}l${-2 * short} ${2 * short}`;
  return [
    line(upright + slanted, 'ink', radius / 3.6),
    { d: disc(x, y, radius) },
    { d: disc(x - radius / 3, y - radius / 3, radius / 4), fill: 'paper' },
  ];
}

const stock: Record<string, Paths> = {
  star: [solid('M50 14L60 39 87 41 66 58 73 85 50 70 27 85 34 58 13 41 40 39Z', 'yellow', 4)],
  tent: [
    solid('M50 20L86 80H14Z', 'orange', 4),
    { d: 'M50 46L63 80H37Z' },
    line('M44 11L50 20 56 11M8 81H92', 'ink', 4),
  ],
  tree: [
    solid('M44 62H56L58 89H42Z', 'brown'),
    solid('M31 68A16 16 0 0 1 22 40A16 16 0 0 1 36 21A17 17 0 0 1 64 21A16 16 0 0 1 78 40A16 16 0 0 1 69 68Z', 'green'),
  ],
  grass: [line('M50 66V42M42 66Q41 54 33 47M58 66Q59 54 67 47', 'green', 4.5)],
  bulb: [
    solid('M40 67C40 57 28 54 28 38A22 22 0 0 1 72 38C72 54 60 57 60 67Z', 'yellow', 4),
    line('M41 76H59M45 85H55', 'ink', 5),
  ],
  mine: mine(50, 50, 22),
  mines: [...mine(33, 35, 14), ...mine(67, 65, 14)],
  flag: [solid('M38 18L76 35 38 52Z', 'red'), line('M38 18V80M26 82H58', 'ink', 5)],
  water: [line('M26 42q8-9 16 0t16 0t16 0M26 60q8-9 16 0t16 0t16 0', 'blue', 4)],
  tick: [line('M27 52L44 69 74 31', 'ink', 10)],
  dot: [{ d: disc(50, 50, 7), fill: 'grey' }],
  cross: [line('M37 37L63 63M63 37L37 63', 'grey', 6)],
  blank: [],
  // The words "in" and "out". A cross would be taken for an edge with no line.
  inside: [line('M30 42V68M30 27v1M48 68V42m0 11a11 11 0 0 1 22 0V68', 'ink', 8)],
  outside: [line(`${disc(20, 55, 11)}M44 43V57a9 9 0 0 0 18 0V43M80 30V60q0 7 9 7M73 44H89`, 'ink', 7)],
  black: [solid(disc(50, 50, 32), '#0c0e13', 4)],
  white: [solid(disc(50, 50, 32), '#ffffff', 4)],
  ring: [solid(disc(50, 50, 35), 'paper', 4)],
  frame: [solid('M17 17H83V83H17Z', 'paper', 4)],
  // As a cell's value, this goes round its clue.
  circled: [line(disc(50, 50, 26), 'grey', 8)],
  arrow_up: [line('M50 80V30', 'ink', 6), { d: 'M50 14L63 40H37Z' }],
  arrow_right: [line('M20 50H70', 'ink', 6), { d: 'M86 50L60 63V37Z' }],
  arrow_down: [line('M50 20V70', 'ink', 6), { d: 'M50 86L63 60H37Z' }],
  arrow_left: [line('M80 50H30', 'ink', 6), { d: 'M14 50L40 63V37Z' }],
  // These four are pale, to lie under digits.
  disc: [{ d: disc(50, 50, 40), fill: 'glass' }],
  square: [{ d: 'M12 12H88V88H12Z', fill: 'glass' }],
  outward: [
    { d: 'M0 0H100V100H0Z', fill: 'glass' },
    line('M41 11l9-7 9 7M41 89l9 7 9-7M11 41l-7 9 7 9M89 41l7 9-7 9', 'ink', 3),
  ],
  inward: [
    { d: 'M0 0H100V100H0Z', fill: 'glass' },
    line('M41 4l9 7 9-7M41 96l9-7 9 7M4 41l7 9-7 9M96 41l-7 9 7 9', 'ink', 3),
  ],
  // As a cell's value, these four fill its tile, whatever the shape. These paths are for candidates.
  filled: [{ d: 'M20 20H80V80H20Z' }],
  shaded: [{ d: 'M20 20H80V80H20Z', fill: 'grey' }],
  open: [line('M24 24H76V76H24Z', 'grey', 5)],
  mercury: [{ d: disc(50, 50, 26), fill: 'red' }],
  ship: [{ d: 'M34 20H66L80 34V66L66 80H34L20 66V34Z' }],
  ship_single: [{ d: disc(50, 50, 36) }],
  ship_middle: [{ d: 'M14 14H86V86H14Z' }],
  ship_left: [{ d: 'M86 14V86H50A36 36 0 0 1 50 14Z' }],
  ship_right: [{ d: 'M14 14V86H50A36 36 0 0 0 50 14Z' }],
  ship_top: [{ d: 'M14 86H86V50A36 36 0 0 0 14 50Z' }],
  ship_bottom: [{ d: 'M14 14H86V50A36 36 0 0 1 14 50Z' }],
};

/** Pictures that say only that a cell is empty. */
export const emptyPictures = ['dot', 'cross', 'blank', 'grass', 'water', 'circled'];

export class Pictures {
  private readonly paths: Map<string, Paths>;
  private readonly drawn = new Map<string, string>();

  constructor(own: readonly Picture[]) {
    this.paths = new Map([...Object.entries(stock), ...own.map(({ name, paths }) => [name, paths] as const)]);
  }

  /** The model has not put a picture of its own under this name. */
  isStock(name: string): boolean {
    return this.paths.get(name) === stock[name];
  }

  draw(name: string, x: number, y: number, size: number): string {
    if (!this.drawn.has(name)) this.drawn.set(name, (this.paths.get(name) ?? []).map(drawPath).join(''));
    const place = `translate(${round(x - size / 2)} ${round(y - size / 2)}) scale(${round(size * 10) / 1000})`;
    return `<g transform="${place}">${this.drawn.get(name)}</g>`;
  }
}

/** A trace may have been made by hand, so nothing that is not path data or a colour gets through. */
export function drawPath({
  d,
  stroke = 'none',
  fill = stroke === 'none' ? 'ink' : 'none',
  width = 4,
}: Paths[number]): string {
  if (!pathPattern.test(d) || !colourPattern.test(fill) || !colourPattern.test(stroke)) return '';
  const styles: string[] = [];
  let attributes = stroke === 'none' ? '' : ` stroke-width="${round(Number(width))}"`;
  for (const [key, colour] of Object.entries({ fill, stroke })) {
    if (colour === 'none' || colour.startsWith('#')) attributes += ` ${key}="${colour}"`;
    else styles.push(`${key}-${colour}`);
  }
  return `<path class="${styles.join(' ')}" d="${d}"${attributes}/>`;
}
