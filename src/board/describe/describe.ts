// A model's annotations and a puzzle's parameters, to a `Board`.
import type { Data } from '../../base/data.js';
import type { Span, Warn } from '../../base/error.js';
import { didYouMean } from '../../base/spelling.js';
import type { Annotation } from '../../essence/annotations.js';
import type { Instance } from '../../ground/instance.js';
import type { Board, Panel, Table } from '../../trace/board.js';
import { findBoxes } from './infer.js';
import { depth, CannotDraw, cannotDraw, normalise, numeral, readShow, type Show } from './show.js';
import { readPicture } from './picture.js';
import { boxes, roles } from './roles.js';
import { BoardBuilder, type Settled } from './builder.js';

/** How to draw a model that has no `$#SHOW`. */
export interface Conventions {
  /** The lines that decide how its panels are laid out. */
  layout(instance: Instance): Show[];
  /** Calls `draw` for each guess at what a parameter shows. A guess that cannot be drawn is dropped with no warning. */
  decorate(builder: BoardBuilder, draw: (guess: () => Show[]) => void): void;
}

export interface BoardOptions {
  warn: Warn;
  /** The texts of a `$#CON`'s rules. */
  rules(con: string): string[];
  /** Without these, a parameter that no `$#SHOW` names is listed as a table. */
  conventions?: Conventions;
  /** Without this, a variable that is shown as a clue is blank. */
  settled?: Settled;
}

/** What each `$#DEC` word does to the main panel. The roles and the layout read those that do nothing here. */
const styles: Record<string, (panel: Panel, argument: string) => unknown> = {
  sudoku_grid(panel) {
    let height = Math.floor(Math.sqrt(panel.rows));
    while (panel.rows % height) height--;
    panel.decorations.push(boxes(panel, height, panel.rows / height));
  },
  diagonals: (panel) => panel.decorations.push({ type: 'diagonals' }),
  guides: (panel, every) => panel.decorations.push({ type: 'guides', every: Math.max(1, whole(every)) }),
  dots: (panel) => (panel.style = 'dots'),
  plain: (panel) => (panel.style = 'plain'),
  spaced: (panel) => (panel.style = 'spaced'),
  blank_input_val: (_, value) => whole(value),
  wall_below: (_, value) => whole(value),
  clue_in_corner: () => {},
  hex: () => {},
};

/** Names under which a side of the grid is no clue. */
const sizeNames =
  /^(size|gridsize|grid|side|order|dims?|[nmxywh]|[xy](dim|max)|width|height|length|n?(rows|cols|columns))$/;

/** Roles that need others drawn first, whatever the order of the lines. */
const lateRoles = ['cages', 'cagesums', 'cagelabels', 'runsums'];

