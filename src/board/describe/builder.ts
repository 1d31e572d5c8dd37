// A board while it is being described: its panels, laid out from the variables, and what roles need to add to them.
import type { Data, Value } from '../../base/data.js';
import { didYouMean } from '../../base/spelling.js';
import { label, type Instance, type Variable } from '../../ground/instance.js';
import { stockPictures, type Board, type Layer, type Panel, type Shape } from '../../trace/board.js';
import { columnsComeFirst } from './infer.js';
import { readJoins } from './joins.js';
import { asRows, matches, CannotDraw, cannotDraw, normalise, numeral, transpose, type Show } from './show.js';

const boardTypes: Shape[] = ['square', 'odd-q', 'odd-r', 'even-q', 'even-r', 'triangle'];

/** Roles that say how a variable's own cells are drawn. Any other role reads a variable as it would a parameter. */
const ownRoles =
  'main background transposed hidden edges lines borders regions lattice loop shines logicgrid rownames columnnames list';

/** Roles for which 0 is a clue, and −1 is none. */
const signedRoles = 'givens clues cluepictures edge rowsums colsums';

/** The values that a variable's cells have before any rule is used, by their indices as a string. */
export type Settled = (variable: Variable) => ReadonlyMap<string, number>;

/** A row longer than this is wrapped. */
const longestRow = 32;

function isAmong(roles: string, role: string): boolean {
  return roles.split(' ').includes(normalise(role));
}

export class BoardBuilder {
  readonly board: Board;
  readonly variables: readonly Variable[];
  /** The variable whose grid takes the decorations. */
  readonly main?: Variable;
  /** Parameters that need no table. */
  readonly drawn = new Set<string>();
  /** The matrix last shown as borders, by tile. */
  cages?: number[];
  /** Why a line that places a variable could not be followed. */
  readonly refused = new Map<Show, CannotDraw>();

  constructor(
    readonly instance: Instance,
    private readonly shows: readonly Show[],
    /** Each `$#DEC` word, normalised, with what follows its `=`. */
    readonly styles: ReadonlyMap<string, string>,
    private readonly settled: Settled = () => new Map(),
  ) {
    this.variables = instance.variables.filter((variable) => variable.role === 'var');
    const variables = this.variables.map(() => ({}));
    this.board = { variables, panels: [], pictures: [], tables: [], captions: [], clues: [] };

    const visible = this.variables.filter((variable) => !this.showOf(variable, 'hidden'));
    const clues = visible.filter((variable) => this.holdsClues(variable));
    // Clues that are all known have nothing more to show.
    const isDone = (variable: Variable): boolean => clues.includes(variable) && this.isSettled(variable);
    const shown = visible.every(isDone) ? visible : visible.filter((variable) => !isDone(variable));
    const grids = shown
      .filter((variable) => variable.indices.length === 2 && !this.showOf(variable, 'edges lines borders'))
      .sort((a, b) => +clues.includes(a) - +clues.includes(b));
    this.main =
      shown.find((variable) => this.showOf(variable, 'main')) ??
      grids.find((variable) => variable.name === 'grid') ??
      grids[0] ??
      shown[0];
    // Lines and borders come last, as they go on the others' grids.
    const turn = (variable: Variable): number =>
      variable === this.main ? 0 : this.showOf(variable, 'lines borders') ? 2 : 1;
    for (const variable of shown.toSorted((a, b) => turn(a) - turn(b))) this.place(variable);
    if (this.board.panels.filter((panel) => panel.title).length === 1) delete this.board.panels[0].title;
  }

  /** The constant that a `$#SHOW` names; or what is known of a variable from the start. */
  data({ name, data, role = '' }: Pick<Show, 'name' | 'data'> & Partial<Show>): Data {
    const { constants, variables } = this.instance;
    const variable = variables.find((found) => found.name === name);
    if (data === undefined && variable && !constants.has(name)) {
      if (variable.role !== 'var' && variable.role !== 'aux') cannotDraw(`'${name}' is not a $#VAR or an $#AUX`);
      return this.known(variable, isAmong(signedRoles, role) ? -1 : 0);
    }
    const found = data ?? constants.get(name);
    return found ?? cannotDraw(`there is no parameter or letting '${name}'${didYouMean(name, constants.keys())}`);
  }

  /** An argument that is a number, or names a constant. */
  argument(word: string | undefined, what: string): Data {
    if (word === undefined) cannotDraw(`${what} is missing after the role`);
    return /^\d+$/.test(word) ? Number(word) : this.data({ name: word });
  }

