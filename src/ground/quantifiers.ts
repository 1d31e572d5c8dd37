// Quantifiers and comprehensions to closures.
import { raise } from '../base/error.js';
import type { Expression, Node } from '../essence/syntax.js';
import { and, implies, junction, sum, times, toInt } from './build.js';
import type { Compiler, Thunk } from './compile.js';
import { Domain } from './domain.js';
import type { Formula, Term } from './formula.js';
import { compileLoop } from './loop.js';
import { isTotal, plan, type Plan } from './plan.js';
import { Sets } from './sets.js';
import { Matrix, Members, placeholder, type Key, type Value } from './value.js';

/** The closure for one turn of a `forAll` or an `exists`. */
export function compileInstance(
  compiler: Compiler,
  { premises, body }: Plan,
  isForAll: boolean,
): (guard: Formula) => Formula {
  const tests = premises.map((premise) => compiler.formula(premise));
  const formula = compiler.formula(body);
  return (guard) => {
    for (let i = 0; i < tests.length; i++) {
      guard = guard === true ? tests[i]() : and([guard, tests[i]()]);
      if (guard === false) return isForAll;
    }
    if (guard === true) return formula();
    return isForAll ? implies(guard, formula()) : and([guard, formula()]);
  };
}

export function compileQuantifier(compiler: Compiler, node: Node<'quantifier'>): Thunk {
  const planned = plan(node);
  if (node.operator === 'sum') {
    let terms: Term[] = [];
    const loop = compileLoop(compiler, node, planned, () => {
      const term = compiler.term(node.body);
      return (guard) => terms.push(guard === true ? term() : times(toInt(guard), term())) > 0;
    });
    return compiler.exactly(node, () => {
      terms = [];
      loop(true);
      return sum(terms);
    });
  }
  const isForAll = node.operator === 'forAll';
  let formulas: Formula[] = [];
  // An undefined domain makes an exists false, even after a turn that made it true.
  const mayStop =
    isForAll || planned.steps.every((step, i) => step.kind !== 'generator' || i === 0 || isTotal(step.over));
  const loop = compileLoop(compiler, node, planned, () => {
    const instance = compileInstance(compiler, planned, isForAll);
    return (guard) => {
      const formula = instance(guard);
      if (formula !== isForAll) formulas.push(formula);
      return formula !== !isForAll || !mayStop;
    };
  });
  return () => {
    const mark = compiler.context.conditions.length;
    formulas = [];
    loop(true);
    return compiler.settle(node, mark, junction(isForAll ? 'and' : 'or', formulas));
  };
}

export function compileComprehension(compiler: Compiler, node: Node<'comprehension'>): Thunk {
  const { context } = compiler;
  const sets = new Sets(context, node);
  const conditional = node.isSet || (node.type.kind === 'matrix' && node.type.conditional);
  let items: Value[] = [];
  let guards: Formula[] = [];
  const loop = compileLoop(compiler, node, plan(node), () => {
    const item = compiler.value(node.body);
    return (guard) => {
      items.push(item());
      if (conditional) guards.push(guard);
      return true;
    };
  });
  const index = node.index && compiler.value(node.index);
  return () => {
    items = [];
    guards = [];
    const mark = context.conditions.length;
    loop(true);
    const domain = index?.() as Domain | undefined;
    if (context.failure(mark)) return placeholder(node.type);
    if (node.isSet) return sets.make(items as Key[], guards);
    return conditional ? new Members(items as Key[], guards) : indexed(items, domain, node);
  };
}

/** An index domain with no upper bound is cut to fit. */
export function indexed(items: Value[], index: Domain | undefined, node: Expression): Matrix {
  if (!index) return Matrix.of(items);
  if (index.size === Infinity && index.least > -Infinity) {
    const open = index.bounds[index.bounds.length - 2];
    const before = index.intersect(Domain.range(-Infinity, open - 1)).size;
    index = index.intersect(Domain.range(-Infinity, open + items.length - before - 1));
  } else if (index.bounds.length === 2 && index.least === -Infinity && index.greatest === Infinity) {
    return Matrix.of(items);
  }
  if (index.size !== items.length) {
    raise(`this matrix has ${items.length} elements, but its index domain ${index} has ${index.size} values`, node);
  }
  return new Matrix(index, items);
}
