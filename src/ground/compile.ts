// Checked expressions to closures. Running one gives a constant where it can, and otherwise a ground formula or term.
import { raise } from '../base/error.js';
import { quote, type Expression, type Node } from '../essence/syntax.js';
import { valuesOf, type Type } from '../essence/types.js';
import { and, asTerm, Overflow, toInt, type Scalar } from './build.js';
import { compileCall } from './calls.js';
import { needsIntegers, toIntegers } from './coerce.js';
import type { Context, Undefined } from './context.js';
import { dataOf } from './data.js';
import { Domain } from './domain.js';
import { fit } from './fit.js';
import type { Formula, Term } from './formula.js';
import { compileChain, compileOperation } from './operators.js';
import { level } from './plan.js';
import { compileComprehension, compileQuantifier, indexed } from './quantifiers.js';
import { outOfRange, select } from './select.js';
import { Sets } from './sets.js';
import { Matrix, Members, placeholder, Shape, type Key, type Value } from './value.js';

export type Thunk<T extends Value = Value> = () => T;

export class Compiler {
  /** The slot that changes most often at the place being compiled, or -1. */
  innermost = -1;
  /** Boolean expressions that have to hold, so that an undefined value in one removes solutions. */
  readonly required = new Set<Expression>();

  /** 19! and 20! are past 2**53, but exact all the same. These operands are used only in ways that keep them so. */
  readonly mayBeLarge = new Set<Expression>();

  constructor(readonly context: Context) {}

  /** The value of a constant expression outside any constraint, where to be undefined is an error. */
  evaluate(node: Expression, as?: Type): Value {
    const value = this.value(node, as)();
    const failed = this.context.failure(0);
    if (failed) raise(`this is undefined: ${failed.reason()}`, failed.span);
    return value;
  }

  /** With `as`, Booleans become integers where that type has integers. */
  value(node: Expression, as?: Type): Thunk {
    if (as && needsIntegers(node.type, as)) {
      const inner = this.value(node);
      return () => toIntegers(this, inner(), as, node);
    }
    const slot = node.kind === 'literal' || node.kind === 'name' ? Infinity : level(node);
    const outer = this.innermost;
    if (slot >= outer) return this.compile(node);
    this.innermost = slot;
    const thunk = this.remember(slot, this.compile(node));
    this.innermost = outer;
    return thunk;
  }

  formula(node: Expression): Thunk<Formula> {
    return this.value(node) as Thunk<Formula>;
  }

  term(node: Expression): Thunk<Term> {
    const thunk = this.value(node);
    return node.type.kind === 'bool' ? () => toInt(thunk() as Formula) : (thunk as Thunk<Term>);
  }

  /** Runs `thunk` again only when `slot` has been set again, as it is whenever an outer one is. */
  remember(slot: number, thunk: Thunk): Thunk {
    const { stamps, conditions } = this.context;
    let stamp = -1;
    let value: Value;
    let needed: Formula | Undefined = true;
    return () => {
      const now = slot < 0 ? 0 : stamps[slot];
      if (now !== stamp) {
        const mark = conditions.length;
        value = thunk();
        stamp = now;
        needed = this.context.failure(mark) ?? this.context.take(mark);
        conditions.length = mark;
      }
      if (needed !== true) conditions.push(needed);
      return value;
    };
  }

  /** Ends a Boolean expression: it is false unless all that it holds is defined. */
  settle(node: Expression, mark: number, formula: Formula): Formula {
    const { context } = this;
    if (context.conditions.length === mark) return formula;
    const failed = context.failure(mark);
    if (failed && this.required.delete(node)) {
      const effect = 'so the constraint is false there, which can silently remove solutions; guard it with a condition';
      context.warn(`${failed.reason()}, ${effect}`, failed.span);
    }
    return and([context.take(mark), formula]);
  }

  /** Gives an overflow its position. */
  exactly(node: Expression, thunk: Thunk): Thunk {
    return () => {
      try {
        return thunk();
      } catch (error) {
        if (error instanceof Overflow) raise(`${quote(node)} is too large; integers must stay below 2**53`, node);
        throw error;
      }
    };
  }

