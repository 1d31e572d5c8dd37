// The types of operators and of indexing.
import { quote, type Node } from '../syntax.js';
import {
  baseOf,
  BOOL,
  describeType,
  dimensions,
  INT,
  isMember,
  isScalar,
  itemOf,
  matrixOf,
  unify,
  UNKNOWN,
  type Type,
} from '../types.js';
import type { Checker } from './checker.js';

const connectives = new Set(['!', '/\\', '\\/', 'xor', '->', '<->']);

export function checkOperation(checker: Checker, { operator, operands }: Node<'operation'>): Type {
  if (connectives.has(operator)) {
    for (const operand of operands) checker.boolean(operand);
    return BOOL;
  }
  if (operator === 'negate' || operator === '**') {
    for (const operand of operands) checker.integer(operand);
    return INT;
  }
  const [left, right] = operands;
  const [a, b] = operands.map((operand) => checker.check(operand));
  const need = (wanted: string, test: (type: Type) => boolean, hint?: string): boolean =>
    operands.every((operand) => test(operand.type) || !checker.mismatch(operand, wanted, hint));
  if (operator === 'abs') {
    need('an integer or a set', (type) => isScalar(type) || itemOf(type) !== undefined);
    return INT;
  }
  // A chain of comparisons has been reported by the parser.
  if (operands.length > 2) return BOOL;
  if (operator === 'in') {
    if (b.kind !== 'set') checker.mismatch(right, 'a set or domain', b.kind === 'matrix' ? "; use 'toSet(…)'" : '');
    else if (!isMember(a) || !unify(a, b.of)) checker.mismatch(left, describeType(itemOf(b)!));
  } else if (operator.endsWith('lex')) {
    need('a 1-D matrix', (type) => type.kind === 'matrix' && isScalar(type.of));
  } else if (operator.startsWith('su')) {
    if (need('a set', (type) => type.kind === 'set' || type.kind === 'function')) checker.join(a, right);
  } else if (operator === '=' || operator === '!=') {
    if (need('a value', (type) => type.kind !== 'domain')) checker.join(a, right);
  } else if (need('an integer', isScalar, a.kind === 'matrix' ? `; '${operator}lex' compares matrices` : '')) {
    checker.join(a, right);
  }
  return BOOL;
}

export function checkChain(checker: Checker, { operators, operands }: Node<'chain'>): Type {
  const types = operands.map((operand) => checker.check(operand));
  if (types.includes(UNKNOWN)) return UNKNOWN;
  const ofSets = /^[ui]/.test(operators[0]) || (operators[0] === '-' && types[0].kind === 'set');
  let result = ofSets ? types[0] : INT;
  for (const [i, operand] of operands.entries()) {
    const operator = operators[Math.max(0, i - 1)];
    if (ofSets ? operand.type.kind !== 'set' : !isScalar(operand.type)) {
      return checker.mismatch(operand, ofSets ? 'a set or domain' : 'an integer');
    }
    if (operator !== '-' && /^[ui]/.test(operator) !== ofSets) {
      return checker.fault(`'${operator}' does not apply to ${ofSets ? 'sets' : 'integers'}`, operand);
    }
    if (ofSets) result = checker.join(result, operand);
  }
  return result;
}

export function checkIndex(checker: Checker, node: Node<'index'>): Type {
  const { target, indices } = node;
  let type = checker.check(target);
  for (const index of indices) if (index) checker.integer(index);
  if (type.kind === 'tuple') {
    const [first] = indices;
    const item = indices.length === 1 && first?.kind === 'literal' && type.items[Number(first.value) - 1];
    return item || checker.fault(`a tuple of ${type.items.length} takes one index, written as a number from 1`, node);
  }
  if (type.kind !== 'matrix') {
    return checker.mismatch(target, 'a matrix', type.kind === 'function' ? "; write 'f(x)'" : '');
  }
  const depth = dimensions(type);
  const kept: Type[] = [];
  for (const index of indices) {
    if (type.kind === 'unknown') return type;
    if (type.kind !== 'matrix') {
      return checker.fault(
        `${quote(target)} takes ${depth} ${depth > 1 ? 'indices' : 'index'}, not ${indices.length}`,
        node,
      );
    }
    if (index) checker.join(type.index, index, isScalar(index.type) ? index.type : INT);
    else kept.push(type.index);
    type = type.of;
  }
  if (!indices.every((index) => !index || index.constant) && !isScalar(baseOf(type))) {
    return checker.fault('only a matrix of integers or Booleans can be indexed by a decision variable', node);
  }
  return kept.reduceRight((of, index) => matrixOf(of, index), type.kind === 'nothing' ? INT : type);
}
