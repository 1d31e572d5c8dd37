// The types of calls: of a built-in function, or of the model's own function or relation.
import { counted } from '../../base/error.js';
import { didYouMean } from '../../base/spelling.js';
import { builtins, unsupportedFunctions } from '../builtins.js';
import type { Expression, Node } from '../syntax.js';
import {
  BOOL,
  describeType,
  dimensions,
  isKey,
  isScalar,
  isVague,
  matrixOf,
  NOTHING,
  setOf,
  unify,
  UNKNOWN,
  type Type,
} from '../types.js';
import type { Checker } from './checker.js';

const borrowedFunctions = new Map([
  ['abs', "write '|x|'"],
  ['not', "write '!x'"],
  ['len', "did you mean 'length'?"],
  ['all', "did you mean 'and'?"],
  ['any', "did you mean 'or'?"],
  ['pow', "write 'a ** b'"],
  ['mod', "write 'a % b'"],
  ['distinct', "did you mean 'allDiff'?"],
]);

export function checkCall(checker: Checker, node: Node<'call'>): Type {
  const { name, operands } = node;
  const builtin = builtins.get(name);
  const own = checker.scope.typeOf(name);
  node.target = undefined;
  if (own && (!builtin || own.kind === 'function' || (own.kind === 'set' && own.of.kind === 'tuple'))) {
    return application(checker, node);
  }
  const last = builtin ? builtin.parameters.length - 1 : 0;
  const types = operands.map((operand, i) =>
    checker.check(operand, !builtin || builtin.parameters[Math.min(i, last)].conditional),
  );
  if (name === 'relation') return relation(checker, node);
  if (!builtin) {
    const span = { source: node.source, start: node.start, end: node.start + name.length };
    if (unsupportedFunctions.has(name)) return checker.fault(`'${name}' is not supported`, span);
    const hint = borrowedFunctions.get(name);
    const guess = hint ? `; ${hint}` : didYouMean(name, [...builtins.keys(), ...checker.scope.names()]);
    return checker.fault(`unknown function '${name}'${guess}`, span);
  }
  const { form, parameters, repeats, result } = builtin;
  const otherwise = typeof result === 'function' ? UNKNOWN : result;
  if (name === 'flatten' && operands.length === 2) return flattenSome(checker, operands[0], operands[1]);
  if (repeats ? !operands.length : operands.length !== parameters.length) {
    const hint = parameters.length === 1 && operands.length > 1 && types.every(isScalar) ? "; put them in '[…]'" : '';
    checker.fault(`'${name}' cannot take ${counted(operands.length, 'argument')}: it is written ${form}${hint}`, node);
    return otherwise;
  }
  for (const [i, operand] of operands.entries()) {
    const { accepts, wanted, constant } = parameters[Math.min(i, last)];
    if (!accepts(operand.type) || operand.type === UNKNOWN) {
      return checker.mismatch(operand, wanted, `; the form is ${form}`) && otherwise;
    }
    if (constant) checker.requireConstant(operand, `this argument of '${name}'`);
  }
  if (typeof result !== 'function') return result;
  const type = result(types);
  if (!type) {
    return checker.fault(
      `'${name}' cannot take ${types.slice(0, 3).map(describeType).join(' and ')}: it is written ${form}`,
      node,
    );
  }
  if ((name === 'if' || name === 'catchUndef') && !isScalar(type)) {
    checker.requireConstant(operands[0], `unless '${name}' gives a scalar, its first argument`);
  }
  return type;
}

function flattenSome(checker: Checker, count: Expression, matrix: Expression): Type {
  let { type } = matrix;
  if (type.kind !== 'matrix') return checker.mismatch(matrix, 'a matrix');
  const most = dimensions(type) - 1;
  if (count.kind !== 'literal' || typeof count.value !== 'number' || count.value < 0 || count.value > most) {
    return checker.fault(`this must be a number from 0 to ${most}, as the matrix has ${most + 1} dimensions`, count);
  }
  for (let i = 0; i <= count.value && type.kind === 'matrix'; i++) type = type.of;
  return matrixOf(type);
}

function relation(checker: Checker, node: Node<'call'>): Type {
  const of = node.operands.reduce((type, item) => checker.join(type, item), NOTHING);
  return (of.kind === 'tuple' || isVague(of)) && isKey(of)
    ? setOf(of)
    : checker.fault('a relation is a list of tuples', node);
}

/** `f(x)` for a function; `r(x, y)` for a relation, where `_` keeps a component. */
function application(checker: Checker, node: Node<'call'>): Type {
  const { name, source, start, operands } = node;
  node.target = {
    kind: 'name',
    name,
    source,
    start,
    end: start + name.length,
    type: UNKNOWN,
    constant: true,
    free: 0n,
  };
  const type = checker.check(node.target);
  const isHole = (operand: Expression): boolean =>
    type.kind === 'set' && operand.kind === 'name' && operand.name === '_';
  const items = operands.map((operand) => (isHole(operand) ? (operand.type = NOTHING) : checker.check(operand)));
  const from = type.kind === 'function' ? type.from : type.kind === 'set' && type.of.kind === 'tuple' && type.of;
  if (!from) {
    return checker.mismatch(
      node.target,
      'a function or relation',
      type.kind === 'matrix' ? `; write '${name}[…]'` : '',
    );
  }
  const whole = items.length === 1 && (type.kind === 'function' || items[0].kind === 'tuple');
  const given: Type = whole ? items[0] : { kind: 'tuple', items };
  if (!isKey(given) || !unify(from, given)) {
    return checker.fault(`'${name}' takes ${describeType(from)}, not ${describeType(given)}`, node);
  }
  if (type.kind === 'function') return type.to;
  const kept = from.kind === 'tuple' ? from.items.filter((_, i) => !whole && isHole(operands[i])) : [];
  return kept.length ? setOf({ kind: 'tuple', items: kept }) : BOOL;
}
