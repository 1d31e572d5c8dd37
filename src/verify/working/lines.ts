// The reasons about a line of cells: its runs, and the view along it.
import type { Cell } from '../../ground/instance.js';
import type { Claim } from '../../proof/working/candidates.js';
import type { Run } from '../../proof/working/reason.js';
import { sightOf, viewsWith } from '../../proof/working/view.js';
import { areAlike, total, type Check } from './context.js';

/** Whether cells with these candidates can hold exactly these runs. The runs are matched as a regular language is. */
function canHold(options: readonly (readonly number[])[], lengths: readonly number[]): boolean {
  const pattern = [0, ...lengths.flatMap((length) => [...Array<number>(length).fill(1), 0])];
  let states = [0];
  for (const values of [...options, [0]]) {
    const next = states.flatMap((state) => (pattern[state] === 0 ? [state, state + 1] : [state + 1]));
    states = [...new Set(next)].filter((state) => values.includes(pattern[state]));
  }
  return states.includes(pattern.length - 1);
}

/** Runs are checked against the lengths that the reason states. That the rule allows those is asked of the solver. */
export const checkRuns: Check<'runs'> = ({ cells, lengths, by, runs, anchor = -1 }, { candidates }, targets) => {
  if (total(lengths) > cells.length) return false;
  const options = cells.map(({ cell }) => candidates.of(cell));
  const isGap = (at: number): boolean => options[at]?.includes(0) ?? true;
  const places = lengths.map((length, run) =>
    [...options.keys()]
      .filter((start) => start + length <= options.length && isGap(start - 1) && isGap(start + length))
      .filter((start) => options.slice(start, start + length).every((values) => values.includes(1)))
      .filter((start) => canHold(options.slice(0, Math.max(0, start - 1)), lengths.slice(0, run)))
      .filter((start) => canHold(options.slice(start + length + 1), lengths.slice(run + 1)))
      .map((start) => ({ start, length })),
  );
  if (targets.length === 0 || places.some(({ length }) => length === 0)) return false;
  const write = ({ start, length }: Run): string => `${start} ${length}`;
  const areStated = (...own: (Run | undefined)[]): boolean =>
    areAlike(
      own.flatMap((run) => (run ? write(run) : [])),
      runs.map(write),
    );
  const covers = ({ start, length }: Run, at: number): boolean => at >= start && at < start + length;
  const end = (own: Run[]): number => own[own.length - 1].start + own[0].length;
  return targets.every(({ cell, value }) => {
    const at = cells.findIndex((one) => one.cell === cell);
    if (at < 0) return false;
    if (by === 'overlap')
      return value === 0 && runs.every((run) => covers(run, at)) && places.some((own) => areStated(own[0], own.at(-1)));
    if (by === 'block') {
      const covering = new Set(
        places
          .flat()
          .filter((run) => covers(run, anchor))
          .map(write),
      );
      const shows = (run: Run): boolean =>
        value === 0 ? covers(run, at) : at === run.start - 1 || at === run.start + run.length;
      return !isGap(anchor) && areAlike([...covering], runs.map(write)) && runs.every(shows);
    }
    if (value === 0 || places.flat().some((run) => covers(run, at))) return false;
    const near = places.filter((own) => own[0].start <= at && at < end(own));
    if (by === 'fit') return areStated(...near.map(([first]) => first));
    return (
      near.length === 0 &&
      areStated(places.findLast((own) => end(own) <= at)?.at(-1), places.find((own) => own[0].start > at)?.[0])
    );
  });
};

export const checkView: Check<'view'> = ({ tried, side, seen, more }, reading, targets) =>
  reading.linears.some((linear) => {
    const sight = sightOf(reading, linear);
    if (!sight || (side === 'most' ? seen.length + more >= sight.count : seen.length + more <= sight.count))
      return false;
    const ids = (claims: readonly Claim[]): number[] => claims.map(({ cell }) => cell.id);
    const isTrue = (claim: Claim): boolean =>
      claim.holds &&
      sight.line.includes(claim.cell) &&
      viewsWith(reading, sight, claim).some(
        (view) =>
          view.side === side &&
          areAlike(ids(view.seen), ids(seen)) &&
          (side === 'most' ? view.more <= more : view.more >= more),
      );
    const isTried = ({ cell, value }: Claim): boolean => tried.some((one) => one.cell === cell && one.value === value);
    return tried.every(isTrue) && targets.length > 0 && targets.every(isTried);
  });

/** Room is checked against the need that the reason states. That the rule has that need is asked of the solver. */
export const checkRoom: Check<'room'> = ({ cells, runs, total: need }, { candidates }, targets) => {
  const open = cells.map(({ cell }) => candidates.of(cell).includes(1));
  const roomWithout = (cell?: Cell): number => {
    let room = 0;
    for (let at = 0; at < cells.length; at++) if (open[at] && cells[at].cell !== cell) [room, at] = [room + 1, at + 1];
    return room;
  };
  const stretches = [...open.map(Number).join('').matchAll(/1+/g)].map((match) => [match.index, match[0].length]);
  if (stretches.join(';') !== runs.map(({ start, length }) => [start, length]).join(';')) return false;
  if (targets.length === 0) return roomWithout() < need;
  return roomWithout() === need && targets.every(({ cell, value }) => value === 0 && roomWithout(cell) < need);
};
