// The constraints of a model to ground ones, split at each top-level `/\` and `forAll`.
import type { Span } from '../base/error.js';
import type { Expression } from '../essence/syntax.js';
import type { Compiler } from './compile.js';
import { COST } from './context.js';
import { Domain } from './domain.js';
import type { Formula } from './formula.js';
import { label, type Constraint } from './instance.js';
import { compileLoop, foresee } from './loop.js';
import { conjuncts, plan } from './plan.js';
import { compileInstance } from './quantifiers.js';

export class Constraints {
  readonly list: Constraint[] = [];

  constructor(private readonly compiler: Compiler) {}

  add(formula: Formula, span: Span): void {
    if (formula === true) return;
    if (formula !== false && formula.kind === 'and') {
      for (const operand of formula.operands) this.add(operand, span);
    } else {
      this.compiler.context.spend(COST.constraint, span);
      this.list.push({ formula, span });
    }
  }

  unroll(constraint: Expression): void {
    const { compiler } = this;
    markRequired(constraint, compiler.required);
    for (const node of conjuncts(constraint)) {
      const span = { source: node.source, start: node.start, end: node.end };
      if (node.kind !== 'quantifier' || node.operator !== 'forAll') {
        const formula = compiler.formula(node)();
        if (formula === false) this.warnOfRange(node);
        this.add(formula, span);
        continue;
      }
      const planned = plan(node);
      foresee(compiler, node, planned);
      const loop = compileLoop(compiler, node, planned, () => {
        const instance = compileInstance(compiler, planned, true);
        return (guard) => {
          const formula = instance(guard);
          if (formula === false) this.warnOfRange(planned.body);
          this.add(formula, span);
          return formula !== false;
        };
      });
      loop(true);
      this.add(compiler.settle(node, 0, true), span);
    }
  }

  /** Of a constraint that has just come out false. If it gives a cell a value that it cannot have, names the cell. */
  private warnOfRange(node: Expression): void {
    if (node.kind !== 'operation') return;
    if (node.operator === '->') return this.warnOfRange(node.operands[1]);
    if (node.operator !== '=' || !node.operands.every(({ type }) => type.kind === 'int')) return;
    const { context } = this.compiler;
    const mark = context.conditions.length;
    const sides = node.operands.map((operand) => this.compiler.term(operand)());
    const [cell, value] = typeof sides[0] === 'number' ? sides.reverse() : sides;
    if (!context.take(mark) || typeof value !== 'number' || typeof cell !== 'object' || cell.kind !== 'cell') return;
    const { name, indices, domain } = cell.variable;
    const index = cell.index.map((at, axis) => label(indices[axis], at));
    const isGrid = index.length === 2 && indices.every(({ type }) => type === 'int');
    const place = isGrid
      ? `the cell r${index[0]}c${index[1]} of '${name}'`
      : `'${name}${index.length ? `[${index.join(', ')}]` : ''}'`;
    const fault = domain.labels
      ? 'a value outside its domain'
      : `${value}, which is outside ${Domain.of(domain.values)}`;
    context.warn(`${place} is given ${fault}, so there is no solution`, node);
  }
}

/** Finds what must hold, given only the left sides of the implications around it. */
function markRequired(node: Expression, required: Set<Expression>): void {
  required.add(node);
  if (node.kind === 'quantifier' && node.operator === 'forAll') markRequired(node.body, required);
  else if (node.kind === 'operation' && node.operator === '->') markRequired(node.operands[1], required);
  else if (node.kind === 'operation' && node.operator === '/\\') {
    for (const operand of node.operands) markRequired(operand, required);
  } else if (node.kind === 'call' && node.name === 'and') {
    const [list] = node.operands;
    const items = list.kind === 'comprehension' ? [list.body] : list.kind === 'matrix' ? list.items : [];
    for (const item of items) markRequired(item, required);
  }
}
