// Works out a model's `$#NEW` and `$#CLUE` lines for one puzzle. Each name is worked out when it is first needed.
import type { Grids, Json, Value } from '../base/data.js';
import { raise } from '../base/error.js';
import { jsonOf } from '../base/json.js';
import type { Random } from '../base/random.js';
import { sitesOf } from '../clues/clues.js';
import type { ClueLine, NewLine, SettableLine } from '../clues/lines.js';
import { sizesOf } from '../clues/names.js';
import { isSame, type ParameterValues, type Site } from '../clues/site.js';
import { entryAt, refuseUnset, supply, tabulate, Values } from '../clues/values.js';
import type { Supplied } from '../ground/parameters.js';
import type { Symmetry } from './order.js';
import { cutEvenly, growPieces, neighboursOn } from './pieces.js';
import { cellImages, isNear, pointAt, type Point } from './symmetry.js';
import type { Template } from './template.js';

export interface Style {
  symmetry: Symmetry;
  /** How many more sizes are drawn for a piece, which takes the largest; or if negative, the smallest, to be easier. */
  bias: number;
}

/** An earlier layout, which is kept but for what lies near a point. */
export interface Revision {
  drawn: ReadonlyMap<string, Json>;
  focus: Point;
  /** Cells that could swap values, as long as a piece holds two of them. */
  apart?: Point[];
}

/** A puzzle with every clue that its solution allows. */
export interface Filled {
  parameters: ParameterValues;
  /** The clues that may be taken away. */
  sites: Site[];
  /** The template's own. */
  kept: Site[];
}

/** Thrown by what is asked for before the solution, and cannot be worked out without it. */
const NEEDS_SOLUTION = Symbol();

export class ParameterBuilder {
  /** What each `$#NEW` line has given. */
  readonly drawn = new Map<string, Json>();
  private readonly values: Values;
  private readonly pending = new Set<string>();
  private solution?: Grids<Value>;

  constructor(
    private readonly template: Template,
    private readonly style: Style,
    private readonly random: Random,
    private readonly revision?: Revision,
  ) {
    this.values = new Values(template.model, template.limits, this.lookUp);
  }

  /** The givens and sizes as they stand before there is a solution, and the names of those that must wait for one. */
  beforeSolution(): { known: ParameterValues; waiting: Set<string> } {
    const { model, clues, fixed } = this.template;
    // An empty list may itself be a clue, as where every dot is given.
    const waiting = new Set(clues.flatMap(({ name, blank }) => (blank || fixed.has(name.name) ? [] : [name.name])));
    const known: ParameterValues = {};
    for (const name of [...sizesOf(model).keys(), ...this.givens()].filter((each) => !waiting.has(each))) {
      try {
        const value = this.lookUp(name);
        if (value) known[name] = jsonOf(value.data!);
      } catch (error) {
        if (error !== NEEDS_SOLUTION) throw error;
        waiting.add(name);
      }
    }
    return { known, waiting };
  }

  fill(solution: Grids<Value>): Filled {
    this.solution = solution;
    const filled: Filled = { parameters: {}, sites: [], kept: [] };
    for (const name of this.givens()) {
      const line = this.template.clues.find((each) => each.name.name === name);
      const value = line ? this.setClues(line, filled) : this.lookUp(name) && this.values.given(name);
      if (line) this.checkDomain(line, value!);
      const own = !line && this.template.fixed.get(name);
      if (value !== undefined) filled.parameters[name] = own ? jsonOf(own.data!) : value;
    }
    return filled;
  }

  readonly lookUp = (name: string): Supplied | undefined => {
    const { model, recipe, fixed } = this.template;
    if (fixed.has(name)) return fixed.get(name);
    if (model.roles.has(name)) {
      if (!this.solution) throw NEEDS_SOLUTION;
      return supply(name, this.solution[name], { source: model.source, start: 0, end: 0 });
    }
    const line = recipe.layout.get(name) ?? (model.defaults.has(name) ? undefined : recipe.clues.get(name));
    if (!line) return undefined;
    if (!this.drawn.has(name)) {
      if (this.pending.has(name)) this.refuseCycle(line);
      this.pending.add(name);
      try {
        this.drawn.set(name, line.form === 'clue' ? this.blanks(line) : this.draw(line));
      } finally {
        this.pending.delete(name);
      }
    }
    return supply(name, this.drawn.get(name)!, line.value ?? line.name);
  };

  private refuseCycle({ name }: NewLine | ClueLine): never {
    const { model } = this.template;
    const owned = [...sizesOf(model)].filter(([, { names }]) => names.some((each) => each.name === name.name));
    for (const [size] of owned) if (!this.pending.has(size) && !this.lookUp(size)) refuseUnset(size, name);
    raise(`'${name.name}' cannot be worked out, as its value depends on itself`, name);
  }

  private givens(): string[] {
    return this.template.model.declarations.flatMap(({ kind, name }) => (kind === 'given' ? [name] : []));
  }

  private blanks({ name, indices, blank }: ClueLine): Json {
    const value = blank ? this.values.compile(blank)() : [];
    return tabulate(this.values.axes(name, indices.length), () => value);
  }