  private compile(node: Expression): Thunk {
    const { context } = this;
    switch (node.kind) {
      case 'literal':
        return constant(node.value);
      case 'name': {
        const { slot } = node;
        const { slots } = context;
        return slot === undefined ? constant(context.globals.get(node.name)!) : () => slots[slot];
      }
      case 'bool':
        return constant(Domain.range(0, 1));
      case 'operation':
        return compileOperation(this, node);
      case 'chain':
        return compileChain(this, node);
      case 'index':
        return this.index(node);
      case 'call':
        return this.exactly(node, compileCall(this, node));
      case 'tuple':
        return this.all(node.items);
      case 'matrix': {
        const items = this.all(node.items, (node.type as Type & { kind: 'matrix' }).of);
        const index = node.index && this.value(node.index);
        return this.strictly(
          node,
          () => [items(), index?.()],
          ([values, domain]) => indexed(values as Value[], domain as Domain | undefined, node),
        );
      }
      case 'set': {
        const set = this.set(node);
        const within = node.within && this.value(node.within);
        return within ? () => (set() as Domain).intersect(within() as Domain) : set;
      }
      case 'mapping': {
        const { from, to } = node.type as Type & { kind: 'function' };
        return this.strictly(
          node,
          this.all(node.items, { kind: 'tuple', items: [from, to] }),
          (pairs) =>
            new Sets(context, node).mapping(pairs as [Key, Scalar][]) ??
            raise('this function gives one value two images', node),
        );
      }
      case 'comprehension':
        return compileComprehension(this, node);
      case 'quantifier':
        return compileQuantifier(this, node);
      case 'typed':
        return this.strictly(node, this.all([node.value, node.domain]), ([value, domain]) => {
          if (!node.constant) return toIntegers(this, value, node.type, node);
          const data = dataOf(context, value, node.value.type, node);
          return fit(
            context,
            { name: 'this value', data, locate: () => node.value },
            domain,
            valuesOf(node.domain.type)!,
          );
        });
      case 'domain': {
        const parts = this.all(node.parts);
        const sizes = node.attributes.map(({ value }) => (value ? this.term(value) : constant(1)));
        return () => {
          if (node.of === 'matrix') return parts().reduceRight((inner, index) => new Shape('matrix', [index, inner]));
          return new Shape(
            node.of,
            parts(),
            new Map(node.attributes.map(({ name }, i) => [name, sizes[i]() as number])),
          );
        };
      }
    }
  }

  private all(nodes: readonly Expression[], as?: Type): Thunk<Value[]> {
    // A parameter may have a million numbers, which need no closure each.
    if (nodes.every((node) => node.kind === 'literal' && (!as || as.kind === node.type.kind))) {
      return constant(nodes.map((node) => (node as Node<'literal'>).value));
    }
    const thunks = nodes.map((node) => this.value(node, as));
    return () => thunks.map((thunk) => thunk());
  }

  /** Applies `work` only to operands that are defined. */
  strictly<T>(node: Expression, operands: () => T, work: (values: T) => Value | undefined): Thunk {
    const { context } = this;
    return () => {
      const mark = context.conditions.length;
      const values = operands();
      return this.finish(node, mark, context.failure(mark) ? undefined : work(values));
    };
  }

  private finish(node: Expression, mark: number, value: Value | undefined): Value {
    if (node.type.kind === 'bool') return this.settle(node, mark, (value ?? false) as Formula);
    return value ?? placeholder(node.type);
  }

  private index(node: Node<'index'>): Thunk {
    const { context } = this;
    const { conditions } = context;
    const target = this.value(node.target);
    const thunks = node.indices.map((index) => (index ? this.term(index) : () => null));
    if (node.target.type.kind === 'tuple') {
      return this.strictly(node, target, (tuple) => (tuple as Value[])[Number(thunks[0]()) - 1]);
    }
    if (!node.indices.every((index) => index?.constant)) {
      return this.strictly(
        node,
        () => ({ matrix: target(), indices: thunks.map((thunk) => thunk()) }),
        ({ matrix, indices }) => select(matrix, { context, span: node, indices }),
      );
    }
    // Most of a model's work is here, so this makes no array.
    return () => {
      const mark = conditions.length;
      let value: Value | undefined = target();
      for (let i = 0; i < thunks.length && value !== undefined; i++) {
        const matrix = value as Matrix;
        const index = thunks[i]() as number;
        const position = matrix.index.position(index);
        value = position < 0 ? outOfRange(context, node, index, matrix.index) : matrix.at(position);
      }
      return conditions.length === mark ? value! : this.finish(node, mark, value);
    };
  }

  private set(node: Node<'set'>): Thunk {
    const { of } = node.type as Type & { kind: 'set' };
    const sets = new Sets(this.context, node);
    const bound = (part: Expression | undefined, open: number): Thunk<number> =>
      part ? (this.term(part) as Thunk<number>) : constant(open);
    const spans = node.ranges.flatMap((range) =>
      range.only ? [] : [[bound(range.from, -Infinity), bound(range.to, Infinity)]],
    );
    const singles = node.ranges.flatMap(({ only }) => (only ? [this.value(only, of)] : []));
    if (of.kind === 'set' && !node.isDomain) return () => sets.make(singles.map((single) => single()));
    if (spans.length === 1 && !singles.length) {
      const [[from, to]] = spans;
      return () => Domain.range(from(), to());
    }
    return () => {
      const ranges = spans.map(([from, to]): [number, number] => [from(), to()]);
      const items: Key[] = [];
      const guards: Formula[] = [];
      for (const single of singles) {
        const value = single();
        if (typeof value === 'number') ranges.push([value, value]);
        else if (value instanceof Domain) {
          this.context.spend(value.bounds.length, node);
          for (const range of value.ranges) ranges.push(range);
        } else if (value instanceof Matrix || value instanceof Members) {
          const members = sets.members(value);
          members.items.forEach((item, k) => items.push(asTerm(item as Scalar)) && guards.push(members.guards[k]));
        } else if (items.push(value as Key)) guards.push(true);
      }
      if (!items.length) return Domain.union(ranges);
      return ranges.length
        ? sets.combine('union', Domain.union(ranges), sets.make(items, guards))
        : sets.make(items, guards);
    };
  }
}

function constant<T extends Value>(value: T): Thunk<T> {
  return () => value;
}
