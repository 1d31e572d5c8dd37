// What the background says about single cells is taken out before the rest is encoded.
import type { Cell, Constraint, Instance } from '../ground/instance.js';
import type { Context } from './context.js';
import { cellsOf, isCell } from './evaluate.js';
import { placeOf, placesWhere } from './view.js';

export interface Background {
  /**
   * The places in its domain that each such cell may have. Where two constraints leave a cell none, they stay apart,
   * so that the conflict can cite both.
   */
  allowed: Map<Cell, number[][]>;
  /** `$#AUX` cells that are other names for `$#VAR` cells. */
  aliases: Map<Cell, Cell>;
  rest: Constraint[];
}

export function readBackground(context: Context, { constraints }: Instance): Background {
  const background: Background = { allowed: new Map(), aliases: new Map(), rest: [] };
  for (const constraint of constraints) {
    const { formula } = constraint;
    const cell = cellsOf(formula, 1)?.[0];
    if (cell?.variable.role === 'var' || cell?.variable.role === 'aux') {
      const images = context.imagesOf(formula, cell, cell.variable.domain.values);
      const places = placesWhere(images, (image) => image === 1);
      if (places.length < images.length) restrict(background.allowed, cell, places);
      continue;
    }
    background.rest.push(constraint);
    if (typeof formula === 'object' && formula.kind === 'equal' && isCell(formula.left) && isCell(formula.right)) {
      const [aux, cell] = [formula.left, formula.right].sort((a, b) => b.id - a.id);
      if (isAlias(aux, cell)) background.aliases.set(aux, cell);
    }
  }
  for (const cell of background.allowed.keys()) background.aliases.delete(cell);
  return background;
}

function restrict(allowed: Background['allowed'], cell: Cell, places: number[]): void {
  const earlier = allowed.get(cell);
  if (!earlier) return void allowed.set(cell, [places]);
  const both = earlier[0].filter((place) => placeOf(places, place) >= 0);
  if (both.length > 0) earlier[0] = both;
  else earlier.push(places);
}

function isAlias({ variable: aux }: Cell, { variable }: Cell): boolean {
  if (aux.role !== 'aux' || variable.role !== 'var') return false;
  const { values } = variable.domain;
  return aux.domain.values.length === values.length && aux.domain.values.every((value, k) => value === values[k]);
}
