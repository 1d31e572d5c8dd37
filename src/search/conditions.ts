// The puzzle's formulas as tests on totals, to which each cell adds a weight for its value.
import { cellsOf, evaluate, type Expression } from '../encode/evaluate.js';
import { BACKGROUND, type EncodedCell, type Puzzle } from '../encode/puzzle.js';
import type { Formula, Term } from '../ground/formula.js';

/** A formula of more cells than this costs too much to evaluate at each move, unless it is a sum. */
const MOST_CELLS = 24;
/** A formula with more ways to fill its cells than this is split into sums, if the values of one cell do that. */
export const MOST_ROWS = 1 << 14;
/** The weight of a value that excuses a sum from its bounds. */
export const EXCUSE = 2 ** 40;

/** What each value of one cell adds to a total. */
export interface Part {
  /** A place in `Conditions.cells`. */
  cell: number;
  weights: number[];
}

export interface Condition {
  /** A place in `Puzzle.rules`, or `BACKGROUND`. */
  rule: number;
  parts: Part[];
  /** The total must lie between these, unless it holds an `EXCUSE`. With a `formula`, they are its least and most. */
  low: number;
  high: number;
  /** For any other test. The total then numbers the ways to fill the cells, with the first cell changing fastest. */
  formula?: Formula;
}

export interface Conditions {
  /** The `$#VAR` cells, and the `$#AUX` cells that are not other names for those. */
  cells: EncodedCell[];
  /** By place in `cells`: the `Cell.id` of each of its names. */
  ids: number[][];
  list: Condition[];
  /** Whether they say all that the formulas do. */
  isWhole: boolean;
}

/** What surrounds a part of a formula: its rule, and the formulas of one cell that would each excuse it. */
interface Around {
  rule: number;
  excuses: Formula[];
}

/** What a puzzle means, apart from its clauses. */
export interface Meaning extends Pick<Puzzle, 'cells' | 'auxiliaries' | 'cellCount'> {
  /** Each constraint, with its rule or `BACKGROUND`. Absent unless those alone say which rules an assignment breaks. */
  formulas?: { formula: Formula; rule: number }[];
}

export function meaningOf({ cells, auxiliaries, cellCount, formulas, reveals, rules }: Puzzle): Meaning {
  if (reveals.length > 0 || !rules.every((rule) => rule.isGuard)) return { cells, auxiliaries, cellCount };
  const owners = new Map<Formula, number>();
  rules.forEach((rule, place) => rule.formulas.forEach((formula) => owners.set(formula, place)));
  const owned = formulas?.map((formula) => ({ formula, rule: owners.get(formula) ?? BACKGROUND }));
  return { cells, auxiliaries, cellCount, formulas: owned };
}

export function readConditions(meaning: Meaning): Conditions {
  const reader = new Reader(meaning);
  const unread = meaning.formulas?.filter(({ formula, rule }) => !reader.add(formula, true, { rule, excuses: [] }));
  return { ...reader.conditions, isWhole: unread?.length === 0 };
}

/** A value for every `Cell.id`, in which each rule is on. */
export function blankValues({ cellCount }: Meaning): Float64Array {
  return new Float64Array(cellCount).fill(1);
}

class Reader {
  readonly conditions: Omit<Conditions, 'isWhole'> = { cells: [], ids: [], list: [] };
  /** By `Cell.id`: a place in `cells`, or -1 for a rule. */
  private readonly places: Int32Array;
  private readonly values: Float64Array;
  /** A cell that counts as a constant, while a formula is read for each of its values. */
  private pivot = -1;

  constructor(meaning: Meaning) {
    const { cells, ids } = this.conditions;
    this.values = blankValues(meaning);
    this.places = new Int32Array(meaning.cellCount).fill(-1);
    for (const encoded of [...meaning.cells, ...meaning.auxiliaries]) {
      const place = encoded.original ? this.places[encoded.original.id] : cells.push(encoded) - 1;
      this.places[encoded.cell.id] = place;
      (ids[place] ??= []).push(encoded.cell.id);
    }
  }

  add(formula: Formula, holds: boolean, around: Around): boolean {
    if (typeof formula === 'object') {
      if (formula.kind === 'not') return this.add(formula.operand, !holds, around);
      if ((formula.kind === 'and' && holds) || (formula.kind === 'or' && !holds))
        return formula.operands.every((one) => this.add(one, holds, around));
      if (formula.kind === 'and' || formula.kind === 'or') return this.addEither(formula.operands, holds, around);
      if (formula.kind === 'allDifferent' && holds && this.addDifferent(formula.operands, formula.except, around))
        return true;
    }
    const whole = holds ? formula : not(formula);
    if (this.placesOf(formula, 1))
      return this.addSum([whole, ...around.excuses], 1, Infinity, { ...around, excuses: [] });
    return this.addComparison(formula, holds, around) || this.addTable(whole, around);
  }

  private addEither(operands: readonly Formula[], holds: boolean, { rule, excuses }: Around): boolean {
    const around = { rule, excuses: excuses.slice() };
    const others: Formula[] = [];
    for (const one of disjuncts(operands, holds)) (this.placesOf(one, 1) ? around.excuses : others).push(one);
    if (others.length > 1) return this.addTable({ kind: 'or', operands: others }, around);
    return this.add(others[0] ?? false, true, around);
  }

