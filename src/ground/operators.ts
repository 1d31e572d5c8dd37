// Operators to closures. Each has a quick path for constants, as most of what a model computes is indices.
import { exceed } from '../base/limits.js';
import { quote, type Node } from '../essence/syntax.js';
import { isScalar } from '../essence/types.js';
import * as build from './build.js';
import type { Compiler, Thunk } from './compile.js';
import type { Formula, Term } from './formula.js';
import { lexLess } from './globals.js';
import { Sets } from './sets.js';
import type { Key, Matrix, Value } from './value.js';

const { and, atMost, equal, less, not } = build;

const comparisons: Record<string, (left: Term, right: Term) => Formula> = {
  '=': equal,
  '!=': (left, right) => not(equal(left, right)),
  '<': less,
  '<=': atMost,
  '>': (left, right) => less(right, left),
  '>=': (left, right) => atMost(right, left),
};

export function compileOperation(compiler: Compiler, node: Node<'operation'>): Thunk {
  const { operator, operands } = node;
  const { context } = compiler;
  if (operator === '/\\' || operator === '\\/') return compileJunction(compiler, node);
  if (/^(!|xor|->|<->)$/.test(operator)) {
    const formulas = operands.map((operand) => compiler.formula(operand));
    const [left, right] = formulas;
    if (operator === '!') return () => not(left());
    if (operator === 'xor') return () => build.xor(formulas.map((formula) => formula()));
    if (operator === '<->') return () => build.iff(left(), right());
    return () => {
      const condition = left();
      return condition === false || build.implies(condition, right());
    };
  }
  if (operator === 'in' || !operands.every(({ type }) => isScalar(type))) return compileCompound(compiler, node);

  if (node.constant && operator in comparisons) for (const operand of operands) compiler.mayBeLarge.add(operand);
  const [left, right] = operands.map((operand) => compiler.term(operand));
  if (operator === 'abs') return () => build.abs(left());
  if (operator === 'negate') return () => build.times(-1, left());
  if (operator === '**') {
    const reason = (): string => `${quote(node)} is 0 ** 0, or has a negative exponent`;
    return compiler.exactly(node, () => {
      const [base, exponent] = [left(), right()];
      context.require(and([atMost(0, exponent), not(and([equal(base, 0), equal(exponent, 0)]))]), node, reason);
      return build.power(base, exponent);
    });
  }
  const compare = comparisons[operator];
  const { conditions } = context;
  return () => {
    const mark = conditions.length;
    const formula = compare(left(), right());
    return conditions.length === mark ? formula : compiler.settle(node, mark, formula);
  };
}

/** Constant operands go first, so that the rest are not even built where one of them decides. */
function compileJunction(compiler: Compiler, { operator, operands }: Node<'operation'>): Thunk {
  const decisive = operator === '\\/';
  const [fixed, open] = [true, false].map((constant) =>
    operands.filter((operand) => operand.constant === constant).map((operand) => compiler.formula(operand)),
  );
  return () => {
    for (let i = 0; i < fixed.length; i++) if (fixed[i]() === decisive) return decisive;
    if (!open.length) return !decisive;
    const formulas: Formula[] = [];
    for (let i = 0; i < open.length; i++) {
      const formula = open[i]();
      if (formula === decisive) return decisive;
      formulas.push(formula);
    }
    return build.junction(decisive ? 'or' : 'and', formulas);
  };
}

/** Operators on matrices, sets, functions and tuples. */
function compileCompound(compiler: Compiler, node: Node<'operation'>): Thunk {
  const { operator, operands } = node;
  const { context } = compiler;
  const sets = new Sets(context, node);
  const [left, right] = operands.map((operand) => compiler.value(operand));
  if (operator === 'abs') return () => sets.size(left());
  const terms = (matrix: Value): Term[] =>
    (context.flatten(matrix as Matrix, node) as build.Scalar[]).map(build.asTerm);
  const relate = (a: Value, b: Value): Formula => {
    if (operator === 'in') return sets.contains(b, a as Key);
    if (operator === '=') return sets.same(a, b);
    if (operator === '!=') return not(sets.same(a, b));
    if (operator.startsWith('>') || operator.startsWith('sup')) [a, b] = [b, a];
    if (operator.endsWith('lex')) return lexLess(terms(a), terms(b), operator.includes('='));
    return and([sets.subset(a, b), operator.endsWith('Eq') || not(sets.subset(b, a))]);
  };
  return () => {
    const mark = context.conditions.length;
    const [a, b] = [left(), right()];
    return compiler.settle(node, mark, !context.failure(mark) && relate(a, b));
  };
}

export function compileChain(compiler: Compiler, node: Node<'chain'>): Thunk {
  const { operators, operands } = node;
  const { context } = compiler;
  if (node.type.kind === 'set') {
    const sets = new Sets(context, node);
    const [first, ...rest] = operands.map((operand) => compiler.value(operand, node.type));
    return () => rest.reduce((set, next, i) => sets.combine(operators[i], set, next()), first());
  }
  if (node.constant && operators[0] === '/') for (const operand of operands) compiler.mayBeLarge.add(operand);
  const terms = operands.map((operand) => compiler.term(operand));
  if (operators[0] === '+' || operators[0] === '-') {
    const signs = [1, ...operators.map((operator) => (operator === '+' ? 1 : -1))];
    return compiler.exactly(node, () => {
      let total = 0;
      for (let i = 0; i < terms.length; i++) {
        const term = terms[i]();
        if (typeof term === 'number') total = build.exact(total + signs[i] * term);
        else return build.sum([total, term, ...terms.slice(i + 1).map((rest) => rest())], [1, ...signs.slice(i)]);
      }
      return total;
    });
  }
  if (terms.length > 2 && operators.every((operator) => operator === '*')) {
    return compiler.exactly(node, () =>
      build.balanced(
        terms.map((term) => term()),
        build.times,
      ),
    );
  }
  if (!node.constant && terms.length > context.limits.nesting) {
    exceed(context.limits, 'nesting', 'this has too many divisions, one inside another', node);
  }
  const reason = (): string => `${quote(node)} divides by zero`;
  return compiler.exactly(node, () => {
    let result = terms[0]();
    for (let i = 1; i < terms.length; i++) {
      const operator = operators[i - 1];
      const term = terms[i]();
      if (operator === '*') result = build.times(result, term);
      else {
        context.require(not(equal(term, 0)), node, reason);
        result = operator === '/' ? build.divide(result, term) : build.mod(result, term);
      }
    }
    return typeof result === 'number' ? build.exact(result) : result;
  });
}