  /** The place of a `$#VAR` among the board's variables. */
  variable(name: string): number {
    const names = this.variables.map((variable) => variable.name);
    return names.includes(name)
      ? names.indexOf(name)
      : cannotDraw(`there is no $#VAR '${name}'${didYouMean(name, names)}`);
  }

  /** The panel that a `$#SHOW` decorates: that of the variable `name`, or of its `on=`, or the main one. */
  panel(show: Show, name = show.options.get('on')): Panel {
    const variable = name === undefined ? undefined : this.variable(name);
    const holds = (layer: Layer): boolean => variable === undefined || layer.variable === variable;
    return this.board.panels.find((panel) => panel.layers.some(holds)) ?? cannotDraw('there is no grid to draw it on');
  }

  /** A matrix by tile. It may lack its last line on the sides that `short` names, whose tiles are then undefined. */
  grid(show: Show, short = ''): Value[] {
    const panel = this.panel(show);
    const written = asRows(this.data(show), show.name);
    const rows = panel.layers[0].placement === 'transposed' ? transpose(written) : written;
    const fits = (count: number, wanted: number, side: string): boolean =>
      count === wanted || (short.includes(side) && count === wanted - 1);
    if (!fits(rows.length, panel.rows, 'bottom') || !rows.every((row) => fits(row.length, panel.columns, 'right'))) {
      cannotDraw(
        `'${show.name}' is ${rows.length} by ${rows[0]?.length ?? 0}, and the grid is ${panel.rows} by ${panel.columns}`,
      );
    }
    const { columns } = panel;
    return Array.from(
      { length: panel.rows * columns },
      (_, tile) => rows[Math.floor(tile / columns)]?.[tile % columns],
    );
  }

  /** The place in a variable's domain of the value that a word stands for. */
  value(variable: number, word: string): number {
    const { domain, name } = this.variables[variable];
    const place = domain.values.findIndex((value) => matches(word, label(domain, value)));
    return place >= 0 ? place : cannotDraw(`'${name}' has no value ${word}`);
  }

  get pictureNames(): string[] {
    return [...stockPictures, ...this.board.pictures.map((picture) => picture.name)];
  }

  /** Checks the names in a map of pictures. */
  checkPictures(words: readonly string[]): void {
    const known = this.pictureNames;
    const unknown = words.find((word, at) => at % 2 && !known.includes(word));
    if (unknown !== undefined) cannotDraw(`there is no picture '${unknown}'${didYouMean(unknown, known)}`);
  }

  private holdsClues(variable: Variable): boolean {
    const isRead = this.shows.some(({ name, role }) => name === variable.name && !isAmong(ownRoles, role));
    return isRead && !this.showOf(variable, 'main');
  }

  private isSettled(variable: Variable): boolean {
    return this.settled(variable).size === variable.indices.reduce((size, axis) => size * axis.values.length, 1);
  }

  private known(variable: Variable, blank: number): Data {
    const values = this.settled(variable);
    const build = (index: number[]): Data => {
      const axis = variable.indices[index.length];
      const value = values.get(String(index));
      if (!axis) return value === undefined ? blank : label(variable.domain, value);
      return { index: axis.values.map((n) => label(axis, n)), items: axis.values.map((n) => build([...index, n])) };
    };
    return build([]);
  }

  private showOf({ name }: Variable, roles: string): Show | undefined {
    return this.shows.find((show) => show.name === name && isAmong(roles, show.role));
  }

  private place(variable: Variable): void {
    const sizes = variable.indices.map((axis) => axis.values.length);
    const count = sizes.reduce((product, size) => product * size, 1);
    if (count === 0) return;
    const layer: Layer = { variable: this.variables.indexOf(variable), placement: 'cells', first: 0, count };
    const edges = this.showOf(variable, 'edges');
    const logic = this.showOf(variable, 'logicgrid');
    const joined = this.showOf(variable, 'lines borders');
    if (joined && this.placeJoins(layer, sizes, joined)) return;
    if (logic && sizes.length <= 2) return this.placeLogic(variable, layer, logic);
    if (sizes.length === 2 && edges) return this.placeEdges(layer, sizes, edges.words[0] === 'vertical');
    if (sizes.length === 2 && this.showOf(variable, 'lattice') && sizes.every((size) => size > 2 && size % 2)) {
      this.add(variable.name, sizes[0] >> 1, sizes[1] >> 1, { ...layer, placement: 'lattice' }).style = 'dots';
    } else if (sizes.length < 2) {
      const columns = count > longestRow ? 10 : count;
      const panel = this.add(variable.name, Math.ceil(count / columns), columns, layer);
      if (count % columns) panel.absent = Array.from({ length: columns - (count % columns) }, (_, n) => count + n);
    } else {
      this.placeGrids(variable, layer, sizes);
    }
  }

