// The reasons that count or add.
import type { Cell } from '../../ground/instance.js';
import { addendsOf, groupingsOf, type Addend } from '../../proof/working/bounds.js';
import { Candidates, has, type Claim } from '../../proof/working/candidates.js';
import { goalOf } from '../../proof/working/combinations.js';
import { negated, truthOf, type Linear, type Reading } from '../../proof/working/reading.js';
import type { Bounds } from '../../proof/working/reason.js';
import { countingsOf } from '../../proof/working/tally.js';
import { areAlike, choices, total, type Check } from './context.js';

export const checkTally: Check<'tally'> = (
  { counted: example, found, open, totals, isMatched },
  { linears, candidates },
  targets,
) =>
  linears
    .flatMap((linear) => countingsOf(linear, candidates))
    .some(({ counted, tally }) => {
      const rangeWith = (claims: Claim[]): number[] => {
        const tried = candidates.with(claims);
        const truths = counted.map(({ formula }) => truthOf(formula, tried));
        return [truths.filter((truth) => truth === true).length, truths.filter((truth) => truth !== false).length];
      };
      const misses = ([least, most]: number[]): boolean => totals.every((n) => n < least || n > most);
      const isCounted = ({ cell, value, holds }: Claim): boolean =>
        holds &&
        counted.some(
          (one) =>
            one.cells.length === 1 && one.cells[0] === cell && truthOf(one.formula, new Candidates(() => [value])),
        );
      if (example && !isCounted(example)) return false;
      if (tally.isMatched !== isMatched || tally.totals.join() !== totals.join()) return false;
      if (rangeWith([]).join() !== [found, found + open].join()) return false;
      return targets.length > 0 ? targets.every((target) => misses(rangeWith([target]))) : misses(rangeWith([]));
    });

/** Whether some addends cannot come to less than the amounts do; or to more, with the `sign` −1. */
function isBound(
  reading: Reading,
  addends: readonly Addend[],
  { amounts, isDistinct }: Bounds<Claim>,
  sign: number,
): boolean {
  const options = addends.map(({ cell, weight }) => reading.candidates.of(cell).map((value) => sign * weight * value));
  const claimed = amounts.map((amount) => sign * amount);
  if (!isDistinct) return areAlike(options.map((values) => Math.min(...values)).filter(Boolean), claimed);
  const leastOf = (clique: Addend[]): number => leastDistinct(clique.map((addend) => options[addends.indexOf(addend)]));
  const reaches = (cliques: Addend[][]): boolean => total(cliques.map(leastOf)) >= total(claimed);
  const isCandidate = (amount: number): boolean => options.some((values) => values.includes(amount));
  return claimed.every(isCandidate) && groupingsOf(reading, addends).some(reaches);
}

/** The least total of distinct values, one from each of the `options`. That of a set does not depend on its order. */
function leastDistinct(options: readonly number[][]): number {
  let sets = new Map<string, number[]>([['', []]]);
  for (const values of options) {
    // Only its smallest few can matter: one of them is always free.
    const smallest = values.toSorted((a, b) => a - b).slice(0, options.length);
    const longer = [...sets.values()].flatMap((set) =>
      smallest.filter((value) => !set.includes(value)).map((value) => [...set, value].sort((a, b) => a - b)),
    );
    sets = new Map(longer.map((set) => [set.join(), set]));
  }
  return [...sets.values()].reduce((least, set) => Math.min(least, total(set)), Infinity);
}

/** Whether the reason is true of a sum without `cell`, and leaves it none of the values `tried`. */
function bounds(
  reason: Bounds<Claim>,
  reading: Reading,
  linear: Linear,
  cell: Cell | undefined,
  tried: readonly number[],
): boolean {
  const { side, amounts, other } = reason;
  const addends = addendsOf(linear) ?? [];
  const others = addends.filter((addend) => addend.cell !== cell);
  const weight = addends.find((addend) => addend.cell === cell)?.weight ?? 0;
  if (addends.length === 0 || (cell && weight <= 0)) return false;
  if (cell && cell.variable.domain.type !== 'bool' && weight !== (reason.weight ?? 1)) return false;
  if (other && (others.length !== 1 || others[0].cell !== other.cell || other.value !== -total(amounts))) return false;
  if (side !== 'most' && !(reason.total === linear.most && isBound(reading, others, reason, 1))) return false;
  if (side !== 'least' && !(reason.total === linear.least && isBound(reading, others, reason, -1))) return false;
  return tried.every((value) => {
    const excess = total(amounts) + weight * value - reason.total;
    return side === 'least' ? excess > 0 : side === 'most' ? excess < 0 : excess !== 0;
  });
}

export const checkBounds: Check<'bounds'> = (reason, reading, targets) => {
  const cells = reason.cells.map(({ cell }) => cell);
  const holds = (cell: Cell | undefined, tried: readonly number[]): boolean =>
    reading.linears.some((linear) =>
      [linear, negated(linear)].some((way) => bounds(reason, reading, way, cell, tried)),
    );
  if (cells.length === 0) return targets.length === 0 && holds(undefined, [0]);
  const tried = targets.length > 0 ? targets : reading.candidates.of(cells[0]).map((value) => has(cells[0], value));
  return (
    tried.every(({ cell }) => cells.includes(cell)) &&
    cells.every((cell) =>
      holds(
        cell,
        tried.filter((one) => one.cell === cell).map(({ value }) => value),
      ),
    )
  );
};

export const checkCombinations: Check<'combinations'> = (reason, reading, targets) =>
  reading.linears.some((linear) => {
    const goal = goalOf(reading, linear);
    if (goal?.operation !== reason.operation || goal.total !== reason.total) return false;
    const { operation, cells, options } = goal;
    if (
      !areAlike(
        cells.map(({ id }) => id),
        reason.cells.map(({ cell }) => cell.id),
      )
    )
      return false;
    const isChoice = operation === 'choice';
    const make = (set: readonly number[]): number =>
      operation === 'product' ? set.reduce((a, b) => a * b, 1) : total(set);
    const asSet = (way: readonly number[]): number[] =>
      way.filter((value) => value > 0 || !isChoice).sort((a, b) => a - b);
    // Fillings that have used the same values have the same future, unless only some of the cells must differ.
    const isSymmetric = isChoice || reading.allDiffer(cells);
    const met = new Set<string>();
    const isViable = (start: number[]): boolean => {
      const last = start.length - 1;
      if (
        make(start) > goal.total ||
        start.some((value, at) => value === start[last] && reading.differ(cells[at], cells[last]))
      )
        return false;
      return !isSymmetric || met.size < met.add(`${last} ${asSet(start)}`).size;
    };
    const ways = choices(isChoice ? options.map(([weight]) => [0, weight]) : options, isViable);
    const sets = ways && new Set(ways.filter((way) => make(way) === goal.total).map((way) => String(asSet(way))));
    if (!sets || !areAlike([...sets], reason.sets)) return false;
    if (
      reason.unfit.some(
        (set) => set.length !== cells.length || make(set) !== goal.total || sets.has(String(asSet(set))),
      )
    )
      return false;
    if (targets.length === 0) return sets.size === 0;
    return targets.every(({ cell, value }) => {
      const at = cells.indexOf(cell);
      return (
        at >= 0 &&
        reason.sets.every((set) => (isChoice ? set.includes(options[at][0]) !== (value === 1) : !set.includes(value)))
      );
    });
  });
