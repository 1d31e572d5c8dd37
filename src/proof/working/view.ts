// A rule that counts the cells of a line which are taller than all before them.
import { isCell } from '../../encode/evaluate.js';
import type { Formula } from '../../ground/formula.js';
import type { Cell } from '../../ground/instance.js';
import { has, type Claim } from './candidates.js';
import type { Finder, Finding } from './finding.js';
import type { Linear, Reading } from './reading.js';
import type { View } from './reason.js';

/** A line of cells that all differ, from the viewer's end, and how many of them must be seen. */
export interface Sight {
  line: Cell[];
  count: number;
}

/** `[a, b]`, for the formula `a < b`. Where the two differ, `a <= b` says the same. */
function comparisonOf(formula: Formula): Cell[] | undefined {
  if (typeof formula !== 'object') return undefined;
  if (formula.kind === 'not') return comparisonOf(formula.operand)?.reverse();
  return formula.kind === 'atMost' && isCell(formula.left) && isCell(formula.right)
    ? [formula.left, formula.right]
    : undefined;
}

export function sightOf(reading: Reading, { terms, least, most }: Linear): Sight | undefined {
  if (least !== most) return undefined;
  const line: Cell[] = [];
  for (const { term, weight } of terms) {
    if (weight !== 1 || typeof term !== 'object' || term.kind !== 'toInt') return undefined;
    const { operand } = term;
    const pairs = (typeof operand === 'object' && operand.kind === 'and' ? operand.operands : [operand]).map(
      comparisonOf,
    );
    if (!pairs[0]) return undefined;
    if (line.length === 0) line.push(pairs[0][0]);
    const tall = pairs[0][1];
    if (!line.every((cell) => pairs.some((pair) => pair?.[0] === cell && pair[1] === tall))) return undefined;
    if (pairs.length !== line.length) return undefined;
    line.push(tall);
  }
  // The first is always seen, so it is no term of the sum.
  return reading.allDiffer(line) ? { line, count: most + 1 } : undefined;
}

/** What could be seen, and what must be, with one value put in. */
export function viewsWith(reading: Reading, { line }: Sight, tried: Claim): View<Claim>[] {
  const { candidates } = reading;
  const settled = line.flatMap((cell) => (cell === tried.cell || candidates.isOpen(cell) ? [] : candidates.of(cell)));
  const options = line.map((cell) => {
    if (cell === tried.cell) return [tried.value];
    const values = candidates.of(cell);
    return values.filter((value) => value !== tried.value && (values.length === 1 || !settled.includes(value)));
  });
  if (options.some(({ length }) => length === 0)) return [];
  const heights = [...new Set(line.flatMap((cell) => candidates.atFirst(cell)))].sort((a, b) => a - b);
  const lows = options.map((values) => values[0]);
  const highs = options.map((values) => values[values.length - 1]);
  const places = [...line.keys()];
  const could = places.filter((at) => lows.slice(0, at).every((low) => low < highs[at]));
  const must = places.filter((at) => highs.slice(0, at).every((high) => high <= lows[at]));
  const here = line.indexOf(tried.cell);
  const floor = Math.max(...lows.slice(0, here + 1));
  const behind = could.filter((at) => at > here);
  const taller = heights.filter((height) => height > floor && behind.some((at) => options[at].includes(height)));
  // With as many heights as cells, the tallest is there, and is seen wherever it stands.
  const isTallestApart = heights.length === line.length && must.every((at) => highs[at] < heights[heights.length - 1]);
  // A stretch between two that are seen shows one more, if too few lower heights are left to fill it.
  const crowdedBefore = (end: number): number =>
    must.filter((at, k) => {
      const stretch = options.slice(at + 1, Math.min(must[k + 1] ?? end, end));
      return new Set(stretch.flat().filter((height) => height < highs[at])).size < stretch.length;
    }).length;
  // What such a stretch shows is not the tallest, if it ends before the first place for that.
  const tallest = Math.max(0, highs.indexOf(heights[heights.length - 1]));
  const more = Math.max(crowdedBefore(line.length), isTallestApart ? 1 + crowdedBefore(tallest) : 0);
  const view = (side: View<Claim>['side'], seen: number[], more: number): View<Claim> => ({
    form: 'view',
    tried: [tried],
    side,
    seen: seen.map((at) => has(line[at], candidates.of(line[at])[0])),
    more,
  });
  return [
    view('most', could.slice(0, could.length - behind.length), Math.min(taller.length, behind.length)),
    view('least', must, more),
  ];
}

export const findView: Finder = (reading, targets) =>
  reading.linears.flatMap((linear) => {
    const sight = sightOf(reading, linear);
    if (!sight) return [];
    const misses = ({ side, seen, more }: View<Claim>): boolean =>
      side === 'most' ? seen.length + more < sight.count : seen.length + more > sight.count;
    const alike = new Map<string, Finding & { reason: View<Claim> }>();
    for (const target of targets.filter(({ cell }) => sight.line.includes(cell))) {
      const view = viewsWith(reading, sight, target).find(misses);
      if (!view) continue;
      // Values of one cell share the weakest of their bounds.
      const key = [
        target.cell.id,
        view.side,
        view.seen.map(({ cell }) => cell.id),
        view.side === 'least' && view.more,
      ].join();
      const first = alike.get(key);
      if (!first) alike.set(key, { reason: view, excluded: view.tried });
      else {
        first.reason.tried.push(target);
        first.reason.more = Math.max(first.reason.more, view.more);
      }
    }
    return [...alike.values()];
  });
