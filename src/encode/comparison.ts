// `=`, `<=` and `in`: each becomes a condition on one sum of integers, unless its shape allows something better.
import type { Formula, Term } from '../ground/formula.js';
import type { Unless } from './clauses.js';
import type { Context } from './context.js';
import { postDiagram } from './diagram.js';
import { optionsOf } from './element.js';
import { evaluate, isCell } from './evaluate.js';
import { postPieceComparison } from './graphs.js';
import { postLinear, type Range } from './linear.js';
import { MOST_PAIRS } from './pairs.js';
import { tabulate } from './tabulate.js';
import { isLinear, linearise, viewOf } from './term.js';

export type Comparison = Extract<Formula, { kind: 'equal' | 'atMost' | 'in' }>;

export function postComparison(context: Context, formula: Comparison, holds: boolean, unless: Unless): void {
  const sides = formula.kind === 'in' ? [formula.operand] : [formula.left, formula.right];
  const variable = sides.filter((side) => typeof side !== 'number');
  if (variable.length === 1) {
    const [term] = variable;
    const at = (value: Term): Comparison =>
      formula.kind === 'in'
        ? { ...formula, operand: value }
        : { ...formula, [formula.left === term ? 'left' : 'right']: value };
    if (term.kind === 'element') {
      // Each option must compare so, where the index chooses it.
      const index = viewOf(context, term.index);
      optionsOf(term, index).forEach((option, place) =>
        context.post(at(option), holds, [...unless, index.is(place) ^ 1]),
      );
      return;
    }
    if (term.kind === 'piece')
      return postPieceComparison(
        context,
        term,
        (value) => evaluate(at(value), context.values) === Number(holds),
        unless,
      );
    const constant = sides.find((side) => typeof side === 'number');
    if (term.kind === 'times' && formula.kind === 'equal' && holds && constant) {
      if (postProduct(context, term, constant, unless)) return;
    }
  }
  if (formula.kind !== 'in' && postByValues(context, formula, holds, unless)) return;
  if (!sides.every(isLinear) && tabulate(context, formula, holds, unless)) return;

  const unfolded = withoutAbs(formula);
  if (unfolded !== undefined) return context.post(unfolded, holds, unless);

  const { views, constant } = linearise(context, sides, [1, -1]);
  let range: Range;
  if (formula.kind === 'in') {
    const values = formula.values.map((value) => value - constant);
    range = { low: -Infinity, high: Infinity, listed: { values, allowed: holds } };
  } else if (formula.kind === 'atMost') {
    range = holds ? { low: -Infinity, high: -constant } : { low: 1 - constant, high: Infinity };
  } else if (holds) range = { low: -constant, high: -constant };
  else range = { low: -Infinity, high: Infinity, listed: { values: [-constant], allowed: false } };
  postLinear(context, views, range, unless);
}

/** A region's size against a cell, as one comparison with a constant for each of the cell's values. */
function postByValues(
  context: Context,
  formula: Exclude<Comparison, { kind: 'in' }>,
  holds: boolean,
  unless: Unless,
): boolean {
  const { left, right } = formula;
  const [cell, size] = isCell(left) ? [left, right] : [right, left];
  if (!isCell(cell) || typeof size === 'number') return false;
  const options = size.kind === 'element' ? size.options : [size];
  if (!options.some((option) => typeof option === 'object' && option.kind === 'piece')) return false;
  const view = viewOf(context, cell);
  // In `regionSize(grid, r, c) = grid[r, c]`, the value also says which region is meant.
  const chosen = size.kind === 'element' && size.index === cell ? optionsOf(size, view) : undefined;
  view.values.forEach((value, place) => {
    const term = chosen?.[place] ?? size;
    const sides = cell === left ? { left: value, right: term } : { left: term, right: value };
    context.post({ ...formula, ...sides }, holds, [...unless, view.is(place) ^ 1]);
  });
  return true;
}

/** A comparison of `|t|` with a constant, as one of `t`: that needs no integer for either. */
function withoutAbs(formula: Comparison): Formula | undefined {
  if (formula.kind === 'in') return undefined;
  const { kind, left, right } = formula;
  const [term, bound] = typeof left === 'number' ? [right, left] : [left, right];
  if (typeof term === 'number' || term.kind !== 'abs' || typeof bound !== 'number') return undefined;
  const { operand } = term;
  if (kind === 'equal') return bound >= 0 && { kind: 'in', operand, values: bound > 0 ? [-bound, bound] : [0] };
  const within = (reach: number): Formula => ({
    kind: 'and',
    operands: [
      { kind, left: operand, right: reach },
      { kind, left: 0 - reach, right: operand },
    ],
  });
  return term === left ? within(bound) : { kind: 'not', operand: within(bound - 1) };
}

/** A product that is not 0 goes through the divisors of its value, however many the factors. */
function postProduct(context: Context, product: Term, value: number, unless: Unless): boolean {
  const factorsOf = (term: Term): Term[] =>
    typeof term === 'object' && term.kind === 'times' ? [...factorsOf(term.left), ...factorsOf(term.right)] : [term];
  const views = factorsOf(product).map((factor) => viewOf(context, factor));
  // Two small factors need no gate.
  if (views.length === 2 && views[0].values.length * views[1].values.length <= MOST_PAIRS) return false;
  return postDiagram(context, views, unless, {
    start: value,
    step(rest, layer, factor) {
      if (factor === 0 || rest % factor !== 0) return undefined;
      return layer < views.length - 1 || rest === factor ? rest / factor : undefined;
    },
  });
}
