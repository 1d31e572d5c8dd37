// The types of expressions. A domain of integers is a set, and a relation is a set of tuples.

export type Type =
  | { kind: 'bool' }
  /** Members of an enum are integers from 1 that remember their type. */
  | { kind: 'int'; enum?: string }
  /** `conditional`: decision variables decide which elements it has. */
  | { kind: 'matrix'; of: Type; index: Type; conditional?: boolean }
  | { kind: 'set'; of: Type }
  | { kind: 'tuple'; items: Type[] }
  | { kind: 'function'; from: Type; to: Type }
  /** A domain of matrices, sets or functions. */
  | { kind: 'domain'; of: Type }
  /** Of the elements of `[]` and `{}`. */
  | { kind: 'nothing' }
  /** Of an expression whose fault has been reported. It passes every test, so that one fault gives one message. */
  | { kind: 'unknown' };

export const BOOL: Type = { kind: 'bool' };
export const INT: Type = { kind: 'int' };
export const NOTHING: Type = { kind: 'nothing' };
export const UNKNOWN: Type = { kind: 'unknown' };

export function matrixOf(of: Type, index: Type = INT): Type {
  return { kind: 'matrix', of, index };
}

export function setOf(of: Type): Type {
  return { kind: 'set', of };
}

export function isVague(type: Type): boolean {
  return type.kind === 'unknown' || type.kind === 'nothing';
}

export function isScalar(type: Type): boolean {
  return type.kind === 'int' || type.kind === 'bool' || isVague(type);
}

/** What a function can be applied to, and a set variable hold: a scalar, or a tuple of scalars. */
export function isKey(type: Type): boolean {
  return type.kind === 'tuple' ? type.items.every(isScalar) : isScalar(type);
}

/** What any other set can hold. */
export function isMember(type: Type): boolean {
  return type.kind === 'set' ? isMember(type.of) : isKey(type);
}

export function dimensions(type: Type): number {
  return type.kind === 'matrix' ? 1 + dimensions(type.of) : 0;
}

/** What a matrix of any depth holds. */
export function baseOf(type: Type): Type {
  return type.kind === 'matrix' ? baseOf(type.of) : type;
}

/** What a generator takes from a collection. */
export function itemOf(type: Type): Type | undefined {
  if (type.kind === 'function') return { kind: 'tuple', items: [type.from, type.to] };
  if (type.kind === 'set' || type.kind === 'matrix') return type.of.kind === 'nothing' ? INT : type.of;
  return type.kind === 'unknown' ? type : undefined;
}

/** The type of a domain's values, if `type` is that of a domain. */
export function valuesOf(type: Type): Type | undefined {
  if (type.kind === 'domain') return type.of;
  if (type.kind !== 'tuple') return type.kind === 'set' || type.kind === 'unknown' ? itemOf(type) : undefined;
  const items = type.items.map(valuesOf);
  return items.every((item) => item !== undefined) ? { kind: 'tuple', items } : undefined;
}

/** The type that covers both, if one does. A Boolean counts as an integer, and so does a member of an enum. */
export function unify(a: Type, b: Type): Type | undefined {
  if (a === b || b.kind === 'nothing' || a.kind === 'unknown') return a;
  if (isVague(a) || isVague(b)) return b;
  if (isScalar(a) && isScalar(b)) {
    if (a.kind !== 'int' || b.kind !== 'int' || !a.enum || !b.enum) return INT;
    return a.enum === b.enum ? a : undefined;
  }
  if (a.kind === 'matrix' && b.kind === 'matrix') {
    const of = unify(a.of, b.of);
    return of && matrixOf(of, unify(a.index, b.index));
  }
  if (a.kind === 'set' && b.kind === 'set') {
    const of = unify(a.of, b.of);
    return of && setOf(of);
  }
  if (a.kind === 'tuple' && b.kind === 'tuple' && a.items.length === b.items.length) {
    const items = a.items.map((item, i) => unify(item, b.items[i]));
    return items.every((item) => item !== undefined) ? { kind: 'tuple', items } : undefined;
  }
  if (a.kind !== 'function' || b.kind !== 'function') return undefined;
  const [from, to] = [unify(a.from, b.from), unify(a.to, b.to)];
  return from && to && { kind: 'function', from, to };
}

/** For a message: "a 2-D matrix of integers". */
export function describeType(type: Type): string {
  switch (type.kind) {
    case 'bool':
      return 'a Boolean';
    case 'int':
      return type.enum ? `a member of ${type.enum}` : 'an integer';
    case 'matrix':
      if (baseOf(type).kind === 'nothing') return 'an empty matrix';
      return `a ${dimensions(type) > 1 ? `${dimensions(type)}-D ` : ''}matrix of ${plural(baseOf(type))}`;
    case 'set':
      return type.of.kind === 'tuple' ? 'a relation' : `a set or domain of ${plural(type.of)}`;
    case 'tuple':
      return `a tuple of ${type.items.length}`;
    case 'function':
    case 'domain':
      return `a ${type.kind}`;
    default:
      return 'a value';
  }
}

function plural(type: Type): string {
  if (type.kind === 'int') return type.enum ?? 'integers';
  if (type.kind === 'bool') return 'Booleans';
  return isVague(type) ? 'values' : `${type.kind}s`;
}
