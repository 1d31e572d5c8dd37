// A formula as one literal: a cell's own where that will do, and otherwise a gate's.
import type { Formula } from '../ground/formula.js';
import { FALSE, TRUE, type Literal } from './cnf.js';
import type { Context } from './context.js';
import { cellsOf, evaluate, isCell } from './evaluate.js';
import { atLeast, atMost, equals, placesWhere } from './view.js';

/** The literal of a formula that needs no gate, as it speaks of one cell at most. */
export function plainLiteral(context: Context, formula: Formula): Literal | undefined {
  if (typeof formula === 'boolean') return formula ? TRUE : FALSE;
  if (formula.kind === 'cell') return equals(context.domainOf(formula), 1);
  if (formula.kind === 'not') {
    const literal = plainLiteral(context, formula.operand);
    return literal === undefined ? undefined : literal ^ 1;
  }
  if (formula.kind === 'equal' || formula.kind === 'atMost') {
    const { kind, left, right } = formula;
    if (typeof right === 'number' && isCell(left)) {
      return (kind === 'equal' ? equals : atMost)(context.domainOf(left), right);
    }
    if (typeof left === 'number' && isCell(right)) {
      return (kind === 'equal' ? equals : atLeast)(context.domainOf(right), left);
    }
  }
  const cells = cellsOf(formula, 1);
  if (!cells) return undefined;
  if (cells.length === 0) return evaluate(formula, context.values) === 1 ? TRUE : FALSE;
  return context.domainOf(cells[0]).among(placesWhere(context.imagesOf(formula, cells[0]), (image) => image === 1));
}

/** A literal that implies that the formula holds, or that it fails, and that can be true whenever it does. */
export function implying(context: Context, formula: Formula, holds: boolean): Literal {
  if (typeof formula === 'object' && formula.kind === 'not') return implying(context, formula.operand, !holds);
  let gate = context.gates.get(formula);
  if (!gate) {
    const literal = plainLiteral(context, formula);
    if (literal !== undefined) return holds ? literal : literal ^ 1;
    context.gates.set(formula, (gate = { literal: context.clauses.fresh() }));
  }
  const direction = holds ? 'holds' : 'fails';
  const known = gate[direction];
  if (known !== undefined) return known;
  const literal = holds ? gate.literal : gate.literal ^ 1;
  const before = context.clauses.posted;
  context.post(formula, holds, [literal ^ 1]);
  return (gate[direction] = context.clauses.posted === before ? TRUE : literal);
}

/** A literal that is true exactly when the formula holds. */
export function equivalent(context: Context, formula: Formula): Literal {
  const { doubling } = context;
  context.doubling = true;
  const holds = implying(context, formula, true);
  const fails = implying(context, formula, false);
  context.doubling = doubling;
  return fails === TRUE ? FALSE : holds;
}
