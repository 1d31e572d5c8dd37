// The rows of a table that are left. They are found again by evaluating each column at each candidate of its cell.
import { cellsOf, evaluate } from '../../encode/evaluate.js';
import type { Formula, Term } from '../../ground/formula.js';
import type { Claim } from '../../proof/working/candidates.js';
import { areAlike, type Check } from './context.js';

export const checkPlacings: Check<'placings'> = ({ ways, always, never }, { parts, candidates }, targets) => {
  const fits = (table: Formula): boolean => {
    if (typeof table !== 'object' || table.kind !== 'table') return false;
    const { operands } = table;
    const cells = operands.flatMap((term) => cellsOf(term, 1) ?? []);
    if (new Set(cells).size !== operands.length) return false;
    const values = new Float64Array(1 + cells.reduce((most, { id }) => Math.max(most, id), 0));
    const entry = (at: number, value: number): number => {
      values[cells[at].id] = value;
      return evaluate(operands[at], values);
    };
    const entries = cells.map((cell, at) => new Set(candidates.of(cell).map((value) => entry(at, value))));
    const rows = table.rows.filter((row) => row.every((value, at) => entries[at].has(value)));
    const isFlag = (term: Term | undefined): boolean => typeof term === 'object' && term.kind === 'toInt';
    const placeOf = ({ cell }: Claim): number => cells.indexOf(cell);
    const isMark = (claim: Claim): boolean =>
      claim.holds && isFlag(operands[placeOf(claim)]) && entry(placeOf(claim), claim.value) === 1;
    const marked = (row: readonly number[]): number[] =>
      [...row.keys()].filter((at) => row[at] === 1 && isFlag(operands[at]));
    const isExcluded = (claim: Claim): boolean =>
      placeOf(claim) >= 0 && rows.every((row) => row[placeOf(claim)] !== entry(placeOf(claim), claim.value));
    return (
      [...(ways ?? []).flat(), ...always, ...never].every(isMark) &&
      (!ways ||
        areAlike(
          rows.map(marked),
          ways.map((way) => way.map(placeOf)),
        )) &&
      always.every((claim) => rows.every((row) => row[placeOf(claim)] === 1)) &&
      never.every(isExcluded) &&
      (targets.length > 0 ? targets.every(isExcluded) : rows.length === 0)
    );
  };
  return parts.some(({ formula }) => fits(formula));
};
