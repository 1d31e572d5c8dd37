// The syntax tree. The parser makes it, and the checker fills in each expression's `Facts`.
import type { Span } from '../base/error.js';
import type { Word } from './annotations.js';
import { UNKNOWN, type Type } from './types.js';

export interface Name extends Span {
  name: string;
}

/** What the checker finds out about an expression. */
export interface Facts {
  type: Type;
  /** Free of decision variables. */
  constant: boolean;
  /** One bit for the slot of each quantified name that it uses and does not bind. */
  free: bigint;
}

/** `a`, `a..b`, `a..` or `..b`. */
export type Range = { only: Expression } | { only?: undefined; from?: Expression; to?: Expression };

/** A name, or a tuple of patterns. Slots count the names in scope, so an inner name has a higher one. */
export type Pattern = (Name & { slot: number }) | Pattern[];

export interface Generator {
  kind: 'generator';
  patterns: Pattern[];
  over: Expression;
  /** Written with `:`, not with `in` or `<-`. */
  isDomain: boolean;
}

export type Clause = Generator | { kind: 'condition'; test: Expression };

export interface Attribute extends Name {
  value?: Expression;
}

export type Form =
  | { kind: 'literal'; value: number | boolean }
  /** `slot` is set for a quantified name. */
  | { kind: 'name'; name: string; slot?: number }
  /** Prefix minus is `negate`, and `|x|` is `abs`. `/\`, `\/` and `xor` take any number of operands. */
  | { kind: 'operation'; operator: string; operands: Expression[] }
  /** Operators that group to the left. Kept flat, so that a long sum is not a deep tree. */
  | { kind: 'chain'; operators: string[]; operands: Expression[] }
  /** Null is `..`. */
  | { kind: 'index'; target: Expression; indices: (Expression | null)[] }
  /** `target` is set where the name is the model's own function or relation. */
  | { kind: 'call'; name: string; operands: Expression[]; target?: Expression }
  | { kind: 'tuple'; items: Expression[] }
  | { kind: 'matrix'; items: Expression[]; index?: Expression }
  /** `{…}`, `int(…)`, or `E(…)` for some members of the enum `within`. */
  | { kind: 'set'; ranges: Range[]; isDomain: boolean; within?: Expression }
  /** `function(a --> b, …)`, as tuples. */
  | { kind: 'mapping'; items: Expression[] }
  | { kind: 'comprehension'; body: Expression; clauses: Clause[]; index?: Expression; isSet: boolean }
  | { kind: 'quantifier'; operator: 'forAll' | 'exists' | 'sum'; clauses: Clause[]; body: Expression }
  | { kind: 'typed'; value: Expression; domain: Expression }
  | { kind: 'bool' }
  /** `parts` are a matrix's indices then its elements, a function's two sides, or a set's members. */
  | { kind: 'domain'; of: 'matrix' | 'set' | 'function' | 'relation'; parts: Expression[]; attributes: Attribute[] };

export type Expression = Form & Span & Facts;

export type Node<Kind extends Form['kind']> = Expression & { kind: Kind };

/** A name that a given declares by using it as a bound of an index, as `n` in `[int(1..n)]`. */
export interface Inferred extends Name {
  dimension: number;
  bound: 'from' | 'to';
  /** The bound at the other end. */
  other: Expression;
}

/** A named expression, or a named text in the pieces that it is written in. */
export type Definition = { kind: 'definition'; name: Name; parameters: Name[] } & (
  { value: Expression; words?: undefined } | { value?: undefined; words: Word[] }
);

/** `isDefault` marks a letting that gives way to an earlier declaration of its name. */
export type Statement = { isDefault?: boolean } & (
  | Definition
  /** With `needs`, the file is read only for a puzzle that gives one of those parameters. */
  | { kind: 'include'; path: Word; needs: Name[] }
  | { kind: 'given'; names: Name[]; domain: Expression; inferred: Inferred[] }
  | { kind: 'givenDomain'; names: Name[] }
  | { kind: 'letting'; name: Name; domain?: Expression; value: Expression; isDomain: boolean }
  /** With no members, it is a given. */
  | { kind: 'enum'; name: Name; members?: Name[] }
  | { kind: 'find'; names: Name[]; domain: Expression }
  | { kind: 'where' | 'constraint' | 'branching'; value: Expression }
  /** A declaration with a syntax error, and the names that it may have meant to declare. */
  | { kind: 'broken'; words: string[] }
);

/** The names that a statement declares outright. */
export function namesOf(statement: Statement): Name[] {
  if ('names' in statement) return statement.names;
  return 'name' in statement ? [statement.name] : [];
}

/** The expressions directly inside one. */
export function children(node: Expression): Expression[] {
  switch (node.kind) {
    case 'literal':
    case 'name':
    case 'bool':
      return [];
    case 'operation':
    case 'chain':
      return node.operands;
    case 'call':
      return node.target ? [node.target, ...node.operands] : node.operands;
    case 'index':
      return present([node.target, ...node.indices]);
    case 'tuple':
    case 'mapping':
      return node.items;
    case 'matrix':
      return node.index ? [...node.items, node.index] : node.items;
    case 'set':
      return present([
        node.within,
        ...node.ranges.flatMap((range) => (range.only ? [range.only] : [range.from, range.to])),
      ]);
    case 'comprehension':
      return present([...node.clauses.map(clausePart), node.body, node.index]);
    case 'quantifier':
      return [...node.clauses.map(clausePart), node.body];
    case 'typed':
      return [node.value];
    case 'domain':
      return present([...node.parts, ...node.attributes.map((attribute) => attribute.value)]);
  }
}

function clausePart(clause: Clause): Expression {
  return clause.kind === 'generator' ? clause.over : clause.test;
}

function present(nodes: (Expression | null | undefined)[]): Expression[] {
  return nodes.filter((node): node is Expression => Boolean(node));
}

/** A use of a name, not yet checked. */
export function useOf({ name, source, start }: Omit<Name, 'end'>): Node<'name'> {
  return { kind: 'name', name, source, start, end: start + name.length, type: UNKNOWN, constant: true, free: 0n };
}

/** A deep copy of syntax that has not been checked. The checker writes on a tree, so each use needs its own. */
export function copy<T>(tree: T): T {
  if (Array.isArray(tree)) return tree.map(copy) as T;
  if (typeof tree !== 'object' || tree === null) return tree;
  const twin = { ...tree };
  for (const key in twin) if (key !== 'source' && key !== 'type') twin[key] = copy(twin[key]);
  return twin;
}

/** The text of a span for a message: on one line, and short. */
export function quote({ source, start, end }: Span): string {
  const text = source.text.slice(start, Math.min(end, start + 200)).replace(/(\s|\$.*)+/g, ' ');
  return `'${text.length > 60 ? `${text.slice(0, 57)}...` : text}'`;
}
