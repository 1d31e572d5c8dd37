// The stock pictures, as characters.

export const symbols = new Map(
  Object.entries({
    ...{ star: '*', tent: 'A', tree: 'T', grass: '.', bulb: 'O', mine: '*', mines: '**', flag: 'F', water: '~' },
    ...{ tick: '✓', dot: '.', cross: 'x', blank: '.', black: '●', white: '○', filled: '█', shaded: '▒', open: '.' },
    ...{ mercury: '█', ship: '■', ship_single: '●', ship_middle: '■', ship_left: '◀', ship_right: '▶' },
    ...{ ship_top: '▲', ship_bottom: '▼', ring: '○', disc: '◦', square: '▫', outward: '▴', inward: '▾' },
    ...{ arrow_up: '↑', arrow_right: '→', arrow_down: '↓', arrow_left: '←', circled: '.', frame: '□' },
  }),
);

/** A text and its picture. A text needs no disc to stand on. */
export function withPicture(text = '', picture = ''): string {
  if (!picture || (text && picture === 'ring')) return text;
  return text + (symbols.get(picture) ?? '?');
}