export function describeBoard(annotations: readonly Annotation[], instance: Instance, options: BoardOptions): Board {
  const ofKind = (kind: string): Annotation[] => annotations.filter((annotation) => annotation.kind === kind);
  const attempt = (what: string, span: Span | undefined, act: () => void): void => {
    try {
      act();
    } catch (error) {
      if (!(error instanceof CannotDraw)) throw error;
      if (span) options.warn(`this ${what} is ignored: ${error.message}`, span);
    }
  };

  const shows = ofKind('SHOW').map(readShow);
  // A puzzle's drawings say nothing of how its model is to be drawn.
  const isDescribed = shows.some(({ role }) => normalise(role) !== 'drawing');
  const words = ofKind('DEC').flatMap((annotation) => annotation.words);
  const chosen = new Map(words.map(({ text }) => [normalise(text.split('=')[0]), text.split('=')[1] ?? '']));
  const builder = new BoardBuilder(
    instance,
    isDescribed ? shows : (options.conventions?.layout(instance) ?? []),
    chosen,
    options.settled,
  );
  const { board } = builder;
  const [main] = board.panels;

  for (const annotation of ofKind('PICTURE')) {
    attempt('$#PICTURE', annotation.span, () => readPicture(annotation, board.pictures));
  }
  for (const { text, span } of words) {
    const [name, argument = ''] = text.split('=');
    attempt('$#DEC word', span, () => main && lookUp(styles, name, 'style')(main, argument));
  }

  const listed: string[] = [];
  const allRoles: typeof roles = {
    ...roles,
    table: (_, show) => void (builder.data(show), listed.push(show.name)),
    list(_, { name }) {
      const cons = instance.variables.filter(({ role }) => role === 'con').map((con) => con.name);
      if (!cons.includes(name)) cannotDraw(`there is no $#CON '${name}'${didYouMean(name, cons)}`);
      board.clues = board.clues.concat(options.rules(name));
    },
  };
  const draw = (show: Show): void => {
    if (!show.role) cannotDraw('it needs a name and a role, as in $#SHOW fixed givens');
    show.rules = rulesOf(show, annotations);
    lookUp(allRoles, show.role, 'role')(builder, show);
    builder.drawn.add(show.name);
  };
  const lateness = (show: Show): number => lateRoles.indexOf(normalise(show.role));
  attempt('', undefined, () => draw({ name: 'present', role: 'presence', words: [], options: new Map() }));
  for (const show of shows.toSorted((a, b) => lateness(a) - lateness(b)))
    attempt('$#SHOW', show.span, () => draw(show));

  if (!isDescribed) {
    const plain = main?.shape === 'square' && !chosen.has('sudokugrid') && builder.main?.indices.length === 2;
    const box = plain && findBoxes(instance, builder.main!);
    if (box) main.decorations.push(boxes(main, ...box));
    options.conventions?.decorate(builder, (guess) => attempt('', undefined, () => guess().forEach(draw)));
  }

  for (const panel of board.panels) {
    const has = (type: string): boolean => panel.decorations.some((decoration) => decoration.type === type);
    if (panel.shape !== 'square' && panel.style === 'spaced') delete panel.style;
    if (panel.shape === 'square' && has('between') && !has('regions')) panel.style ??= 'spaced';
  }

  const isSize = (name: string, data: Data): boolean =>
    sizeNames.test(normalise(name)) && (data === main?.rows || data === main?.columns);
  for (const name of new Set([...Object.keys(instance.parameters), ...listed])) {
    const data = instance.constants.get(name);
    if (data === undefined || (!listed.includes(name) && (builder.drawn.has(name) || isSize(name, data)))) continue;
    board.tables.push(...tabulate(name, data));
  }
  return board;
}

/** Those that `rules=` names. A file that declares no `$#VAR` is about one type of clue, so all its rules count. */
function rulesOf({ options, span }: Show, annotations: readonly Annotation[]): string[] | undefined {
  const namesIn = (lines: readonly Annotation[]): string[] =>
    lines.flatMap(({ kind, words }) => (kind === 'CON' && words[0] ? words[0].text : []));
  const [named, cons] = [options.get('rules')?.split(','), namesIn(annotations)];
  const unknown = named?.find((name) => !cons.includes(name));
  if (unknown !== undefined) cannotDraw(`there is no $#CON '${unknown}'${didYouMean(unknown, cons)}`);
  const beside = annotations.filter((line) => line.span.source === span?.source);
  const rules = named ?? (beside.some(({ kind }) => kind === 'VAR') ? [] : namesIn(beside));
  return rules.length ? rules : undefined;
}

function lookUp<T>(table: Record<string, T>, word: string, what: string): T {
  const key = Object.keys(table).find((name) => normalise(name) === normalise(word));
  return key ? table[key] : cannotDraw(`there is no ${what} '${word}'${didYouMean(word, Object.keys(table))}`);
}

function whole(word: string): number {
  return /^-?\d+$/.test(word) ? Number(word) : cannotDraw('it needs a whole number after =');
}

/** A matrix of three or more dimensions is a table for each leading index. */
function tabulate(name: string, data: Data): Table[] {
  const inline = (item: Data): string =>
    typeof item === 'object' ? `[${item.items.map(inline).join(', ')}]` : numeral(item);
  const row = (item: Data): string[] => (typeof item === 'object' ? item.items : [item]).map(inline);
  if (typeof data !== 'object' || depth(data) === 1) return [{ name, rows: [row(data)] }];
  if (depth(data) === 2) return [{ name, rows: data.items.map(row) }];
  return data.items.flatMap((item, n) => tabulate(`${name}[${numeral(data.index[n])}]`, item));
}
