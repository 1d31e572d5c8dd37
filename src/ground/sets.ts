// Sets, relations and functions, whether constant or not, and equality of any two values.
import type { Span } from '../base/error.js';
import { quote } from '../essence/syntax.js';
import { and, asTerm, equal, implies, not, or, sum, toInt, within, type Scalar } from './build.js';
import { COST, type Context } from './context.js';
import { Domain } from './domain.js';
import type { Formula, Term } from './formula.js';
import { select } from './select.js';
import { Mapping, Matrix, Members, type Key, type Value } from './value.js';

function components(key: Key): Term[] {
  return Array.isArray(key) ? key.map(asTerm) : [asTerm(key)];
}

function isSet(value: Value): value is Domain | Members {
  return value instanceof Domain || value instanceof Members;
}

/** A name that equal constants share. Undefined for a member with a decision variable in it. */
function nameOf(member: Value): string | undefined {
  if (member instanceof Domain) return `{${member.bounds.join()}}`;
  if (member instanceof Members) {
    const isConstant = member.plain && member.guards.every((guard) => guard === true);
    return isConstant ? `{${member.items.map(nameOf).join(';')}}` : undefined;
  }
  const parts = components(member as Key);
  return parts.every((part) => typeof part === 'number') ? parts.join() : undefined;
}

/** Works on the sets of one expression, whose `span` takes the blame for their cost. */
export class Sets {
  constructor(
    readonly context: Context,
    readonly span: Span,
  ) {}

  /** The set of those items whose guards hold. */
  make(members: readonly Value[], guards?: readonly Formula[], ofTuples = Array.isArray(members[0])): Domain | Members {
    // A set that is a member goes wherever a key does, as it is only ever named, ordered or compared.
    const items = members as readonly Key[];
    this.context.spend(COST.kept * items.length, this.span);
    const groups = new Map<string, { item: Key; guards: Formula[] }>();
    for (const [i, item] of items.entries()) {
      const guard = guards ? guards[i] : true;
      if (guard === false) continue;
      const name = nameOf(item);
      if (name === undefined) return new Members(items, guards ?? items.map(() => true));
      if (!groups.get(name)?.guards.push(guard)) groups.set(name, { item, guards: [guard] });
    }
    const sorted = [...groups.values()].sort((a, b) => this.compare(a.item, b.item));
    const set = new Members(
      sorted.map(({ item }) => item),
      sorted.map(({ guards }) => or(guards)),
      true,
    );
    if (ofTuples || isSet(members[0]) || set.guards.some((guard) => guard !== true)) return set;
    return Domain.of(set.items.map(Number));
  }

  /** The items of any collection. A function's are its pairs, and a matrix's are its innermost elements. */
  members(value: Value): Members {
    const { context, span } = this;
    if (value instanceof Mapping) {
      const { items, guards } = this.members(value.keys);
      return new Members(
        items.map((key, k) => [key, value.images[k]] as Key),
        guards,
      );
    }
    if (value instanceof Members) {
      context.spend(value.items.length, span);
      return value;
    }
    const items =
      value instanceof Domain ? context.list(value, span) : (context.flatten(value as Matrix, span) as Key[]);
    return new Members(
      items,
      items.map(() => true),
      value instanceof Domain,
    );
  }

  /** The members of a set or function, each counted once. */
  distinct(value: Value): Members {
    const set = this.members(value);
    if (set.plain || value instanceof Mapping) return set;
    const { items, guards } = set;
    this.context.spend(COST.kept * items.length ** 2, this.span);
    const repeats = (k: number): Formula[] =>
      items.slice(0, k).map((item, j) => and([guards[j], this.same(item, items[k])]));
    return new Members(
      items,
      guards.map((guard, k) => and([guard, not(or(repeats(k)))])),
    );
  }

  size(value: Value): Term {
    if (value instanceof Domain) return this.context.finite(value, this.span).size;
    return value instanceof Matrix ? value.length : sum(this.distinct(value).guards.map(toInt));
  }

  contains(set: Value, key: Key): Formula {
    if (set instanceof Domain) {
      if (Array.isArray(key) || isSet(key)) return false;
      if (typeof key === 'object') this.context.spend(set.bounds.length, this.span);
      return within(asTerm(key), set);
    }
    if (set instanceof Mapping) {
      const mark = this.context.conditions.length;
      const [from, to] = key as [Key, Scalar];
      const image = this.apply(set, from);
      return and([this.context.take(mark), image !== undefined && this.same(image, to)]);
    }
    const name = nameOf(key);
    if (set instanceof Members && set.plain && name !== undefined) {
      return set.guards[this.positions(set).get(name) ?? -1] ?? false;
    }
    const { items, guards } = this.members(set);
    this.context.spend(COST.kept * items.length, this.span);
    return or(items.map((item, k) => and([guards[k], this.same(key, item)])));
  }

