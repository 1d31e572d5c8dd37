// Finds to variables, whose cells are made when something first mentions them.
import { raise, type Span } from '../base/error.js';
import type { Role } from '../essence/roles.js';
import type { Name } from '../essence/syntax.js';
import { BOOL, type Type } from '../essence/types.js';
import { equal, less, not } from './build.js';
import { COST, type Context } from './context.js';
import { labelOf } from './data.js';
import { Domain } from './domain.js';
import type { Formula } from './formula.js';
import type { Axis, Cell, Variable } from './instance.js';
import { attributeFormulas, everyValue } from './shape.js';
import { Mapping, Matrix, Members, Shape, type Key, type Value } from './value.js';

/** What users call the image of a partial function where it has none. */
const NO_IMAGE = 'none';

export interface Find {
  variable: Variable;
  /** A cell, or a matrix of them. */
  cells: Value;
  /** What the name stands for in expressions. */
  value: Value;
  /** What its domain demands of it. */
  demands: Formula[];
}

export class Variables {
  readonly finds = new Map<string, Find>();
  /** In the order of their making. */
  private readonly made: Cell[] = [];

  constructor(private readonly context: Context) {}

  /** `span` is the domain's. */
  declare({ name, source, start, end }: Name, role: Role, domain: Value, type: Type, span: Span): Find {
    const { context } = this;
    const shape = domain instanceof Shape && domain.of !== 'matrix' ? domain : undefined;
    const { indices, values } = layOut(domain, type, span);
    let axis = this.axis(...values, span);
    const isPartial = type.kind === 'function' && !shape!.attributes.has('total');
    if (isPartial) axis = this.withNoImage(axis, values[1]);
    const variable: Variable = {
      name,
      role,
      declaredAs: shape?.of ?? 'matrix',
      indices: indices.map((index) => this.axis(...index, span)),
      domain: axis,
      span: { source, start, end },
    };
    const count = indices.reduce((total, [index]) => total * index.size, 1);
    const cells = this.view(
      variable,
      indices.map(([index]) => index),
      [],
    );
    // With no value to take, a cell leaves the puzzle with no solution.
    const find: Find = { variable, cells, value: cells, demands: [!count || axis.values.length > 0] };
    this.finds.set(name, find);
    if (role !== 'var' && !shape) return find;

    context.foresee(COST.cell * count, span);
    const all = (cells instanceof Matrix ? context.flatten(cells, span) : [cells]) as Cell[];
    if (!shape) return find;
    const keys = everyValue(
      context,
      shape.parts[0],
      type.kind === 'function' ? type.from : (type as Type & { kind: 'set' }).of,
      span,
    ) as Key[];
    if (type.kind !== 'function') find.value = new Members(keys, all, true);
    else {
      const guards = all.map((cell) => !isPartial || not(equal(cell, axis.values[0])));
      const images = isPartial && type.to.kind === 'bool' ? all.map((cell) => less(0, cell)) : all;
      find.value = new Mapping(new Members(keys, guards, true), images);
    }
    find.demands.push(...attributeFormulas(context, find.value, shape, type, span).values());
    return find;
  }

  /** Numbers the cells: those of each `$#VAR` first. */
  cells(): Cell[] {
    const isVar = (cell: Cell): boolean => cell.variable.role === 'var';
    const cells = [...this.made.filter(isVar), ...this.made.filter((cell) => !isVar(cell))];
    cells.forEach((cell, id) => (cell.id = id));
    return cells;
  }

  /** For each cell of `target` that the model mentions, the fact about `source` that makes it true. */
  reveals(source: string, target: string): { source: Cell; value: number; target: Cell }[] {
    const { cells, variable } = this.finds.get(source)!;
    const values = new Set(variable.domain.values);
    return this.made.flatMap((cell) => {
      if (cell.variable.name !== target) return [];
      const value = cell.index.at(-1)!;
      let found = cells;
      for (const index of cell.index.slice(0, -1)) {
        const position = (found as Matrix).index.position(index);
        if (position < 0) return [];
        found = (found as Matrix).at(position);
      }
      return values.has(value) ? [{ source: found as Cell, value, target: cell }] : [];
    });
  }

  private view(variable: Variable, domains: Domain[], index: number[]): Value {
    this.context.spend(index.length + (index.length < domains.length ? COST.constraint : COST.cell), variable.span);
    if (index.length < domains.length) {
      const domain = domains[index.length];
      return new Matrix(domain, [], (position) => this.view(variable, domains, index.concat(domain.values[position])));
    }
    const cell: Cell = { kind: 'cell', id: -1, variable, index };
    this.made.push(cell);
    return cell;
  }

  private axis(domain: Domain, type: Type, span: Span): Axis {
    const values = this.context.list(domain, span);
    if (type.kind !== 'int' || !type.enum) return { type: type.kind === 'bool' ? 'bool' : 'int', values };
    return { type: 'enum', values, labels: values.map((value) => labelOf(this.context, value, type)) };
  }

  /** A partial function's cells have one more value, below the rest. */
  private withNoImage({ type, values }: Axis, of: Type): Axis {
    const labels = values.map((value) => labelOf(this.context, value, of));
    let none = NO_IMAGE;
    while (labels.includes(none)) none = `(${none})`;
    return {
      type: type === 'int' ? type : 'enum',
      values: [(values[0] ?? 1) - 1, ...values],
      labels: [none, ...labels],
    };
  }
}

type Typed = [Domain, Type];

/** The dimensions and values of the matrix that stands for a find. */
function layOut(domain: Value, type: Type, span: Span): { indices: Typed[]; values: Typed } {
  const split = (part: Value, of: Type): Typed[] => {
    if (of.kind !== 'tuple') return [[part as Domain, of]];
    if (!Array.isArray(part)) {
      raise("a find cannot range over a list of tuples; write each part's domain, as in '(A, B)'", span);
    }
    return part.map((inner, i) => [inner as Domain, of.items[i]]);
  };
  if (!(domain instanceof Shape)) return { indices: [], values: [domain as Domain, type] };
  const [first, second] = domain.parts;
  if (type.kind === 'set') return { indices: split(first, type.of), values: [Domain.range(0, 1), BOOL] };
  if (type.kind === 'function') return { indices: split(first, type.from), values: [second as Domain, type.to] };
  const { index, of } = type as Type & { kind: 'matrix' };
  const inner = layOut(second, of, span);
  return { indices: [[first as Domain, index], ...inner.indices], values: inner.values };
}
