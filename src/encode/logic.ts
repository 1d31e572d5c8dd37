// Formulas to clauses. Each is encoded only in the direction in which it is used, and what guards it goes into its
// clauses: a gate is made only for a part that cannot be written in place.
import type { Formula } from '../ground/formula.js';
import type { Unless } from './clauses.js';
import { FALSE, TRUE, type Literal } from './cnf.js';
import { postComparison } from './comparison.js';
import type { Context } from './context.js';
import { postDifferent } from './different.js';
import { postDistinctSums } from './distinct-sum.js';
import { postGraph, postPieces, postReach } from './graphs.js';
import { equivalent, implying, plainLiteral } from './literal.js';
import { postTable } from './table.js';
import { tabulate } from './tabulate.js';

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
      return holds ? postDistinctSums(context, formula.operands, unless) : undefined;
    case 'iff':
      return postEquivalence(context, formula.left, formula.right, holds, unless);
    case 'allDifferent':
      return postDifferent(context, formula.operands, formula.except, holds, unless);
    case 'table':
      return postTable(context, formula.operands, formula.rows, holds, unless);
    case 'connected':
    case 'noSubloop':
      return postGraph(context, formula.kind, formula, holds, unless);
    case 'pieces':
      return postPieces(context, formula, holds, unless);
    case 'reach':
      return postReach(context, formula, holds, unless);
    default:
      return postComparison(context, formula, holds, unless);
  }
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
