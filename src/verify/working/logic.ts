// The reasons that need no arithmetic, and those that list what is left. The lists are made again by trying every value.
import { evaluate } from '../../encode/evaluate.js';
import type { Cell } from '../../ground/instance.js';
import { lacks, type Claim } from '../../proof/working/candidates.js';
import { truthOf, type Reading } from '../../proof/working/reading.js';
import { areAlike, choices, type Check } from './context.js';

function isBroken({ parts, candidates }: Reading, claims: readonly Claim[]): boolean {
  const tried = candidates.with(claims);
  return parts.some(({ formula }) => truthOf(formula, tried) === false);
}

export const checkDirect: Check<'direct'> = (_, reading, targets) =>
  targets.length > 0 ? targets.every((target) => isBroken(reading, [target])) : isBroken(reading, []);

export const checkChain: Check<'chain'> = ({ through }, reading, targets) => {
  const end = reading.candidates.with(through);
  const follows = (link: Claim, at: number): boolean =>
    link.holds &&
    reading.candidates.of(link.cell).length === 2 &&
    end.of(link.cell).length === 1 &&
    isBroken(reading, [...through.slice(0, at), lacks(link)]);
  if (!through.every(follows)) return false;
  return targets.length > 0
    ? targets.every(({ cell, value }) => !end.of(cell).includes(value))
    : isBroken(reading, through);
};

/** The values of `cells` under which the rule holds. Undefined unless all its other cells are settled. */
function solutions(
  reading: Reading,
  cells: readonly Cell[],
  options: readonly (readonly number[])[],
): number[][] | undefined {
  const { parts, candidates } = reading;
  const all = parts.flatMap((part) => part.cells);
  if (all.some((cell) => candidates.isOpen(cell) && !cells.includes(cell))) return undefined;
  const values = new Float64Array(1 + [...all, ...cells].reduce((most, { id }) => Math.max(most, id), 0));
  for (const cell of all) values[cell.id] = candidates.of(cell)[0];
  return choices(options, (start) => {
    start.forEach((value, at) => (values[cells[at].id] = value));
    const last = start.length - 1;
    if (
      all.some(
        (cell) => cells.indexOf(cell) < last && values[cell.id] === start[last] && reading.differ(cell, cells[last]),
      )
    )
      return false;
    return parts.every(
      (part) => part.cells.some((cell) => cells.indexOf(cell) > last) || evaluate(part.formula, values) === 1,
    );
  });
}

export const checkWays: Check<'ways'> = (reason, reading, targets) => {
  const cells = reason.cells.map(({ cell }) => cell);
  const found = solutions(
    reading,
    cells,
    cells.map((cell) => reading.candidates.of(cell)),
  );
  if (!found || !reason.ways.every((way) => way.every(({ cell, holds }, at) => holds && cell === cells[at])))
    return false;
  if (
    !areAlike(
      found,
      reason.ways.map((way) => way.map(({ value }) => value)),
    )
  )
    return false;
  if (targets.length === 0) return found.length === 0;
  return targets.every(
    ({ cell, value }) => cells.includes(cell) && found.every((way) => way[cells.indexOf(cell)] !== value),
  );
};

export const checkPartners: Check<'partners'> = ({ tried, other, needs }, reading, targets) => {
  const { candidates } = reading;
  const [{ cell }] = tried;
  const values = tried.map(({ value }) => value);
  const pairs = solutions(reading, [cell, other.cell], [values, other.cell.variable.domain.values]);
  return (
    pairs !== undefined &&
    tried.every((one) => one.holds && one.cell === cell) &&
    areAlike(
      [...new Set(pairs.map(([, partner]) => partner))],
      needs.map(({ value }) => value),
    ) &&
    needs.every((need) => need.holds && need.cell === other.cell && !candidates.of(other.cell).includes(need.value)) &&
    targets.length > 0 &&
    targets.every((target) => target.cell === cell && values.includes(target.value))
  );
};
