// Entry point for the studio's build: the bundled kinds, as the gallery shows them. So the gallery needs no engine.
import type { Json } from '../base/data.js';
import { drawBoard } from '../board/draw.js';
import { Layout } from '../board/layout.js';
import { givensOf } from '../formats/givens.js';
import { formatsOf } from '../formats/kinds.js';
import { loadPuzzle, type Puzzle } from '../library/puzzle.js';
import { listModels, type BundledModel } from '../load/bundled.js';
import { open } from './jobs/open.js';

/** The one matrix that is a puzzle of some kind, and whose cells are the board's. */
export interface PlainGrid {
  parameter: string;
  blank: number;
  rows: number;
  columns: number;
  square: boolean;
  /** The example's other parameters. Where there are any, they fix the board's shape. */
  shape: Record<string, Json>;
}

export interface Kind {
  name: string;
  formats: string[];
  grid?: PlainGrid;
  /** The grades of new puzzles, where it can make any. */
  grades?: string[];
}

/** What the gallery fetches of a kind when it comes into view. */
export interface Card {
  description: string;
  /** SVG markup. */
  picture: string;
}

/** The share of a picture's cells that are filled in. */
const SOLVED = 0.4;

/** The parameters that the engine reads as a board's shape, and which so give no clue. */
const SHAPE = ['present', 'board_type'];

export async function describeKinds(): Promise<(Kind & Card)[]> {
  const kinds: (Kind & Card)[] = [];
  for (const model of await listModels()) kinds.push(await describe(model));
  return kinds;
}

async function describe({ name, examples }: BundledModel): Promise<Kind & Card> {
  const puzzle = await loadPuzzle(name, examples[0].text);
  const { story, forced, grades } = await open(puzzle, false, {
    signal: new AbortController().signal,
    onProgress() {},
  });
  const layout = new Layout({ ...story.puzzle, unlabelled: true });
  const position = layout.printed().map((given, cell) => {
    const site = layout.sites[cell];
    const early = site && site.x / layout.width + site.y / layout.height < Math.sqrt(2 * SOLVED);
    return given ?? (early ? forced[cell] : null);
  });
  const grid = plainGrid(puzzle);
  puzzle.dispose();
  return {
    name,
    description: story.frames[0].paragraphs?.[0] ?? '',
    picture: drawBoard(layout, name, { position }),
    formats: formatsOf(name),
    grid,
    grades,
  };
}

function plainGrid({ compiled: { model, instance } }: Puzzle): PlainGrid | undefined {
  const matrices = givensOf(model).filter(({ name, indices }) => indices.length && !SHAPE.includes(name));
  if (matrices.length !== 1) return undefined;
  const [{ name, indices, elements }] = matrices;
  const isGivens = model.annotations.some(
    ({ kind, words }) => kind === 'SHOW' && words[0]?.text === name && words[1]?.text === 'givens',
  );
  if (indices.length !== 2 || !isGivens || typeof elements.from !== 'number') return undefined;
  const rows = Object.values(instance.parameters[name] as object).map((row: object) => Object.values(row));
  const shape = SHAPE.flatMap((key) => (key in instance.parameters ? [[key, instance.parameters[key]]] : []));
  return {
    parameter: name,
    blank: elements.from,
    rows: rows.length,
    columns: rows[0].length,
    square: indices[0].to === indices[1].to,
    shape: Object.fromEntries(shape),
  };
}
