// Makes ground formulas and terms, and folds what is constant.
import { Domain } from './domain.js';
import type { Formula, Term } from './formula.js';

export type Scalar = Formula | Term;

/** A longer `and`, `or` or sum stays whole inside another: it may be shared, and copying it would be quadratic. */
const MOST_COPIED = 64;

export function not(operand: Formula): Formula {
  if (typeof operand === 'boolean') return !operand;
  return operand.kind === 'not' ? operand.operand : { kind: 'not', operand };
}

export function junction(kind: 'and' | 'or', formulas: readonly Formula[]): Formula {
  const decisive = kind === 'or';
  const operands: Formula[] = [];
  for (let i = 0; i < formulas.length; i++) {
    const formula = formulas[i];
    if (typeof formula === 'boolean') {
      if (formula === decisive) return decisive;
    } else if (formula.kind === kind && formula.operands.length <= MOST_COPIED) operands.push(...formula.operands);
    else operands.push(formula);
  }
  // The copy has no spare room, which matters over a million small formulas.
  return operands.length > 1 ? { kind, operands: operands.slice() } : (operands[0] ?? !decisive);
}

export function and(operands: readonly Formula[]): Formula {
  return junction('and', operands);
}

export function or(operands: readonly Formula[]): Formula {
  return junction('or', operands);
}

export function implies(left: Formula, right: Formula): Formula {
  return left === true ? right : junction('or', [not(left), right]);
}

export function iff(left: Formula, right: Formula): Formula {
  if (typeof left === 'boolean') return left ? right : not(right);
  if (typeof right === 'boolean') return right ? left : not(left);
  return { kind: 'iff', left, right };
}

export function xor(operands: readonly Formula[]): Formula {
  return operands.length ? balanced(operands, (left, right) => not(iff(left, right))) : false;
}

/** Joins at least one item in a tree of the least depth, so that nothing downstream recurses far. */
export function balanced<T>(items: readonly T[], join: (left: T, right: T) => T, from = 0, to = items.length): T {
  if (to - from === 1) return items[from];
  const middle = (from + to) >> 1;
  return join(balanced(items, join, from, middle), balanced(items, join, middle, to));
}

export function toInt(operand: Formula): Term {
  return typeof operand === 'boolean' ? Number(operand) : { kind: 'toInt', operand };
}

export function isFormula(scalar: Scalar): boolean {
  if (typeof scalar !== 'object') return typeof scalar === 'boolean';
  switch (scalar.kind) {
    case 'cell':
      return scalar.variable.domain.type === 'bool';
    case 'not':
    case 'and':
    case 'or':
    case 'iff':
    case 'equal':
    case 'atMost':
    case 'in':
    case 'allDifferent':
    case 'table':
    case 'connected':
    case 'noSubloop':
    case 'pieces':
    case 'reach':
      return true;
    default:
      return false;
  }
}

export function asTerm(scalar: Scalar): Term {
  return isFormula(scalar) ? toInt(scalar as Formula) : (scalar as Term);
}

/** Bounds on a term's values that are quick to find, and may be loose. */
export function bounds(term: Term, depth = 2): [number, number] {
  if (typeof term === 'number') return [term, term];
  if (term.kind === 'toInt') return [0, 1];
  if (term.kind === 'cell') {
    const { values } = term.variable.domain;
    return values.length ? [values[0], values[values.length - 1]] : [0, 0];
  }
  if (term.kind !== 'sum' || !depth || term.operands.length > 8) return [-Infinity, Infinity];
  let [least, greatest] = [term.constant, term.constant];
  for (const [i, operand] of term.operands.entries()) {
    const [a, b] = bounds(operand, depth - 1).map((bound) => bound * term.weights[i]);
    least += Math.min(a, b);
    greatest += Math.max(a, b);
  }
  return Number.isSafeInteger(least) && Number.isSafeInteger(greatest) ? [least, greatest] : [-Infinity, Infinity];
}

export function equal(left: Term, right: Term): Formula {
  if (left === right) return true;
  if (typeof left === 'number') return typeof right === 'number' ? false : equal(right, left);
  if (left.kind === 'toInt') {
    if (typeof right === 'number') return right === 1 ? left.operand : right === 0 && not(left.operand);
    if (right.kind === 'toInt') return iff(left.operand, right.operand);
  } else if (left.kind === 'cell' && typeof right === 'number') {
    const { values } = left.variable.domain;
    if (right < values[0] || right > values[values.length - 1]) return false;
  }
  return { kind: 'equal', left, right };
}

export function atMost(left: Term, right: Term): Formula {
  if (typeof left === 'number' && typeof right === 'number') return left <= right;
  return left === right || { kind: 'atMost', left, right };
}

export function less(left: Term, right: Term): Formula {
  if (typeof right === 'number') return typeof left === 'number' ? left < right : atMost(left, right - 1);
  return typeof left === 'number' ? atMost(left + 1, right) : not(atMost(right, left));
}

/** Past this many values, membership is stated by ranges. */
const MOST_LISTED = 256;