  /** Reports a clue that its given cannot hold at the line that made it. */
  private checkDomain({ name: { name }, value }: SettableLine, clues: Json): void {
    const { model, limits } = this.template;
    new Values(model, limits, (other) => (other === name ? supply(name, clues, value) : this.lookUp(other))).given(
      name,
    );
  }

  private setClues(line: SettableLine, filled: Filled): Json {
    const { values } = this;
    const parameter = line.name.name;
    const depth = line.indices.length;
    const base = values.given(parameter);
    const clueAt = values.compile(line.value, depth);
    if (!line.blank) {
      // The template may list the cells of a clue in another order.
      const keyOf = (item: Json): string => String([item].flat().map(String).sort());
      const own = new Set((base as Json[]).map(keyOf));
      const list = [...(base as Json[]), ...(clueAt() as Json[]).filter((item) => !own.has(keyOf(item)))];
      const sites = sitesOf(line, list, values);
      filled.kept.push(...sites.splice(0, (base as Json[]).length));
      filled.sites.push(...sites);
      return list;
    }
    filled.kept.push(...sitesOf(line, base, values));
    const blank = values.compile(line.blank)();
    const isSite = line.where && values.compile(line.where, depth);
    return tabulate(values.axes(line.name, depth), (index, path) => {
      const old = entryAt(base, path)!;
      if (!isSame(old, blank) || (isSite && !isSite(index))) return old;
      const clue = clueAt(index);
      if (!isSame(clue, blank)) filled.sites.push({ parameter, path, blank });
      return clue;
    });
  }

  private draw(line: NewLine): Json {
    const { values, random } = this;
    if (line.form === 'pieces') return this.cut(line);
    const axes = values.axes(line.name, line.indices.length);
    const valueAt = values.compile(line.value, axes.length);
    if (line.form === '=') return tabulate(axes, (index) => valueAt(index));

    const earlier = this.revision?.drawn.get(line.name.name);
    const [height, width] = axes.map(({ length }) => length);
    const images = axes.length === 2 ? cellImages(height, width, this.style.symmetry) : undefined;
    const area = images && this.area(images, height, width, 1);
    const picked: Json[] = [];
    return tabulate(axes, (index, path) => {
      const choices = valueAt(index) as Json[];
      if (choices.length === 0) raise(`there is nothing to choose from for ${line.name.name}[${index}]`, line.value);
      const cell = images ? path[0] * width + path[1] : picked.length;
      const wanted =
        picked[Math.min(...(images?.[cell] ?? [cell]))] ?? (area?.[cell] ? undefined : entryAt(earlier, path));
      return (picked[cell] = choices.find((choice) => isSame(choice, wanted)) ?? random.pick(choices));
    });
  }

  private cut(line: NewLine): Json {
    const { values, random, style } = this;
    const axes = values.axes(line.name, 2);
    const [height, width] = axes.map(({ length }) => length);
    const written = values.compile(line.value)() as number | number[];
    const sizes = [written].flat();
    if (sizes.length === 0 || sizes.some((size) => size < 1)) raise('a piece needs a size of at least 1', line.value);
    let pieces: number[];
    if (typeof written === 'number' && !line.distinct) {
      if ((height * width) % written !== 0) {
        raise(`${height * width} cells cannot be cut into pieces of ${written}`, line.value);
      }
      pieces = cutEvenly(height, width, written, random);
    } else {
      const grid = line.distinct && (values.given(line.distinct.name) as Json[][]).flat();
      const images = cellImages(height, width, style.symmetry);
      const earlier = (this.revision?.drawn.get(line.name.name) as number[][] | undefined)?.flat();
      const area = this.area(images, height, width, 1);
      const lost = new Set(earlier?.filter((_, cell) => area[cell]));
      const kept = images.map((_, cell) => (!earlier || lost.has(earlier[cell]) ? 0 : earlier[cell]));
      const choose = style.bias > 0 ? Math.max : Math.min;
      const aim = (): number => choose(...Array.from({ length: 1 + Math.abs(style.bias) }, () => random.pick(sizes)));
      const apart = images.map((_, cell) => {
        const point = pointAt(Math.floor(cell / width), cell % width, height, width);
        return this.revision?.apart?.some((other) => isNear(point, other, 0)) ?? false;
      });
      const limits = { least: Math.min(...sizes), most: Math.max(...sizes) };
      pieces = growPieces(
        kept,
        { neighbours: neighboursOn(height, width), images, aim, ...limits, values: grid, apart },
        random,
      );
    }
    return tabulate(axes, (_, [row, column]) => pieces[row * width + column]);
  }

  /** Which cells are drawn again: those near the focus, and their images. */
  private area(images: number[][], height: number, width: number, reach: number): boolean[] {
    const focus = this.revision?.focus;
    const isClose = (cell: number): boolean =>
      !focus || isNear(pointAt(Math.floor(cell / width), cell % width, height, width), focus, reach);
    return images.map((cells) => cells.some(isClose));
  }
}
