// How far a condition that is not a sum is from holding, at each way to fill its cells.
import { evaluate } from '../../encode/evaluate.js';
import type { Formula } from '../../ground/formula.js';
import { blankValues, MOST_ROWS, type Condition, type Conditions, type Meaning } from '../conditions.js';

/** The widest gap that a table has room for. */
const WIDEST = 254;

export class Tables {
  ticks = 0;
  /** One more than the gap at each row, once that has been asked for. */
  private readonly tables: (Uint8Array | undefined)[];
  private readonly values: Float64Array;

  constructor(
    meaning: Meaning,
    readonly conditions: Conditions,
  ) {
    this.tables = conditions.list.map(() => undefined);
    this.values = blankValues(meaning);
  }

  gapAt(place: number, row: number): number {
    const known = this.tables[place]?.[row];
    if (known) return known - 1;
    const condition = this.conditions.list[place];
    const gap = this.measure(condition, row);
    if (condition.high < MOST_ROWS) (this.tables[place] ??= new Uint8Array(condition.high + 1))[row] = gap + 1;
    return gap;
  }

  private measure({ parts, formula }: Condition, row: number): number {
    const { cells, ids } = this.conditions;
    for (const { cell, weights } of parts) {
      const place = row % weights.length;
      row = (row - place) / weights.length;
      for (const id of ids[cell]) this.values[id] = cells[cell].cell.variable.domain.values[place];
    }
    this.ticks += 80 * parts.length;
    return Math.min(WIDEST, gapOf(formula!, this.values));
  }
}

/** 0 if the formula holds, and otherwise larger the further it is from holding. */
function gapOf(formula: Formula, values: Float64Array): number {
  if (typeof formula !== 'object') return Number(!formula);
  switch (formula.kind) {
    case 'and':
      return formula.operands.reduce((sum: number, one) => sum + gapOf(one, values), 0);
    case 'or':
      return formula.operands.reduce((least: number, one) => least && Math.min(least, gapOf(one, values)), WIDEST);
    case 'equal':
      return Math.abs(evaluate(formula.left, values) - evaluate(formula.right, values));
    case 'atMost':
      return Math.max(0, evaluate(formula.left, values) - evaluate(formula.right, values));
    default:
      return 1 - evaluate(formula, values);
  }
}
