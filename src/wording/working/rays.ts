// The reason about what is seen along some rays, as a clause.
import { fittingLengths } from '../../proof/working/rays.js';
import type { ReasonOf } from '../../proof/working/reason.js';
import type { Fact } from '../../trace/trace.js';
import { list } from '../english.js';
import type { Names } from '../names.js';

interface Ray {
  cells: Fact[];
  /** "upwards". */
  way: string;
  lengths: number[];
  fitting: number[];
  least: number;
  most: number;
  /** The line gives a fact about one of its cells. */
  isGiven: boolean;
}

type Wording = (rays: Ray[], total: number, names: Names) => string;

const ways: Record<string, string> = {
  '-1,0': 'upwards',
  '0,1': 'to the right',
  '1,0': 'downwards',
  '0,-1': 'to the left',
};

/** Rays have directions where they run straight out from one cell of a grid, each its own way. */
function directionsOf(rays: readonly Fact[][]): string[] | undefined {
  const places = rays.map((ray) => ray.map(({ index }) => index.map(Number)));
  const [first, second] = places.find(({ length }) => length > 1) ?? [];
  if (!first) return undefined;
  const origin = first.map((at, axis) => 2 * at - second[axis]);
  const directions = places.map((ray) => {
    const steps = new Set(ray.map((place, k) => place.map((at, axis) => (at - origin[axis]) / (k + 1)).join()));
    return steps.size === 1 ? ways[[...steps][0]] : undefined;
  });
  return directions.every((way) => way !== undefined) ? directions : undefined;
}

const add = (rays: readonly Ray[], end: 'least' | 'most'): number => rays.reduce((sum, ray) => sum + ray[end], 0);

/** "1 upwards and 2 to the left". */
const amounts = (rays: readonly Ray[], end: 'least' | 'most'): string =>
  list(rays.filter((ray) => ray[end] > 0).map((ray) => `${ray[end]} ${ray.way}`));

const wordMost: Wording = (rays, total) => {
  const [given, ...more] = rays.filter(({ isGiven }) => isGiven);
  if (given && more.length === 0) {
    const others = rays.filter((ray) => ray !== given);
    const room = add(others, 'most');
    if (room === 0) return `it can see only ${given.way}`;
    return `it can see at most ${amounts(others, 'most')}, which leaves at least ${total - room} ${given.way}`;
  }
  const spare = add(rays, 'most') - total;
  if (spare === -total) return 'it can see none';
  const verdict = spare < 0 ? 'is too few' : spare === 0 ? 'is just enough' : `leaves only ${spare} to spare`;
  return `it can see at most ${amounts(rays, 'most')}, which ${verdict}`;
};

const wordLeast: Wording = (rays, total, names) => {
  const seen = add(rays, 'least');
  const already = `it sees ${amounts(rays, 'least')} already`;
  if (seen > total) return `${already}, which is too many`;
  if (seen === total) return seen > 0 ? already : '';
  const given = rays.filter(({ isGiven }) => isGiven);
  const next = given.map(({ cells, least }) => cells[least]);
  const count = seen + Math.min(...given.map(({ lengths, least }) => lengths[1] - least));
  return `${seen > 0 ? `${already}, and ` : ''}seeing ${names.cells(next, 'or')} would make at least ${count}`;
};

/** "0 or 2", or "1 to 4". */
function choice(lengths: readonly number[]): string {
  if (lengths.at(-1) === 0) return 'none';
  const isRange = lengths.length > 2 && lengths.at(-1)! - lengths[0] === lengths.length - 1;
  return isRange ? `${lengths[0]} to ${lengths.at(-1)}` : list(lengths.map(String), 'or');
}

const wordSums: Wording = (rays, total) => {
  const given = rays.filter(({ isGiven }) => isGiven);
  const others = rays.filter(({ isGiven }) => !isGiven);
  const left = list(given.map(({ fitting, way }) => `${choice(fitting)} ${way}`));
  if (given.length === 1 && others.every(({ least, most }) => least === most)) {
    if (add(others, 'most') === 0) return `it can see only ${given[0].way}`;
    return `it sees just ${amounts(others, 'most')}, which leaves ${left}`;
  }
  const choices = rays
    .filter(({ most }) => most > 0)
    .map(({ lengths, way }) => `${choice(lengths.filter((length) => length <= total))} ${way}`);
  return `it can see ${list(choices)}, which ${given.length > 0 ? `make ${total} only with ${left}` : `cannot make ${total}`}`;
};

const wordSingle: Wording = (rays, total) => {
  const begun = rays.filter(({ least }) => least > 0);
  if (begun.length > 1) return `it looks ${list(begun.map(({ way }) => way))}`;
  const fits = rays.filter(({ fitting }) => fitting.includes(total));
  if (begun.length > 0 && fits.length > 0) return `it looks ${begun[0].way}`;
  const isChosen = fits.length === 0 || fits[0].isGiven;
  const misfits = (begun.length > 0 ? begun : rays).filter(
    ({ lengths, most, isGiven }) => most > 0 && !lengths.includes(total) && (isChosen || isGiven),
  );
  const fault = (verb: string, isShort: boolean): string[] => {
    const alike = misfits.filter(({ most }) => most < total === isShort).map(({ way }) => way);
    return alike.length > 0 ? [`${verb} ${list(alike, 'or')}`] : [];
  };
  const faults = [...fault('does not fit', true), ...fault('would run on', false)];
  if (faults.length === 0) return fits.length > 0 ? `it can look only ${fits[0].way}` : 'it can see none';
  const rest = isChosen && fits.length > 0 ? `, which leaves the one ${fits[0].way}` : '';
  return `a view of ${total} ${list(faults)}${rest}`;
};

const wordings = { most: wordMost, least: wordLeast, sums: wordSums, single: wordSingle };

export function wordRays(names: Names, reason: ReasonOf<Fact, 'rays'>, gives: readonly Fact[]): string {
  const directions = directionsOf(reason.rays);
  const fitting = fittingLengths(reason);
  const given = new Set(gives.map((fact) => names.cellOf(fact)));
  const rays = reason.rays.map((cells, at): Ray => {
    const lengths = reason.lengths[at];
    return {
      cells,
      way: directions?.[at] ?? `by way of ${names.cell(cells[0])}`,
      lengths,
      fitting: fitting[at],
      least: lengths[0],
      most: lengths.at(-1)!,
      isGiven: cells.some((fact) => given.has(names.cellOf(fact))),
    };
  });
  return wordings[reason.by](rays, reason.total, names);
}
