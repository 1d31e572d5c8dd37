// Lines, shapes and texts that are only drawn. Most copy a real clue, for viewers that lack it; the rest may hide a rule.
import { CLUE_KEYS, DIGITAL_ROOT } from './clues.js';
import type { Field } from './field.js';

export const DRAWING_KEYS = ['line', 'circle', 'rectangle', 'text', 'cage'];

/** SudokuPad keeps what f-puzzles has no key for in drawn cages, as `solution: 123…`. */
export const NOTE = /^(\w+):\s*([^]*)/;
export const FOG = /^(fow|foglight)$/i;

/** How far outside the grid a drawing is still shown, in cells. */
const MOST_OUTSIDE = 2;
const MOST_DRAWINGS = 2000;
const MOST_LETTERS = 60;

/** The drawings that lie on no one clue, each as "a line at r1c2". */
export function unmatchedDrawings(puzzle: Field): string[] {
  const clues = cellsOfClues(puzzle);
  return ownDrawings(puzzle).flatMap(([key, drawing]) => {
    const names = namesIn(drawing);
    return names.length === 0 || clues.some((clue) => liesOn(names, clue)) ? [] : [`a ${key} at ${names[0]}`];
  });
}

/**
 * The cells' colours, and the drawings that copy no clue, each as the words that follow `$#SHOW grid drawing`. They
 * state no rule, so one that is malformed is drawn as well as it can be, or left out.
 */
export function readDrawings(puzzle: Field): string[][] {
  const clues = cellsOfClues(puzzle);
  const isNear = (name: string, margin: number): boolean =>
    name.match(/-?[\d.]+/g)!.every((at) => Number(at) >= 1 - margin && Number(at) <= puzzle.size + margin);
  const drawings = ownDrawings(puzzle).flatMap(([key, drawing]) => {
    const value = drawing.get('value').value;
    const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
    if (key === 'cage' && (NOTE.test(text) || FOG.test(text))) return [];
    const { value: lines } = drawing.get('lines');
    const parts = key === 'line' && Array.isArray(lines) ? lines.map((line) => namesAmong([line])) : [namesIn(drawing)];
    return parts.flatMap((names) => {
      // A line may copy one branch of a clue. A shape that is smaller than its clue says something of its own.
      const isCopy = clues.some((clue) => liesOn(names, clue) && (key === 'line' || new Set(names).size === clue.size));
      const isShown = names.length > 0 && names.every((name) => isNear(name, key === 'cage' ? 0 : MOST_OUTSIDE));
      const words = text ? [`text=${[...plainText(text)].slice(0, MOST_LETTERS).join('')}`] : [];
      return isShown && !isCopy ? [[key, ...names, ...words, ...styleOf(key, drawing)]] : [];
    });
  });
  return [...cellColours(puzzle.get('grid')), ...drawings].slice(0, MOST_DRAWINGS);
}

/** On one line, and with nothing that a terminal would obey. */
export function plainText(written: string): string {
  return written.replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim();
}

/** Those that are neither clues themselves, nor marked as copies. */
function ownDrawings(puzzle: Field): [key: string, drawing: Field][] {
  const all = DRAWING_KEYS.flatMap((key) => {
    const drawings = puzzle.get(key).items();
    return drawings.map((drawing): [string, Field] => [key, drawing]);
  });
  const isClue = (key: string, drawing: Field): boolean =>
    key === 'cage' && DIGITAL_ROOT.test(drawing.get('value').text());
  return all.filter(([key, drawing]) => !drawing.get('fromConstraint').isSet && !isClue(key, drawing));
}

function cellsOfClues(puzzle: Field): Set<string>[] {
  return CLUE_KEYS.flatMap((key) => puzzle.get(key).items()).map((clue) => new Set(namesIn(clue)));
}

function liesOn(names: readonly string[], clue: ReadonlySet<string>): boolean {
  return names.every((name) => clue.has(name));
}

/** A drawing may lie anywhere, so its cells are only compared, and never checked. */
function namesIn(item: Field): string[] {
  return namesAmong(['cell', 'cells', 'cloneCells', 'lines'].map((key) => item.get(key).value));
}

function namesAmong(lists: unknown[]): string[] {
  const isName = (name: unknown): name is string =>
    typeof name === 'string' && /^R-?\d+(\.\d+)?C-?\d+(\.\d+)?$/i.test(name);
  return lists.flat(2).flatMap((name) => (isName(name) ? name.toLowerCase() : []));
}

/** The sizes of shapes are in cells; those of lines and letters in halves of a cell. */
function styleOf(key: string, drawing: Field): string[] {
  const number = (name: string, usual: number): number => {
    const field = drawing.get(name);
    return field.isSet && Number.isFinite(Number(field.value)) ? Number(field.value) : usual;
  };
  const size = (name: string, usual: number, unit: number): number =>
    Math.round(Math.min(Math.abs(number(name, usual)) * unit, 100 * drawing.size));
  const colour = `colour=${colourOf(drawing.get('outlineC').value) ?? 'grey'}`;
  const angle = `angle=${Math.round(number('angle', 0) % 360)}`;
  if (key === 'cage') return [];
  if (key === 'line') return [colour, `width=${size('width', 0.25, 50)}`];
  if (key === 'text') return [`height=${size('size', 1, 50)}`, angle];
  const fill = `fill=${colourOf(drawing.get('baseC').value) ?? 'none'}`;
  return [colour, fill, `width=${size('width', 0.5, 100)}`, `height=${size('height', 0.5, 100)}`, angle];
}

/** A cell's `highlight` is the player's, and is left out. */
function cellColours(grid: Field): string[][] {
  const cells = new Map<string, string[]>();
  grid.items().forEach((row, r) =>
    row.items().forEach((cell, c) => {
      const colour = colourOf(cell.get('c').value ?? [cell.get('cArray').value].flat()[0]);
      if (!colour || colour === 'paper' || colour === 'none') return;
      cells.set(colour, [...(cells.get(colour) ?? []), `r${r + 1}c${c + 1}`]);
    }),
  );
  return [...cells].map(([colour, names]) => ['cells', ...names, `colour=${colour}`]);
}

/** Black and white become the ink and the paper, so that they follow a dark page. */
function colourOf(written: unknown): string | undefined {
  const digits = typeof written === 'string' && /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(written.trim())?.[1];
  if (!digits) return written === 'transparent' || written === 'none' ? 'none' : undefined;
  const long = (digits.length < 6 ? digits.replace(/./g, '$&$&') : digits).toLowerCase();
  const [red, green, blue, alpha] = long.match(/../g)!.map((pair) => parseInt(pair, 16));
  if (alpha === 0) return 'none';
  if (Math.max(red, green, blue) < 64) return 'ink';
  return Math.min(red, green, blue) > 247 ? 'paper' : `#${long.slice(0, 6)}`;
}
