// The reason about what is seen along some rays. Every choice of their lengths is tried.
import type { Claim } from '../../proof/working/candidates.js';
import { fansOf } from '../../proof/working/rays.js';
import { choices, total as add, type Check } from './context.js';

const write = (rays: readonly Claim[][]): string =>
  rays.map((ray) => ray.map(({ cell, value, holds }) => `${cell.id} ${value} ${holds}`)).join(';');

export const checkRays: Check<'rays'> = ({ rays, lengths, total, by }, reading, targets) => {
  const fan = fansOf(reading).find((one) => write(one.rays) === write(rays) && one.total === total);
  if (!fan || (by === 'single' && !fan.isSingle)) return false;
  const valuesOf = ({ cell }: Claim): readonly number[] => reading.candidates.of(cell);
  const possible = rays.map((ray) =>
    [...Array(ray.length + 1).keys()].filter(
      (length) =>
        ray.slice(0, length).every((clear) => valuesOf(clear).includes(clear.value)) &&
        (length === ray.length || valuesOf(ray[length]).some((value) => value !== ray[length].value)),
    ),
  );
  if (possible.join(';') !== lengths.join(';')) return false;

  const fits = {
    most: (way: number[]) => add(way) >= total,
    least: (way: number[]) => add(way) <= total,
    sums: (way: number[]) => add(way) === total,
    single: (way: number[]) => add(way) === total && way.filter(Boolean).length === 1,
  }[by];
  // A bound has only its extreme to try, which keeps long rays cheap.
  const extreme = (own: number[]): number[] => (by === 'most' ? own.slice(-1) : by === 'least' ? own.slice(0, 1) : own);
  const isViable = (start: number[]): boolean =>
    by === 'most' || (add(start) <= total && (by !== 'single' || start.filter(Boolean).length <= 1));
  const isImpossible = (options: number[][]): boolean => choices(options.map(extreme), isViable)?.some(fits) === false;
  if (targets.length === 0) return isImpossible(lengths);
  return targets.every(({ cell, value }) =>
    isImpossible(
      rays.map((ray, at) => {
        const place = ray.findIndex((clear) => clear.cell === cell);
        if (place < 0) return lengths[at];
        return lengths[at].filter((length) => (value === ray[place].value ? length !== place : length <= place));
      }),
    ),
  );
};
