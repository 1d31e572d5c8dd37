// Games that cannot be read, known by the look of their IDs, so that one is refused by name and not taken for another.
import { ordinal } from './codings.js';

interface Look {
  title: string;
  /** What may follow `WxH`. */
  settings: RegExp;
  /** One clue. A small letter is otherwise 1 to 26 blanks. */
  clue: RegExp;
  fits?(clues: string[], area: number): boolean;
}

const NUMBER = /[1-9]\d*_?/;

const looks: Look[] = [
  { title: 'Singles', settings: /^(d\w)?$/, clue: /[1-9a-z]/ },
  { title: 'Filling', settings: /^$/, clue: /[1-9]/ },
  {
    title: 'Rectangles',
    settings: /^(e[\d.]+)?a?$/,
    clue: NUMBER,
    fits: (clues, area) => clues.reduce((sum, clue) => sum + parseInt(clue), 0) === area,
  },
  { title: 'Range', settings: /^$/, clue: NUMBER },
  { title: 'Pearl', settings: /^(d\w)?n?$/, clue: /[BW]/ },
  { title: 'Bridges', settings: /^(i\d+e\d+)?m\dL?(d\d)?$/i, clue: /[1-9A-G]/ },
];

/** The titles of those that a bare ID could be of. */
export function otherGames(id: string): string[] {
  const [, width, height, rest, description] = /^(\d+)x(\d+)([^:]*):(.+)$/.exec(id) ?? [];
  if (!description) return [];
  const area = Number(width) * Number(height);
  const isOf = ({ settings, clue, fits }: Look): boolean => {
    const pattern = new RegExp(clue, 'g');
    const clues = description.match(pattern) ?? [];
    const blanks = description.replace(pattern, '');
    if (!settings.test(rest) || /[^a-z]/.test(blanks) || fits?.(clues, area) === false) return false;
    return [...blanks].reduce((cells, letter) => cells + ordinal(letter), clues.length) === area;
  };
  return looks.filter(isOf).map(({ title }) => title);
}
