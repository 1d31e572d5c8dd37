// Formulas to clauses. Each is encoded only in the direction in which it is used, and what guards it goes into its
// clauses: a gate is made only for a part that cannot be written in place.
import type { Formula } from '../ground/formula.js';
import type { Cell } from '../ground/instance.js';
import type { Unless } from './clauses.js';
import { FALSE, TRUE, type Literal } from './cnf.js';
import { postComparison } from './comparison.js';
import type { Context } from './context.js';
import { postDifferent } from './different.js';
import { cellsOf, evaluate } from './evaluate.js';
import { postTable } from './table.js';
import { tabulate } from './tabulate.js';
import { atLeast, atMost, equals, placesWhere } from './view.js';

/** A longer guard gets a gate, so that it is not copied into every clause. */
const LONGEST_GUARD = 4;

/** A formula that must hold, or must fail. */
interface Signed {
  formula: Formula;
  holds: boolean;
}

/** Requires the formula to hold, or to fail. */
export function post(context: Context, formula: Formula, holds: boolean, unless: Unless): void {
  const literal = plainLiteral(context, formula);
  if (literal !== undefined) return context.clauses.add(unless, holds ? literal : literal ^ 1);
  if (typeof formula === 'boolean' || formula.kind === 'cell') return;
  switch (formula.kind) {
    case 'not':
      return post(context, formula.operand, !holds, unless);
    case 'and':
    case 'or':
      if ((formula.kind === 'or') === holds) return postAny(context, formula.operands, holds, unless);
      for (const operand of formula.operands) post(context, operand, holds, unless);
      return;
    case 'iff':
      return postEquivalence(context, formula.left, formula.right, holds, unless);
    case 'allDifferent':
      return postDifferent(context, formula.operands, formula.except, holds, unless);
    case 'table':
      return postTable(context, formula.operands, formula.rows, holds, unless);
    default:
      return postComparison(context, formula, holds, unless);
  }
}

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

export function isCell(node: unknown): node is Cell {
  return typeof node === 'object' && (node as Cell).kind === 'cell';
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
  const before = context.clauses.count;
  post(context, formula, holds, [literal ^ 1]);
  return (gate[direction] = context.clauses.count === before ? TRUE : literal);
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

/** Requires one of the formulas to hold, or one to fail. */
function postAny(context: Context, operands: readonly Formula[], holds: boolean, unless: Unless): void {
  const clause = unless.slice();
  const parts: Signed[] = [];
  for (let i = 0; i < operands.length; i++) if (addDisjunct(context, operands[i], holds, clause, parts)) return;
  if (parts.length === 0) return context.clauses.add(clause);
  if (parts.length === 1 && clause.length <= LONGEST_GUARD) {
    return post(context, parts[0].formula, parts[0].holds, clause);
  }
  if (parts.length > 1 && clause.length <= LONGEST_GUARD) {
    const signed = parts.map(({ formula, holds }): Formula => (holds ? formula : { kind: 'not', operand: formula }));
    if (tabulate(context, { kind: 'or', operands: signed }, true, clause)) return;
  }
  for (const part of parts) clause.push(implying(context, part.formula, part.holds));
  context.clauses.add(clause);
}

/** Sorts a disjunct into literals and larger parts. Returns true if it makes the disjunction always hold. */
function addDisjunct(context: Context, formula: Formula, holds: boolean, clause: Literal[], parts: Signed[]): boolean {
  if (typeof formula === 'object' && formula.kind === 'not') {
    return addDisjunct(context, formula.operand, !holds, clause, parts);
  }
  const plain = plainLiteral(context, formula);
  if (plain !== undefined) {
    const literal = holds ? plain : plain ^ 1;
    if (literal !== FALSE) clause.push(literal);
    return literal === TRUE;
  }
  if (typeof formula === 'object' && formula.kind === (holds ? 'or' : 'and') && 'operands' in formula) {
    const operands = formula.operands as readonly Formula[];
    for (let i = 0; i < operands.length; i++) if (addDisjunct(context, operands[i], holds, clause, parts)) return true;
  } else parts.push({ formula, holds });
  return false;
}

function postEquivalence(context: Context, left: Formula, right: Formula, holds: boolean, unless: Unless): void {
  if (plainLiteral(context, right) !== undefined) [left, right] = [right, left];
  const side = equivalent(context, left) ^ (holds ? 0 : 1);
  if (context.doubling) {
    const other = equivalent(context, right);
    context.clauses.add(unless, side ^ 1, other);
    context.clauses.add(unless, side, other ^ 1);
    return;
  }
  context.doubling = true;
  if (side !== FALSE) post(context, right, true, [...unless, side ^ 1]);
  if (side !== TRUE) post(context, right, false, [...unless, side]);
  context.doubling = false;
}
