// The rules from which a reader can take a statement with no working: clauses, and counts of cells.
import { isCell } from '../../encode/evaluate.js';
import type { Formula, Term } from '../../ground/formula.js';

/** The most alternatives that are more than a fact each, and the most facts in one thing that is counted. */
const MOST_ALTERNATIVES = 4;
const MOST_COUNTED = 4;

export function isLegible(formula: Formula): boolean {
  if (typeof formula !== 'object' || isFact(formula)) return true;
  switch (formula.kind) {
    case 'not':
      return isLegible(formula.operand);
    case 'iff':
      return isLegible(formula.left) && isLegible(formula.right);
    case 'and':
      return formula.operands.every(isLegible);
    case 'or':
      return (
        formula.operands.filter((one) => !isFact(one)).length <= MOST_ALTERNATIVES && formula.operands.every(isLegible)
      );
    case 'equal':
    case 'atMost':
      return isCount(formula.left) && isCount(formula.right);
    case 'in':
      return isCount(formula.operand);
    default:
      return false;
  }
}

/** Whether one cell decides it, with no arithmetic. */
function isFact(formula: Formula): boolean {
  if (typeof formula !== 'object' || isCell(formula)) return true;
  if (formula.kind === 'not') return isFact(formula.operand);
  if (formula.kind === 'in') return isCell(formula.operand);
  if (formula.kind !== 'equal' && formula.kind !== 'atMost') return false;
  const sides = [formula.left, formula.right];
  return sides.some(isCell) && sides.some((side) => typeof side === 'number');
}

function isCount(term: Term): boolean {
  if (typeof term === 'number') return true;
  if (isCell(term)) return term.variable.domain.values.length === 2;
  if (term.kind === 'sum')
    return term.weights.every((weight) => Math.abs(weight) === 1) && term.operands.every(isCount);
  return term.kind === 'toInt' && factsIn(term.operand) <= MOST_COUNTED;
}

function factsIn(formula: Formula): number {
  if (typeof formula !== 'object' || isFact(formula)) return 1;
  if (formula.kind === 'not') return factsIn(formula.operand);
  if (formula.kind !== 'and' && formula.kind !== 'or') return Infinity;
  return formula.operands.reduce<number>((total, operand) => total + factsIn(operand), 0);
}
