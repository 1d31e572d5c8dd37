// The types of quantifiers and comprehensions, and of the names that they bind.
import { children, type Clause, type Expression, type Generator, type Node, type Pattern } from '../syntax.js';
import { baseOf, BOOL, describeType, INT, isKey, isMember, itemOf, setOf, UNKNOWN, type Type } from '../types.js';
import type { Checker } from './checker.js';

export function checkLoop(checker: Checker, node: Node<'comprehension' | 'quantifier'>): Type {
  const { depth } = checker.scope;
  let conditional = false;
  node.clauses = node.clauses.map((written, place) => {
    const clause = asGenerator(checker, written) ?? written;
    if (clause.kind === 'condition') {
      checker.boolean(clause.test);
      conditional ||= !clause.test.constant;
    } else {
      if (place > 0) refuseLostCondition(checker, clause);
      generator(checker, clause, depth);
      conditional ||= !clause.over.constant && !hasFixedShape(clause.over);
    }
    return clause;
  });
  const { body } = node;
  if (node.kind === 'comprehension') checker.check(body);
  else if (node.operator === 'sum') checker.integer(body);
  else checker.boolean(body);
  checker.scope.leave(depth);
  if (node.kind === 'quantifier') return node.operator === 'sum' ? INT : BOOL;
  if (node.isSet)
    return isMember(body.type) ? setOf(body.type) : checker.mismatch(body, 'an integer, a tuple or a set');
  const type = checker.matrix(body.type, node);
  if (!conditional || type.kind !== 'matrix') return type;
  if (node.index || !isKey(body.type)) {
    return checker.fault(
      'a comprehension with a condition on decision variables must list scalars, with no index domain',
      node,
    );
  }
  return { ...type, conditional };
}

/** In `i : N, flag, j : N`, the Boolean `flag` reads as one more name to range over `N`, and would be tested nowhere. */
function refuseLostCondition(checker: Checker, { patterns: [first, second] }: Generator): void {
  if (!second || Array.isArray(first) || checker.scope.typeOf(first.name)?.kind !== 'bool') return;
  const { name } = first;
  checker.fault(`'${name}' could be a condition or a new name here; write '${name} = true', or rename it`, first);
}

function generator(checker: Checker, { patterns, over, isDomain }: Generator, first: number): void {
  // In `i, j : D`, D is evaluated for `j` while `i` has a value, so a loop inside D must keep clear of its slot.
  const { scope } = checker;
  const live = (patterns.slice(0, -1) as unknown[]).flat(Infinity).length;
  scope.depth += live;
  let type = isDomain
    ? checker.domain(over)
    : (itemOf(checker.check(over, true)) ?? checker.mismatch(over, 'a set or a matrix'));
  scope.depth -= live;
  if (isDomain && over.type.kind !== 'set' && !isKey(baseOf(type))) {
    type = checker.fault('quantifying over every set or function is not supported', over);
  }
  const bind = (pattern: Pattern, of: Type): void => {
    if (!Array.isArray(pattern)) {
      if (checker.scope.depth >= checker.limits.nesting) checker.tooDeep(pattern);
      return checker.scope.bind(pattern, of, isDomain || hasConstantItems(over), first);
    }
    const items = of.kind === 'tuple' && of.items.length === pattern.length ? of.items : undefined;
    if (!items && of.kind !== 'unknown') {
      checker.fault(`each item here is ${describeType(of)}, not a tuple of ${pattern.length}`, over);
    }
    pattern.forEach((inner, i) => bind(inner, items?.[i] ?? UNKNOWN));
  };
  for (const pattern of patterns) bind(pattern, type);
}

/** Essence's `i <- m` parses as `i < -m`. It is a generator where `i` is not yet a name. */
function asGenerator(checker: Checker, clause: Clause): Generator | undefined {
  if (clause.kind !== 'condition' || clause.test.kind !== 'operation' || clause.test.operator !== '<') return undefined;
  const [left, right] = clause.test.operands;
  const names = left.kind === 'tuple' ? left.items : [left];
  const patterns = names.flatMap((name) => (name.kind === 'name' ? [{ ...name, slot: -1 }] : []));
  if (patterns.length < names.length || (left.kind === 'name' && checker.scope.typeOf(left.name))) return undefined;
  const over = right.source.text[right.start - 1] === '<' && withoutMinus(right);
  return over
    ? { kind: 'generator', patterns: left.kind === 'tuple' ? [patterns] : patterns, over, isDomain: false }
    : undefined;
}

function withoutMinus(node: Expression): Expression | undefined {
  if (node.kind === 'operation') return node.operator === 'negate' ? node.operands[0] : undefined;
  const first = node.kind === 'chain' && withoutMinus(node.operands[0]);
  return first ? { ...node, start: first.start, operands: node.operands.with(0, first) } : undefined;
}

/** Whether this is a matrix whose index domains, and whose being defined, no decision variable affects. */
export function hasFixedShape(node: Expression | undefined): boolean {
  if (node?.type.kind !== 'matrix' || node.type.conditional) return false;
  const isFixed = (inner: Expression): boolean =>
    inner.constant ||
    inner.kind === 'name' ||
    inner.type.kind === 'bool' ||
    (inner.kind === 'index'
      ? isFixed(inner.target) && inner.indices.every((index) => !index || index.constant)
      : (inner.kind === 'matrix' ||
          inner.kind === 'comprehension' ||
          (inner.kind === 'call' && /^(flatten|cat|list)$/.test(inner.name))) &&
        children(inner).every(isFixed));
  return isFixed(node);
}

/** The candidates for a set variable are known, even though its members are not. */
function hasConstantItems(node: Expression): boolean {
  if (node.constant || (node.kind === 'name' && node.type.kind === 'set' && node.slot === undefined)) return true;
  if (node.kind === 'call') {
    return node.type.kind === 'set' && (Boolean(node.target) || /^(defined|preImage)$/.test(node.name));
  }
  return node.kind === 'chain' && node.operands.every(hasConstantItems);
}
