// Cells, values and facts as small numbers, which are quick to draw from and short to store.
import type { Cells, State, Value } from '../base/data.js';
import type { Fact, TraceVariable } from '../trace/trace.js';

/** A fact as one number. Its lowest bit is set where the fact rules a value out. */
export type Code = number;

/** The place of a cell's value in its domain; or those of its candidates; or null, for a cell with no marks. */
export type CellState = number | readonly number[] | null;

/** The state of every cell of a board, by its number. */
export type CellStates = readonly CellState[];

export function holds(code: Code): boolean {
  return (code & 1) === 0;
}

/** Cells are numbered as in `Rule.cells`, and values by their place in the domain. */
export class Numbering {
  readonly cellCount: number;
  /** By variable: its first cell. */
  readonly firstCell: number[] = [];
  /** By cell: the place of its variable. */
  readonly variableOf: number[] = [];
  /** The size of the largest domain. */
  private readonly stride: number;
  private readonly places = new Map<string, { variable: number; axes: Map<Value, number>[] }>();

  constructor(readonly variables: readonly TraceVariable[]) {
    variables.forEach(({ name, indices, domain }, variable) => {
      this.firstCell.push(this.variableOf.length);
      const axes = [domain, ...indices].map((values) => new Map(values.map((value, place) => [value, place])));
      this.places.set(name, { variable, axes });
      const count = indices.reduce((product, axis) => product * axis.length, 1);
      for (let n = 0; n < count; n++) this.variableOf.push(variable);
    });
    this.cellCount = this.variableOf.length;
    this.stride = variables.reduce((most, { domain }) => Math.max(most, domain.length), 1);
  }

  code(cell: number, value: number, holds = true): Code {
    return (cell * this.stride + value) * 2 + (holds ? 0 : 1);
  }

  cell(code: Code): number {
    return Math.floor(code / 2 / this.stride);
  }

  value(code: Code): number {
    return Math.floor(code / 2) % this.stride;
  }

  domain(cell: number): Value[] {
    return this.variables[this.variableOf[cell]].domain;
  }

  cellName(cell: number): string {
    const variable = this.variableOf[cell];
    return this.variables[variable].cellNames[cell - this.firstCell[variable]];
  }

  /** Facts about anything but a `$#VAR` are left out. */
  encode(facts: readonly Fact[]): Code[] {
    const codes: Code[] = [];
    for (const fact of facts) {
      const found = this.places.get(fact.var);
      if (!found) continue;
      const { variable, axes } = found;
      let n = 0;
      for (let k = 1; k < axes.length; k++) n = n * axes[k].size + (axes[k].get(fact.index[k - 1]) ?? NaN);
      const code = this.code(this.firstCell[variable] + n, axes[0].get(fact.value) ?? NaN, fact.holds);
      if (!Number.isNaN(code)) codes.push(code);
    }
    return codes;
  }

  decode(code: Code): Fact {
    const cell = this.cell(code);
    const { name, indices, domain } = this.variables[this.variableOf[cell]];
    let rest = cell - this.firstCell[this.variableOf[cell]];
    const index: Value[] = [];
    for (const axis of indices.toReversed()) {
      index.unshift(axis[rest % axis.length]);
      rest = Math.floor(rest / axis.length);
    }
    return { var: name, index, value: domain[this.value(code)], holds: holds(code) };
  }

  /** Reads a player's position, or a solution. Whatever it leaves out has no marks. */
  position(state: State): CellState[] {
    const position = new Array<CellState>(this.cellCount).fill(null);
    for (const [name, { variable, axes }] of this.places) {
      const place = (value: unknown): number => axes[0].get(value as Value) ?? -1;
      const visit = (part: Cells<Value | Value[] | null> | undefined, depth: number, n: number): void => {
        if (depth < axes.length) {
          const { size } = axes[depth];
          if (Array.isArray(part)) part.slice(0, size).forEach((item, k) => visit(item, depth + 1, n * size + k));
        } else if (Array.isArray(part)) {
          position[this.firstCell[variable] + n] = part.map(place).filter((value) => value >= 0);
        } else if (place(part) >= 0) {
          position[this.firstCell[variable] + n] = place(part);
        }
      };
      visit(state[name], 1, 0);
    }
    return position;
  }

  /** The reverse of `position`. */
  state(position: CellStates): State {
    const grids = this.variables.map(({ name, indices, domain }, variable) => {
      let cell = this.firstCell[variable];
      const build = (depth: number): Cells<Value | Value[] | null> => {
        if (depth < indices.length) return indices[depth].map(() => build(depth + 1));
        const state = position[cell++];
        return typeof state === 'number' ? domain[state] : (state?.map((value) => domain[value]) ?? null);
      };
      return [name, build(0)];
    });
    return Object.fromEntries(grids);
  }
}
