// A rule that counts the cells seen along some rays, each as far as the first cell that blocks it.
import { cellsOf } from '../../encode/evaluate.js';
import type { Formula, Term } from '../../ground/formula.js';
import { Candidates, has, type Claim } from './candidates.js';
import { finding, type Finder, type Finding } from './finding.js';
import { truthOf, type Linear, type Reading } from './reading.js';
import type { Rays } from './reason.js';

export interface Fan {
  /** Each cell as it is when it can be seen past, nearest first. No cell is in two rays. */
  rays: Claim[][];
  total: number;
  /** The rule also says that just one ray has its first cell clear. */
  isSingle: boolean;
}

/** The value that a formula asks of its one cell, which has two. */
function claimOf(formula: Formula): Claim | undefined {
  const [cell, other] = cellsOf(formula, 2) ?? [];
  if (!cell || other || cell.variable.domain.values.length !== 2) return undefined;
  const { values } = cell.variable.domain;
  const truths = values.map((value) => truthOf(formula, new Candidates(() => [value])));
  return truths.includes(true) && truths.includes(false) ? has(cell, values[truths.indexOf(true)]) : undefined;
}

/** What must all hold for a term to be 1, and not 0. */
function claimsOf(term: Term): Claim[] | undefined {
  if (typeof term !== 'object' || term.kind !== 'toInt') return undefined;
  const { operand } = term;
  const claims = (typeof operand === 'object' && operand.kind === 'and' ? operand.operands : [operand]).map(claimOf);
  return claims.every((claim) => claim !== undefined) ? claims : undefined;
}

const isAmong = (claims: readonly Claim[], { cell, value }: Claim): boolean =>
  claims.some((claim) => claim.cell === cell && claim.value === value);

/** A ray of k cells is k terms of the sum: the first cell is clear, the first two are, and so on. */
function raysOf({ terms, least, most }: Linear): Claim[][] | undefined {
  if (least !== most || terms.some(({ weight }) => weight !== 1)) return undefined;
  const starts = terms.map(({ term }) => claimsOf(term));
  if (!starts.every((start) => start !== undefined)) return undefined;
  const rays: Claim[][] = [];
  for (const start of starts.sort((a, b) => a.length - b.length)) {
    if (start.length === 1) rays.push([]);
    const ray = rays.find((ray) => ray.length === start.length - 1 && ray.every((claim) => isAmong(start, claim)));
    const last = start.find(({ cell }) => !rays.some((other) => other.some((claim) => claim.cell === cell)));
    if (!ray || !last) return undefined;
    ray.push(last);
  }
  return rays;
}

/** A sum whose rays are all one cell long is a plain count, and no fan. */
export function fansOf({ linears }: Reading): Fan[] {
  const isDeep = ({ term }: Linear['terms'][number]): boolean =>
    typeof term === 'object' &&
    term.kind === 'toInt' &&
    typeof term.operand === 'object' &&
    term.operand.kind === 'and';
  return linears.flatMap((linear) => {
    const rays = linear.terms.some(isDeep) ? raysOf(linear) : undefined;
    if (!rays) return [];
    const isSingle = linears.some((other) => {
      const firsts = other.most === 1 ? raysOf(other)?.flat() : undefined;
      return firsts?.length === rays.length && rays.every(([first]) => isAmong(firsts, first));
    });
    return [{ rays, total: linear.most, isSingle }];
  });
}

function lengthsOf(ray: readonly Claim[], candidates: Candidates): number[] {
  const lengths: number[] = [];
  for (const [at, { cell, value }] of ray.entries()) {
    const values = candidates.of(cell);
    if (values.some((other) => other !== value)) lengths.push(at);
    if (!values.includes(value)) return lengths;
  }
  return [...lengths, ray.length];
}

/** The lengths of each ray that a reason leaves it. */
export function fittingLengths({ lengths, total, by }: Pick<Rays<unknown>, 'lengths' | 'total' | 'by'>): number[][] {
  const add = (amounts: number[]): number => amounts.reduce((a, b) => a + b, 0);
  const allowed = lengths.map((own) => (by === 'single' ? own.filter((one) => one === 0 || one === total) : own));
  return allowed.map((own, at) => {
    const others = allowed.filter((_, other) => other !== at);
    if (by === 'most') return own.filter((length) => length + add(others.map((one) => one.at(-1)!)) >= total);
    if (by === 'least') return own.filter((length) => length + add(others.map(([first]) => first)) <= total);
    const sums = others.reduce((sums, one) => [...new Set(sums.flatMap((sum) => one.map((more) => sum + more)))], [0]);
    return own.filter((length) => sums.includes(total - length));
  });
}

export const findRays: Finder = (reading, targets) =>
  fansOf(reading).flatMap(({ rays, total, isSingle }) => {
    const lengths = rays.map((ray) => lengthsOf(ray, reading.candidates));
    const find = (by: Rays<Claim>['by']): Finding[] => {
      const reason: Rays<Claim> = { form: 'rays', rays, lengths, total, by };
      const fitting = fittingLengths(reason);
      const isBroken = fitting.some(({ length }) => length === 0);
      if (isBroken && targets.length > 0) return [];
      const excludes = ({ cell, value }: Claim): boolean =>
        rays.some((ray, at) => {
          const place = ray.findIndex((claim) => claim.cell === cell);
          if (place < 0) return false;
          return fitting[at].every((length) => (value === ray[place].value ? length === place : length > place));
        });
      return finding(reason, targets, excludes, isBroken);
    };
    if (isSingle && total > 0) return find('single');
    // Sums are hard to follow while two rays are open, so they are then the last resort.
    const bounded = [...find('least'), ...find('most')];
    const isPlain = lengths.filter(({ length }) => length > 1).length <= 1;
    return isPlain || bounded.length === 0 ? [...bounded, ...find('sums')] : bounded;
  });
