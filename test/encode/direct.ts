// The encoder's naive twin: ground constraints built by hand or at random, and evaluated directly.
import type { Formula, Term } from '../../src/ground/formula.js';
import type { Cell, Instance, Variable } from '../../src/ground/instance.js';
import type { Random } from '../support/random.js';

const span = { source: { name: 'test', text: '' }, start: 0, end: 0 };

export const range = (low: number, high: number) => Array.from({ length: high - low + 1 }, (_, k) => low + k);

/** Collects cells. `$#VAR`s must be made first. */
export class Cells {
  readonly all: Cell[] = [];

  add(values: number[] | 'bool', role: Variable['role'] = 'var'): Cell {
    const domain = values === 'bool' ? { type: 'bool' as const, values: [0, 1] } : { type: 'int' as const, values };
    const variable: Variable = { name: `x${this.all.length}`, role, declaredAs: 'matrix', indices: [], domain, span };
    this.all.push({ kind: 'cell', id: this.all.length, variable, index: [] });
    return this.all.at(-1)!;
  }

  instance(...formulas: Formula[]): Instance {
    return {
      variables: this.all.map((cell) => cell.variable),
      cells: this.all,
      constraints: formulas.map((formula) => ({ formula, span })),
      reveals: [],
      constants: new Map(),
      parameters: {},
    };
  }
}

export const not = (operand: Formula): Formula => ({ kind: 'not', operand });
export const implies = (a: Formula, b: Formula): Formula => ({ kind: 'or', operands: [not(a), b] });
export const equal = (left: Term, right: Term): Formula => ({ kind: 'equal', left, right });
export const atMost = (left: Term, right: Term): Formula => ({ kind: 'atMost', left, right });
export const toInt = (operand: Formula): Term => ({ kind: 'toInt', operand });
export const sum = (operands: Term[], weights = operands.map(() => 1), constant = 0): Term => ({
  kind: 'sum',
  operands,
  weights,
  constant,
});

export function holds(formula: Formula, values: number[]): boolean {
  if (typeof formula === 'boolean') return formula;
  const all = (terms: readonly Term[]) => terms.map((term) => valueOf(term, values));
  switch (formula.kind) {
    case 'cell':
      return values[formula.id] === 1;
    case 'not':
      return !holds(formula.operand, values);
    case 'and':
      return formula.operands.every((operand) => holds(operand, values));
    case 'or':
      return formula.operands.some((operand) => holds(operand, values));
    case 'iff':
      return holds(formula.left, values) === holds(formula.right, values);
    case 'equal':
      return valueOf(formula.left, values) === valueOf(formula.right, values);
    case 'atMost':
      return valueOf(formula.left, values) <= valueOf(formula.right, values);
    case 'in':
      return formula.values.includes(valueOf(formula.operand, values));
    case 'allDifferent':
      return all(formula.operands).every((value, k, taken) => value === formula.except || taken.indexOf(value) === k);
    case 'table':
      return formula.rows.some((row) => row.join() === all(formula.operands).join());
  }
}

export function valueOf(term: Term, values: number[]): number {
  if (typeof term === 'number') return term;
  const of = (inner: Term) => valueOf(inner, values);
  switch (term.kind) {
    case 'cell':
      return values[term.id];
    case 'toInt':
      return holds(term.operand, values) ? 1 : 0;
    case 'sum':
      return term.operands.reduce<number>((total, operand, k) => total + term.weights[k] * of(operand), term.constant);
    case 'abs':
      return Math.abs(of(term.operand));
    case 'min':
    case 'max':
      return Math[term.kind](...term.operands.map(of));
    case 'element':
      return of(term.options[term.keys.indexOf(of(term.index))] ?? term.otherwise);
  }
  const [a, b] = [of(term.left), of(term.right)];
  if (term.kind === 'times') return a * b;
  if (term.kind === 'power') return b < 0 || (a === 0 && b === 0) ? 0 : a ** b;
  if (b === 0) return 0;
  return term.kind === 'divide' ? Math.floor(a / b) : ((a % b) + b) % b;
}

export function assignments(domains: (readonly number[])[]): number[][] {
  return domains.reduce<number[][]>((rows, values) => rows.flatMap((row) => values.map((v) => [...row, v])), [[]]);
}

export function randomFormula(random: Random, cells: Cell[], depth: number): Formula {
  const flags = cells.filter((cell) => cell.variable.domain.type === 'bool');
  const integers = cells.filter((cell) => cell.variable.domain.type === 'int');
  const several = <T>(make: () => T, fewest = 1) => range(1, random.between(fewest, 4)).map(make);
  const someValues = () => range(-3, 7).filter(() => random.below(2) === 0);
  const made: Formula[] = [];

  const term = (depth: number): Term => {
    if (depth <= 0) return random.below(5) === 0 ? random.between(-2, 5) : random.pick(integers);
    const inner = () => term(depth - 1 - random.below(2));
    const kind = random.pick(['sum', 'sum', 'count', 'toInt', 'binary', 'power', 'abs', 'extreme', 'element'] as const);
    if (kind === 'toInt') return toInt(formula(depth - 1));
    if (kind === 'count') return sum(several(() => toInt(formula(depth - 1)), 2));
    if (kind === 'abs') return { kind, operand: inner() };
    if (kind === 'power') return { kind, left: toInt(formula(0)), right: inner() };
    if (kind === 'extreme') return { kind: random.pick(['min', 'max']), operands: several(inner) };
    if (kind === 'binary') return { kind: random.pick(['times', 'divide', 'mod']), left: inner(), right: inner() };
    if (kind === 'element') {
      const keys = someValues();
      return { kind, index: inner(), keys, options: keys.map(() => term(0)), otherwise: term(0) };
    }
    const operands = several(inner);
    const weights = operands.map(() => random.between(-2, 3));
    return sum(operands, weights, random.between(-2, 2));
  };

  const fresh = (depth: number): Formula => {
    if (depth <= 0) return random.below(2) === 0 ? random.pick(flags) : equal(term(0), term(0));
    const inner = () => formula(depth - 1);
    const operand = () => term(random.below(depth + 1));
    const kind = random.pick(['not', 'and', 'or', 'iff', 'equal', 'atMost', 'in', 'allDifferent', 'table'] as const);
    if (kind === 'not') return not(formula(depth));
    if (kind === 'and' || kind === 'or') return { kind, operands: several(inner, 0) };
    if (kind === 'iff') return { kind, left: inner(), right: inner() };
    if (kind === 'in') return { kind, operand: operand(), values: someValues() };
    if (kind === 'allDifferent') return { kind, operands: several(operand), except: random.pick([undefined, 0, 1]) };
    if (kind !== 'table') return { kind, left: operand(), right: random.below(2) ? operand() : random.between(0, 6) };
    const operands = several(operand);
    return { kind, operands, rows: range(1, random.below(20)).map(() => operands.map(() => random.between(0, 3))) };
  };

  // Some nodes are shared, as the grounder's are.
  const formula = (depth: number): Formula => {
    if (made.length > 0 && random.below(10) === 0) return random.pick(made);
    made.push(fresh(depth));
    return made.at(-1)!;
  };
  return formula(depth);
}
