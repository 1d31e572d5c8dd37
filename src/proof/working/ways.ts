// Any rule with little left open: the few ways to fill it in, or what a value would need beside it.
import { evaluate } from '../../encode/evaluate.js';
import type { Cell } from '../../ground/instance.js';
import { has, type Claim } from './candidates.js';
import { finding, type Finder } from './finding.js';
import type { Reading } from './reading.js';

/** The most ways and cells that a reader is shown, and the most values that one would try to find them all. */
const MOST_WAYS = 6;
const MOST_OPEN = 6;
const MOST_TRIES = 400;
/** With so few cells, as in a times table, a reader can take more. */
const SHORT_WAY = 3;
const MOST_SHORT_WAYS = 8;
const MOST_SHORT_TRIES = 1200;
/** To say that there is no way at all shows nothing, so there may be only this many to try. */
const MOST_UNSHOWN = 9;
const MOST_UNPAIRED = 2;
const MOST_PARTNERS = 25;

let values = new Float64Array(0);

/** The ways to give `cells` values from their `options`, with the rule's other cells settled. Undefined if too many. */
function waysOf(
  reading: Reading,
  cells: readonly Cell[],
  options: readonly (readonly number[])[],
  most: number,
): number[][] | undefined {
  const { parts, candidates } = reading;
  for (const cell of parts.flatMap((part) => part.cells)) {
    if (cell.id >= values.length) values = Float64Array.from({ length: 2 * cell.id + 1 }, (_, at) => values[at] ?? 0);
    values[cell.id] = candidates.of(cell)[0];
  }
  const lastOf = parts.map((part) =>
    Math.max(
      0,
      cells.findLastIndex((cell) => part.cells.includes(cell)),
    ),
  );
  const due = cells.map((_, at) => parts.filter((__, place) => lastOf[place] === at));
  const rivals = cells.map((cell, at) => cells.slice(0, at).filter((other) => reading.differ(cell, other)));
  const ways: number[][] = [];
  let tries = cells.length <= SHORT_WAY ? MOST_SHORT_TRIES : MOST_TRIES;
  const fill = (at: number): boolean => {
    if (at === cells.length) return ways.push(cells.map(({ id }) => values[id])) <= most;
    return options[at].every((value) => {
      if (rivals[at].some(({ id }) => values[id] === value)) return true;
      values[cells[at].id] = value;
      return tries-- > 0 && (due[at].some(({ formula }) => evaluate(formula, values) === 0) || fill(at + 1));
    });
  };
  return fill(0) ? ways : undefined;
}

export const findWays: Finder = (reading, targets) => {
  const { candidates, cells: all } = reading;
  const open = all.filter((cell) => candidates.isOpen(cell));
  const cells = open.length > 0 ? open : all.slice(-1);
  if (cells.length === 0 || cells.length > MOST_OPEN) return [];
  const options = cells.map((cell) => (open.length > 0 ? reading.free(cell, all) : candidates.of(cell)));
  if (targets.length === 0 && options.reduce((product, { length }) => product * length, 1) > MOST_UNSHOWN) return [];
  const found = waysOf(reading, cells, options, cells.length <= SHORT_WAY ? MOST_SHORT_WAYS : MOST_WAYS);
  if (!found || (found.length === 0 && targets.length > 0)) return [];
  const ways = found.map((way) => way.map((value, at) => has(cells[at], value)));
  return finding(
    { form: 'ways', cells: cells.map((cell) => has(cell, candidates.of(cell)[0])), ways },
    targets,
    ({ cell, value }) => cells.includes(cell) && found.every((way) => way[cells.indexOf(cell)] !== value),
    found.length === 0,
  );
};

export const findPartners: Finder = (reading, targets) => {
  const { candidates } = reading;
  const open = reading.cells.filter((cell) => candidates.isOpen(cell));
  if (open.length !== 2) return [];
  return open.flatMap((cell, at) => {
    const other = open[1 - at];
    const own = targets.filter((target) => target.cell === cell);
    const wide = other.variable.domain.values;
    if (own.length === 0 || wide.length > MOST_PARTNERS) return [];
    const pairs = waysOf(reading, [cell, other], [own.map(({ value }) => value), wide], Infinity);
    if (!pairs) return [];
    const needsOf = ({ value }: Claim): number[] => pairs.flatMap(([mine, theirs]) => (mine === value ? [theirs] : []));
    const lost = own.filter((target) => !needsOf(target).some((value) => candidates.of(other).includes(value)));
    // Values that have no partner at all are told apart from those whose partners are gone.
    return [true, false].flatMap((isPaired) => {
      const tried = lost.filter((target) => needsOf(target).length > 0 === isPaired);
      const needs = [...new Set(tried.flatMap(needsOf))].map((value) => has(other, value));
      const reason = { form: 'partners', tried, other: has(other, candidates.of(other)[0]), needs } as const;
      return tried.length > 0 && (isPaired || tried.length <= MOST_UNPAIRED) ? [{ reason, excluded: tried }] : [];
    });
  });
};