  private add(title: string | undefined, rows: number, columns: number, layer: Layer): Panel {
    const panel: Panel = { ...(title && { title }), shape: 'square', rows, columns, layers: [layer], decorations: [] };
    this.board.panels.push(panel);
    return panel;
  }

  /** One grid for each value of the leading indices. */
  private placeGrids(variable: Variable, layer: Layer, sizes: number[]): void {
    const [rows, columns] = sizes.slice(-2);
    const type = this.instance.constants.get('board_type');
    const shape = this.styles.has('hex') ? 'axial' : (boardTypes[Number(type)] ?? 'square');
    const guess = !this.shows.some((show) => show.span) && shape !== 'square' && shape !== 'axial';
    const transposed =
      this.showOf(variable, 'transposed') ||
      (guess && sizes.length === 2 && columnsComeFirst(this.instance, variable, shape));
    if (boardTypes[Number(type)]) this.drawn.add('board_type');

    let leads = [''];
    for (const axis of variable.indices.slice(0, -2)) {
      leads = leads.flatMap((lead) => axis.values.map((value) => `${lead}${numeral(label(axis, value))}, `));
    }
    leads.forEach((lead, n) => {
      const title = lead ? `${variable.name}[${lead}…]` : variable.name;
      const part = { ...layer, first: n * rows * columns, count: rows * columns };
      const panel = transposed
        ? this.add(title, columns, rows, { ...part, placement: 'transposed' })
        : this.add(title, rows, columns, part);
      panel.shape = shape;
    });
  }

  private placeEdges(layer: Layer, [height, width]: number[], vertical: boolean): void {
    const [rows, columns] = vertical ? [height, width - 1] : [height - 1, width];
    if (!rows || !columns) return void this.add(this.variables[layer.variable].name, height, width, layer);
    layer.placement = vertical ? 'vertical' : 'horizontal';
    const host = this.board.panels.find((p) => p.shape === 'square' && p.rows === rows && p.columns === columns);
    if (host) host.layers.push(layer);
    (host ?? this.add(undefined, rows, columns, layer)).style = 'dots';
  }

  /** Whether it could. */
  private placeJoins(layer: Layer, sizes: number[], show: Show): boolean {
    try {
      const { host, rows, columns, joins } = readJoins(show, sizes, this.board.panels, (name) => this.data({ name }));
      const joined: Layer = { ...layer, placement: normalise(show.role) === 'lines' ? 'lines' : 'borders', joins };
      if (host) host.layers.push(joined);
      else this.add(undefined, rows, columns, joined);
      this.drawn.add(show.words[0]);
      return true;
    } catch (error) {
      if (!(error instanceof CannotDraw)) throw error;
      this.refused.set(show, error);
      return false;
    }
  }

  /** Blocks with the same columns are stacked in one panel. */
  private placeLogic({ indices, domain }: Variable, layer: Layer, show: Show): void {
    const byValue = normalise(show.words[0] ?? '') === 'byvalue';
    const length = indices.at(-1)?.values.length ?? 1;
    // A list of things, so many to each value, is their categories one after another.
    const categories =
      !byValue && indices.length === 1 && domain.values.length > 2 && length % domain.values.length === 0;
    const count = categories ? domain.values.length : length;
    const [rows, columns] = byValue ? [domain.values.length, count] : [count, domain.values.length];
    const placement = byValue ? 'logic-by-value' : 'logic';
    const sameColumns = ({ layers: [other], columns: width }: Panel): boolean =>
      other.placement === placement &&
      width === columns &&
      (byValue || String(this.variables[other.variable].domain.values) === String(domain.values));
    for (let first = 0; first < layer.count; first += count) {
      const panel = this.board.panels.find(sameColumns);
      const block: Layer = { ...layer, placement, first, count, row: panel?.rows ?? 0 };
      if (!panel) {
        this.add(undefined, rows, columns, block);
      } else {
        panel.layers.push(block);
        panel.rows += rows;
      }
    }
  }
}