export function within(operand: Term, domain: Domain): Formula {
  if (typeof operand === 'number') return domain.has(operand);
  const possible = Domain.range(...bounds(operand));
  const wanted = domain.intersect(possible);
  if (wanted.equals(possible)) return true;
  if (wanted.size < 2) return wanted.size === 1 && equal(operand, wanted.least);
  if (wanted.size <= Math.max(MOST_LISTED, wanted.bounds.length)) return { kind: 'in', operand, values: wanted.values };
  const between = ([least, greatest]: number[]): Formula =>
    and([
      least === possible.least || atMost(least, operand),
      greatest === possible.greatest || atMost(operand, greatest),
    ]);
  return or(wanted.ranges.map(between));
}

/** Thrown for a constant that a double cannot hold. The compiler knows where, and reports it. */
export class Overflow extends Error {}

/** Also turns -0 into 0. */
export function exact(value: number): number {
  if (value > Number.MAX_SAFE_INTEGER || value < Number.MIN_SAFE_INTEGER) throw new Overflow();
  return value + 0;
}

/** Each term has the weight 1, unless `factors` gives another. */
export function sum(terms: readonly Term[], factors?: readonly number[]): Term {
  const operands: Term[] = [];
  const weights: number[] = [];
  let constant = 0;
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i];
    const factor = factors ? factors[i] : 1;
    if (typeof term === 'number') constant = exact(constant + exact(factor * term));
    else if (factor === 0) continue;
    else if (term.kind === 'sum' && term.operands.length <= MOST_COPIED) {
      operands.push(...term.operands);
      for (const weight of term.weights) weights.push(exact(factor * weight));
      constant = exact(constant + exact(factor * term.constant));
    } else {
      operands.push(term);
      weights.push(factor);
    }
  }
  if (!operands.length) return constant;
  if (operands.length === 1 && weights[0] === 1 && constant === 0) return operands[0];
  return { kind: 'sum', operands: operands.slice(), weights: weights.slice(), constant };
}

export function times(left: Term, right: Term): Term {
  if (typeof left === 'number') return typeof right === 'number' ? exact(left * right) : sum([right], [left]);
  if (typeof right === 'number') return sum([left], [right]);
  if (left.kind === 'toInt') {
    return right.kind === 'toInt' ? toInt(and([left.operand, right.operand])) : choose(left.operand, right, 0);
  }
  return right.kind === 'toInt' ? times(right, left) : { kind: 'times', left, right };
}

export function mod(left: Term, right: Term): Term {
  if (right === 0) return 0;
  if (typeof left !== 'number' || typeof right !== 'number') return { kind: 'mod', left, right };
  const rest = left % right;
  return rest !== 0 && rest < 0 !== right < 0 ? rest + right : rest + 0;
}

export function divide(left: Term, right: Term): Term {
  if (right === 0 || right === 1) return right && left;
  if (typeof left !== 'number' || typeof right !== 'number') return { kind: 'divide', left, right };
  if (!Number.isSafeInteger(left)) {
    const quotient = BigInt(left) / BigInt(right);
    return exact(Number(quotient) - Number(left % right !== 0 && right < 0));
  }
  // Taking the remainder off first keeps the quotient exact near 2**53.
  const rest = left % right;
  return (left - rest) / right - Number(rest !== 0 && rest < 0 !== right < 0) + 0;
}

export function power(left: Term, right: Term): Term {
  if (typeof left !== 'number' || typeof right !== 'number') return { kind: 'power', left, right };
  if (right < 0 || (left === 0 && right === 0)) return 0;
  if (Math.abs(left) < 2) return right % 2 ? left : left * left;
  let result = 1;
  for (let i = 0; i < right; i++) result = exact(result * left);
  return result;
}

export function abs(operand: Term): Term {
  return typeof operand === 'number' ? Math.abs(operand) : { kind: 'abs', operand };
}

/** Of at least one term. */
export function extreme(kind: 'min' | 'max', terms: readonly Term[]): Term {
  const operands = terms.filter((term) => typeof term !== 'number') as Term[];
  const constants = terms.filter((term) => typeof term === 'number');
  if (constants.length) operands.push(constants.reduce((a, b) => Math[kind](a, b)));
  return operands.length === 1 ? operands[0] : { kind, operands };
}

export function element(index: Term, keys: readonly number[], options: readonly Term[], otherwise: Term): Term {
  if (typeof index === 'number') return options[keys.indexOf(index)] ?? otherwise;
  if (options.every((option) => option === otherwise)) return otherwise;
  return { kind: 'element', index, keys, options, otherwise };
}

export function choose(condition: Formula, then: Term, otherwise: Term): Term {
  return element(toInt(condition), [1], [then], otherwise);
}

export function allDifferent(operands: readonly Term[], except?: number): Formula {
  const constants = operands.filter((operand) => typeof operand === 'number' && operand !== except);
  if (new Set(constants).size < constants.length) return false;
  if (operands.length < 2 || operands.every((operand) => typeof operand === 'number')) return true;
  return except === undefined ? { kind: 'allDifferent', operands } : { kind: 'allDifferent', operands, except };
}
