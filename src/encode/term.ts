// Terms to integers. Each is defined by clauses that no rule guards, and that constrain no cell.
import type { Formula, Term } from '../ground/formula.js';
import type { Cell } from '../ground/instance.js';
import { extremumView, operationView } from './arithmetic.js';
import { FALSE, TRUE, type Literal } from './cnf.js';
import { BITS, type Context } from './context.js';
import { elementView, optionsOf } from './element.js';
import { cellsOf, evaluate } from './evaluate.js';
import { pieceView } from './graphs.js';
import { sumView } from './linear.js';
import { equivalent, implying, plainLiteral } from './literal.js';
import { Role } from './puzzle.js';
import type { View } from './view.js';

export function viewOf(context: Context, term: Term): View {
  if (typeof term === 'number') return context.constant(term);
  if (term.kind === 'cell') return context.domainOf(term);
  if (term.kind === 'toInt') return truthView(context, term.operand);
  let view = context.views.get(term);
  if (!view) context.views.set(term, (view = define(context, term)));
  return view;
}

function define(context: Context, term: Exclude<Term, number | Cell | { kind: 'toInt' }>): View {
  const cells = cellsOf(term, 1);
  if (cells?.length === 0) return context.constant(evaluate(term, context.values));
  if (cells) {
    const images = context.imagesOf(term, cells[0]);
    return context.map(context.domainOf(cells[0]), (_, place) => images[place]);
  }
  switch (term.kind) {
    case 'sum': {
      const { views, constant } = linearise(context, [term], [1]);
      return context.map(sumView(context, views), (value) => value + constant);
    }
    case 'piece':
      return pieceView(context, term);
    case 'abs':
      return context.map(viewOf(context, term.operand), Math.abs);
    case 'min':
    case 'max': {
      const operands = term.operands.map((operand) => viewOf(context, operand));
      return extremumView(context, term.kind, operands);
    }
    case 'element': {
      const index = viewOf(context, term.index);
      const options = optionsOf(term, index).map((option) => viewOf(context, option));
      return elementView(context, index, options);
    }
    default:
      return operationView(context, term.kind, viewOf(context, term.left), viewOf(context, term.right));
  }
}

function truthView(context: Context, formula: Formula): View {
  const literal = plainLiteral(context, formula);
  if (literal === undefined) return new Truth(context, formula);
  return literal === TRUE || literal === FALSE ? context.constant(literal ^ 1) : context.flag(literal);
}

/** A formula as 0 or 1. An inequality asks for one bound, and so encodes it in one direction. */
class Truth implements View {
  readonly values = BITS;
  readonly role = Role.gate;

  constructor(
    private readonly context: Context,
    private readonly formula: Formula,
  ) {}

  is(place: number): Literal {
    return equivalent(this.context, this.formula) ^ (1 - place);
  }

  among(places: readonly number[]): Literal {
    return places.length === 1 ? this.is(places[0]) : places.length === 0 ? FALSE : TRUE;
  }

  from(): Literal {
    return implying(this.context, this.formula, true);
  }

  below(): Literal {
    return implying(this.context, this.formula, false);
  }
}

/** Whether a term is a sum of parts that each speak of one cell, or count a formula. */
export function isLinear(term: Term): boolean {
  if (typeof term === 'number' || term.kind === 'cell' || term.kind === 'toInt') return true;
  return term.kind === 'sum' ? term.operands.every(isLinear) : cellsOf(term, 1) !== undefined;
}

/** A weighted sum of terms, as a constant and integers that each have several values. A cell's parts are joined. */
export function linearise(
  context: Context,
  terms: readonly Term[],
  weights: readonly number[],
): { views: View[]; constant: number } {
  const parts: { view: View; images: readonly number[] }[] = [];
  const ofCell = new Map<Cell, (typeof parts)[number]>();
  let constant = 0;
  const add = (term: Term, weight: number): void => {
    if (typeof term === 'number') constant += weight * term;
    else if (term.kind === 'sum') {
      constant += weight * term.constant;
      term.operands.forEach((operand, k) => add(operand, weight * term.weights[k]));
    } else if (weight !== 0) {
      const cell = term.kind === 'toInt' ? undefined : cellsOf(term, 1)?.[0];
      const view = viewOf(context, cell ?? term);
      const values = cell && cell !== term ? context.imagesOf(term, cell) : view.values;
      const images = weight === 1 ? values : values.map((value) => weight * value + 0);
      const earlier = cell && ofCell.get(cell);
      if (earlier) earlier.images = earlier.images.map((image, place) => image + images[place]);
      else parts.push({ view, images });
      if (cell && !earlier) ofCell.set(cell, parts[parts.length - 1]);
    }
  };
  terms.forEach((term, k) => add(term, weights[k]));

  const views: View[] = [];
  for (const { view, images } of parts) {
    const part = images === view.values ? view : context.map(view, (_, place) => images[place]);
    if (part.values.length === 1) constant += part.values[0];
    else views.push(part);
  }
  return { views, constant };
}