  private addComparison(formula: Formula, holds: boolean, around: Around): boolean {
    if (typeof formula !== 'object' || !(formula.kind === 'atMost' || (formula.kind === 'equal' && holds)))
      return false;
    const [low, high] = formula.kind === 'equal' ? [0, 0] : holds ? [-Infinity, 0] : [1, Infinity];
    const difference: Term = { kind: 'sum', operands: [formula.left, formula.right], weights: [1, -1], constant: 0 };
    if (this.addSum([difference], low, high, around)) return true;

    const { cells } = this.conditions;
    const places = this.placesOf(formula, MOST_CELLS) ?? [];
    if (places.reduce((rows, place) => rows * cells[place].literals.length, 1) <= MOST_ROWS) return false;
    const split = (pivot: number): boolean =>
      cells[pivot].cell.variable.domain.values.every((value) => {
        const other = not({ kind: 'equal', left: cells[pivot].cell, right: value });
        return this.addSum([difference], low, high, { ...around, excuses: [...around.excuses, other] }, pivot, value);
      });
    return places.some(split);
  }

  private addSum(terms: Expression[], low: number, high: number, around: Around, pivot = -1, value = 0): boolean {
    const parts: Part[] = [];
    let constant = 0;
    const gather = (term: Expression, factor: number): boolean => {
      if (typeof term === 'object' && term.kind === 'sum') {
        constant += factor * term.constant;
        return term.operands.every((operand, k) => gather(operand, factor * term.weights[k]));
      }
      const places = this.placesOf(term, 1);
      if (places?.length === 0) constant += factor * evaluate(term, this.values);
      else if (places) merge(parts, places[0], this.images(term, places[0]), factor);
      return places !== undefined;
    };
    if ((this.pivot = pivot) >= 0) this.assign(pivot, value);
    const isSum = terms.every((term) => gather(term, 1));
    this.pivot = -1;
    const reach = parts.reduce(
      (sum, { weights }) => weights.reduce((most, w) => Math.max(most, Math.abs(w)), 0) + sum,
      0,
    );
    if (!isSum || reach > EXCUSE / 4) return false;
    for (const excuse of around.excuses) gather(excuse, EXCUSE);
    if (constant < EXCUSE / 2)
      this.conditions.list.push({ rule: around.rule, parts, low: low - constant, high: high - constant });
    return true;
  }

  private addDifferent(operands: readonly Term[], except: number | undefined, around: Around): boolean {
    const places = operands.map((operand) => this.placesOf(operand, 1));
    if (places.some((one) => one?.length !== 1)) return false;
    const images = operands.map((operand, k) => this.images(operand, places[k]![0]));
    return [...new Set(images.flat())].every((right) => {
      const takers = operands.map((left): Formula => ({ kind: 'equal', left, right }));
      return right === except || this.addSum(takers, -Infinity, 1, around);
    });
  }

  private addTable(body: Formula, { rule, excuses }: Around): boolean {
    const formula: Formula = { kind: 'or', operands: [...excuses, body] };
    const places = this.placesOf(formula, MOST_CELLS);
    if (!places) return false;
    let rows = 1;
    const parts = places.map((cell): Part => {
      const weights = this.conditions.cells[cell].literals.map((_, place) => rows * place);
      rows *= weights.length;
      return { cell, weights };
    });
    this.conditions.list.push({ rule, parts, low: 0, high: rows - 1, formula });
    return rows <= Number.MAX_SAFE_INTEGER;
  }

  /** The cells that an expression reads, unless they are more than `most`. */
  private placesOf(expression: Expression, most: number): number[] | undefined {
    // Rules, the pivot and second names are cells too, but do not count.
    const cells = cellsOf(expression, 2 * most + 2);
    if (!cells) return undefined;
    const places: number[] = [];
    for (const { id } of cells) {
      const place = this.places[id];
      if (place >= 0 && place !== this.pivot && !places.includes(place)) places.push(place);
    }
    return places.length <= most ? places : undefined;
  }

  /** An expression of one cell, at each of that cell's values. */
  private images(expression: Expression, place: number): number[] {
    return this.conditions.cells[place].cell.variable.domain.values.map((value) => {
      this.assign(place, value);
      return evaluate(expression, this.values);
    });
  }

  private assign(place: number, value: number): void {
    for (const id of this.conditions.ids[place]) this.values[id] = value;
  }
}

/** The formulas, or their negations, with nested disjunctions spread out. */
function disjuncts(formulas: readonly Formula[], holds: boolean): Formula[] {
  return formulas.flatMap((formula) => {
    if (typeof formula === 'object') {
      if (formula.kind === 'not') return disjuncts([formula.operand], !holds);
      if ((formula.kind === 'or' && holds) || (formula.kind === 'and' && !holds))
        return disjuncts(formula.operands, holds);
    }
    return [holds ? formula : not(formula)];
  });
}

function merge(parts: Part[], cell: number, images: readonly number[], factor: number): void {
  const part = parts.find((old) => old.cell === cell) ?? parts[parts.push({ cell, weights: images.map(() => 0) }) - 1];
  images.forEach((image, place) => (part.weights[place] += factor * image));
}

function not(operand: Formula): Formula {
  return { kind: 'not', operand };
}