  combine(operator: string, left: Value, right: Value): Domain | Members {
    if (left instanceof Domain && right instanceof Domain) {
      this.context.spend(left.bounds.length + right.bounds.length, this.span);
      if (operator === 'union') return Domain.union([...left.ranges, ...right.ranges]);
      return operator === '-' ? left.minus(right) : left.intersect(right);
    }
    if (operator === 'intersect' && left instanceof Domain) return this.combine(operator, right, left);
    const { items, guards } = this.members(left);
    if (operator === 'union') {
      const more = this.members(right);
      return this.make([...items, ...more.items], [...guards, ...more.guards]);
    }
    const inRight = items.map((item) => this.contains(right, item));
    return this.make(
      items,
      guards.map((guard, k) => and([guard, operator === '-' ? not(inRight[k]) : inRight[k]])),
    );
  }

  subset(left: Value, right: Value): Formula {
    if (left instanceof Domain && right instanceof Domain) return (this.combine('-', left, right) as Domain).size === 0;
    if (left instanceof Domain && left.size > (right as Members).items.length) return false;
    const { items, guards } = this.members(left);
    return and(items.map((item, k) => implies(guards[k], this.contains(right, item))));
  }

  /** Matrices are equal if they have the same elements in the same order, whatever their indices. */
  same(left: Value, right: Value): Formula {
    if (left instanceof Domain || left instanceof Members || left instanceof Mapping) {
      return and([this.subset(left, right), this.subset(right, left)]);
    }
    if (!Array.isArray(left) && !(left instanceof Matrix)) {
      return equal(asTerm(left as Scalar), asTerm(right as Scalar));
    }
    const [a, b] = [left, right].map((side) =>
      side instanceof Matrix ? this.context.flatten(side, this.span, 1) : (side as Value[]),
    );
    return a.length === b.length && and(a.map((item, i) => this.same(item, b[i])));
  }

  /** Undefined where the result certainly is. */
  apply(mapping: Mapping, key: Key): Value | undefined {
    const { context, span } = this;
    const { keys, images } = mapping;
    const reason = (): string => `${quote(span)} is outside what the function is defined on`;
    mapping.table ??= tabulate(
      keys.items.map((item, position) => ({ parts: components(item) as number[], position })),
      0,
    );
    const finish = (position: Value): Value => {
      context.require(keys.guards[position as number], span, reason);
      return images[position as number];
    };
    return select(mapping.table, { context, span, indices: components(key), finish });
  }

  /** A function from constant pairs. Undefined if a key has two images. */
  mapping(pairs: readonly [Key, Scalar][]): Mapping | undefined {
    const sorted = pairs.toSorted(([a], [b]) => this.compare(a, b));
    const repeats = (k: number): boolean => k > 0 && this.compare(sorted[k - 1][0], sorted[k][0]) === 0;
    if (sorted.some(([, image], k) => repeats(k) && image !== sorted[k - 1][1])) return undefined;
    const kept = sorted.filter((_, k) => !repeats(k));
    const keys = new Members(
      kept.map(([key]) => key),
      kept.map(() => true),
      true,
    );
    return new Mapping(
      keys,
      kept.map(([, image]) => image),
    );
  }

  /** The tuples of a relation that match `pattern`, less the components that it fixes. Null fixes none. */
  project(relation: Value, pattern: readonly (Scalar | null)[]): Value {
    const { items, guards } = this.members(relation) as Members<Scalar[]>;
    const matches = (item: Scalar[]): Formula[] =>
      pattern.map((fixed, i) => fixed === null || this.same(item[i], fixed));
    const kept = items.map((item) => item.filter((_, i) => pattern[i] === null));
    return this.make(
      kept,
      items.map((item, k) => and([guards[k], ...matches(item)])),
      true,
    );
  }

  /** Orders two constants of one type. Tuples and sets are ordered by their first parts that differ. */
  private compare(a: Value, b: Value): number {
    if (typeof a !== 'object') return Number(a) - Number(b);
    const [ours, theirs] = [a, b].map((side) => (Array.isArray(side) ? side : this.members(side).items));
    for (let i = 0; i < Math.min(ours.length, theirs.length); i++) {
      const order = this.compare(ours[i], theirs[i]);
      if (order) return order;
    }
    return ours.length - theirs.length;
  }

  private positions(set: Members): Map<string, number> {
    return (set.positions ??= new Map(set.items.map((item, position) => [nameOf(item)!, position])));
  }
}

/** Nests ascending keys by their components, from `dimension` on. */
function tabulate(entries: { parts: number[]; position: number }[], dimension: number): Matrix {
  const groups = new Map<number, typeof entries>();
  for (const entry of entries) {
    if (!groups.get(entry.parts[dimension])?.push(entry)) groups.set(entry.parts[dimension], [entry]);
  }
  const items = [...groups.values()].map((group) =>
    dimension + 1 < group[0].parts.length ? tabulate(group, dimension + 1) : group[0].position,
  );
  return new Matrix(Domain.of([...groups.keys()]), items);
}
