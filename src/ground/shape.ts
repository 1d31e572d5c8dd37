// What a domain of tuples, matrices, sets or functions holds.
import type { Span } from '../base/error.js';
import type { Type } from '../essence/types.js';
import { allDifferent, and, asTerm, atMost, equal, implies, not } from './build.js';
import { COST, type Context } from './context.js';
import { Domain } from './domain.js';
import type { Formula } from './formula.js';
import { Sets } from './sets.js';
import { Mapping, Matrix, Members, type Key, type Shape, type Value } from './value.js';

/** Every value of a finite domain of scalars, tuples or matrices, with the last part changing fastest. */
export function everyValue(context: Context, domain: Value, type: Type, span: Span): readonly Value[] {
  if (domain instanceof Domain) {
    return context.list(domain, span).map((value) => (type.kind === 'bool' ? value === 1 : value));
  }
  if (domain instanceof Members) return domain.items;
  if (type.kind === 'tuple') {
    return product(
      context,
      (domain as Value[]).map((part, i) => everyValue(context, part, type.items[i], span)),
      span,
    );
  }
  const [index, inner] = (domain as Shape).parts as [Domain, Value];
  const items = everyValue(context, inner, (type as Type & { kind: 'matrix' }).of, span);
  return product(
    context,
    context.list(index, span).map(() => items),
    span,
  ).map((row) => new Matrix(index, row));
}

function product(context: Context, lists: (readonly Value[])[], span: Span): Value[][] {
  const count = lists.some((list) => !list.length) ? 0 : lists.reduce((total, list) => total * list.length, 1);
  context.spend(count * (COST.constraint + lists.length), span);
  return Array.from({ length: count }, (_, rest) => {
    const row = new Array<Value>(lists.length);
    for (let i = lists.length - 1; i >= 0; rest = Math.floor(rest / lists[i--].length)) {
      row[i] = lists[i][rest % lists[i].length];
    }
    return row;
  });
}

/** What each attribute of a set, relation or function domain says of `value`. */
export function attributeFormulas(
  context: Context,
  value: Value,
  shape: Shape,
  type: Type,
  span: Span,
): Map<string, Formula> {
  const sets = new Sets(context, span);
  const all = (part: number, of: Type): Key[] => everyValue(context, shape.parts[part], of, span) as Key[];
  const state = (name: string, number: number): Formula => {
    if (name === 'size') return equal(sets.size(value), number);
    if (name === 'minSize') return atMost(number, sets.size(value));
    if (name === 'maxSize') return atMost(sets.size(value), number);
    if (value instanceof Mapping && type.kind === 'function') {
      if (name === 'total') return and(all(0, type.from).map((key) => sets.contains(value.keys, key)));
      if (name === 'injective') return injective(sets, value);
      if (name === 'bijective') return and([state('injective', 1), state('surjective', 1)]);
      const range = name === 'surjective' && sets.make(value.images, value.keys.guards);
      return !range || and(all(1, type.to).map((image) => sets.contains(range, image)));
    }
    const pairs = all(0, (type as Type & { kind: 'set' }).of) as [number, number][];
    const holds = (a: number, b: number): Formula => sets.contains(value, [a, b]);
    const points = [...new Set(pairs.flat())];
    if (name === 'reflexive') return and(points.map((a) => holds(a, a)));
    if (name === 'irreflexive') return and(points.map((a) => not(holds(a, a))));
    if (name === 'symmetric') return and(pairs.map(([a, b]) => implies(holds(a, b), holds(b, a))));
    if (name === 'transitive') {
      context.spend(COST.constraint * pairs.length * points.length, span);
      return and(pairs.flatMap(([a, b]) => points.map((c) => implies(and([holds(a, b), holds(b, c)]), holds(a, c)))));
    }
    return and(pairs.map(([a, b]) => (a === b && name === 'antiSymmetric') || not(and([holds(a, b), holds(b, a)]))));
  };
  return new Map([...shape.attributes].map(([name, number]) => [name, state(name, number)]));
}

function injective({ context, span }: Sets, { keys, images }: Mapping): Formula {
  const terms = images.map(asTerm);
  if (keys.guards.every((guard) => guard === true)) return allDifferent(terms);
  context.spend(COST.constraint * terms.length ** 2, span);
  const clash = (i: number, j: number): Formula => and([keys.guards[i], keys.guards[j], equal(terms[i], terms[j])]);
  return and(terms.flatMap((_, i) => terms.slice(0, i).map((_, j) => not(clash(i, j)))));
}
