// A line whose filled cells form runs of given lengths: where each run can lie.
import type { Literal } from '../../encode/cnf.js';
import type { Cell } from '../../ground/instance.js';
import type { Propagator } from '../../sat/propagator.js';
import { has, type Candidates, type Claim } from './candidates.js';
import { finding, type Finder } from './finding.js';
import type { Run, Runs } from './reason.js';

/** The most ways to cover a filled cell that a reader is shown. */
const MOST_COVERS = 4;

export function lengthsIn(filled: readonly boolean[]): number[] {
  return filled
    .map(Number)
    .join('')
    .split('0')
    .flatMap(({ length }) => (length > 0 ? [length] : []));
}

/**
 * The runs that a rule asks of a line, if that is what it asks. Models state this in many ways, through cells of their
 * own, so the rule is tried instead of read: filled greedily from either end, it must give the same runs, packed tight;
 * and from the left, it must allow them at each offset, but not with a cell of the last one dropped or set apart.
 */
export function probeRuns(propagator: Propagator, rule: Literal, line: readonly Literal[]): number[] | undefined {
  const restart = (): boolean => (propagator.backtrack(0), propagator.assume(rule));
  const allows = (filled: readonly boolean[]): boolean =>
    restart() && line.every((literal, at) => propagator.assume(filled[at] ? literal : literal ^ 1));
  const greedily = (order: readonly Literal[]): boolean[] => {
    const chosen: Literal[] = [];
    restart();
    for (const literal of order) {
      const isFilled = propagator.truth[literal ^ 1] !== 1 && propagator.assume(literal);
      chosen.push(isFilled ? literal : literal ^ 1);
      if (!isFilled && propagator.truth[literal ^ 1] !== 1) {
        restart();
        chosen.every((one) => propagator.assume(one));
      }
    }
    return chosen.map((literal, at) => literal === order[at]);
  };
  const left = greedily(line);
  const lengths = lengthsIn(left);
  const end = left.lastIndexOf(true);
  const isTight =
    end + 1 ===
    Math.max(
      0,
      lengths.reduce((sum, length) => sum + length + 1, -1),
    );
  if (!isTight || lengthsIn(greedily(line.toReversed())).reverse().join() !== lengths.join()) return undefined;
  for (let offset = 0; end + offset < line.length && (end >= 0 || offset === 0); offset++) {
    if (!allows(left.map((_, at) => left[at - offset] ?? false))) return undefined;
  }
  if (end < 0) return lengths;
  const shorter = left.with(end, false);
  const canPart = lengths[lengths.length - 1] > 1 && end + 1 < line.length;
  return allows(shorter) || (canPart && allows(shorter.with(end + 1, true))) ? undefined : lengths;
}

/** By run: the places where it starts in some filling of the line, ascending. */
function startsOf(options: readonly (readonly number[])[], lengths: readonly number[]): number[][] {
  const size = options.length;
  const isGap = (at: number): boolean => at >= size || options[at].includes(0);
  /** By place: how many cells in a row, from there on, can be filled. */
  const room = new Int32Array(size + 1);
  for (let at = size - 1; at >= 0; at--) if (options[at].includes(1)) room[at] = room[at + 1] + 1;
  const fitsAt = (start: number, length: number): boolean => length <= room[start] && isGap(start + length);
  const starts = lengths.map(() => new Set<number>());
  const known = new Map<number, boolean>();
  /** Whether the cells from `at` on can hold the runs from `run` on. */
  const completes = (at: number, run: number): boolean => {
    if (at >= size) return run === lengths.length;
    const key = run * size + at;
    if (!known.has(key)) {
      const canStart = run < lengths.length && fitsAt(at, lengths[run]) && completes(at + lengths[run] + 1, run + 1);
      if (canStart) starts[run].add(at);
      known.set(key, (isGap(at) && completes(at + 1, run)) || canStart);
    }
    return known.get(key)!;
  };
  completes(0, 0);
  return starts.map((own) => [...own].sort((a, b) => a - b));
}

/** For the rule that puts runs of these lengths in a line. */
export function runsFinder(line: readonly Cell[], lengths: number[]): Finder {
  const cells = line.map((cell) => has(cell, 1));
  const placeOf = new Map(line.map((cell, at) => [cell, at]));
  const covers = ({ start, length }: Run, at: number): boolean => at >= start && at < start + length;
  const optionsOf = (candidates: Candidates): (readonly number[])[] => line.map((cell) => candidates.of(cell));
  return ({ candidates }, targets) => {
    const options = optionsOf(candidates);
    const places = startsOf(options, lengths).map((own, run) => own.map((start) => ({ start, length: lengths[run] })));
    if (targets.length === 0 || places.some(({ length }) => length === 0)) return [];
    const everywhere = places.flat();
    const [firsts, lasts] = [0, -1].map((end) => places.map((own) => own.at(end)!));
    const by = (
      operands: Pick<Runs<Claim>, 'by' | 'runs' | 'anchor'>,
      shows: (at: number, isFilled: boolean) => boolean,
    ): ReturnType<Finder> =>
      finding(
        { form: 'runs', cells, lengths, ...operands },
        targets,
        ({ cell, value }) => placeOf.has(cell) && shows(placeOf.get(cell)!, value === 0),
      );

    const overlaps = firsts.flatMap((first, run) =>
      by(
        { by: 'overlap', runs: [first, lasts[run]] },
        (at, isFilled) => isFilled && covers(first, at) && covers(lasts[run], at),
      ),
    );
    const reaches = [...lengths.keys(), lengths.length].flatMap((run) => {
      const [before, after] = [lasts[run - 1], firsts[run]] as (Run | undefined)[];
      const [from, to] = [before ? before.start + before.length : 0, after?.start ?? line.length];
      const runs = [before ?? [], after ?? []].flat();
      return by({ by: 'reach', runs }, (at, isFilled) => !isFilled && at >= from && at < to);
    });
    const blocks = options.flatMap((values, anchor) => {
      if (values.includes(0) || (anchor > 0 && !options[anchor - 1].includes(0))) return [];
      const covering = everywhere.filter((run) => covers(run, anchor));
      const runs = [...new Map(covering.map((run) => [`${run.start} ${run.length}`, run])).values()];
      if (runs.length > MOST_COVERS) return [];
      return by({ by: 'block', runs, anchor }, (at, isFilled) =>
        runs.every((run) => (isFilled ? covers(run, at) : at === run.start - 1 || at === run.start + run.length)),
      );
    });
    const near = line.map((_, at) =>
      firsts.filter(({ start, length }, run) => start <= at && at < lasts[run].start + length),
    );
    // No two runs have the same first start.
    const keys = near.map((runs) => runs.map(({ start }) => start).join());
    const misfits = [...new Map(keys.map((key, at) => [key, near[at]]))].flatMap(([key, runs]) =>
      runs.length === 0
        ? []
        : by(
            { by: 'fit', runs },
            (at, isFilled) => !isFilled && keys[at] === key && !everywhere.some((run) => covers(run, at)),
          ),
    );
    return [...overlaps, ...reaches, ...blocks, ...misfits];
  };
}
