// Many steps are one comparison: what some rules need of a set of cells, against the room that others leave there.
// Going through the cases would hide that, so it is looked for on its own.
import type { Literal } from '../encode/cnf.js';
import type { Cells } from './cells.js';
import type { FactStack } from './fact-stack.js';
import { extreme, isAboutGraph, RangeFinder, type Range } from './ranges.js';
import type { StepRule } from './step-rule.js';

/** `needing` rules put at least `need` in the cells of `wanted`; `limiting` ones allow at most `room` in `limited`. */
export interface Comparison {
  /** What is compared: how many of the cells have one value, or the sum of their values. */
  kind: 'count' | 'sum';
  needing: number[];
  limiting: number[];
  need: number;
  room: number;
  /** One value literal for each cell. In a count, it is the value that is counted. */
  wanted: Literal[];
  limited: Literal[];
  /** The cells of `limited`, where they fall into groups of which none can have the value in every cell. */
  groups?: Literal[][];
  /** The `needing` rules already have some of what is counted. */
  isMore?: boolean;
  /** The `need` and the `room` are both met exactly, whatever the cells hold. */
  isExact?: boolean;
}

/** As many cells as values: the cells can take no other values (`naked`), or the values have no other cells. */
export interface Subset {
  kind: 'naked' | 'hidden';
  candidates: Literal[];
}

export type Count = Comparison | Subset;

/** A count is looked for in steps of at most this many rules, and a sum in steps of at most `MOST_SUMS`. */
const MOST_RULES = 8;
const MOST_SUMS = 3;
/** A shortfall is looked for among this many rules, of which this many need something. */
const MOST_SEARCHED = 16;
const MOST_NEEDING = 6;

/** A count that gives all the aims, from the facts that the reader can see. */
export function findCount(
  cells: Cells,
  stepRules: readonly StepRule[],
  known: readonly Literal[],
  aims: readonly Literal[],
): Count | undefined {
  if (stepRules.length > MOST_RULES || stepRules.some(isAboutGraph)) return undefined;
  const { variable } = cells.all[cells.of(aims[0])].cell;
  const finder = new RangeFinder(cells, stepRules, known, variable);
  if (!finder.canCount) {
    if (variable.domain.type !== 'int' || stepRules.length > MOST_SUMS) return undefined;
    // A bound on the sum of a product, say, is true but tells the reader nothing.
    const sums = finder.exactSums();
    if (!sums) return undefined;
    const rivals = (aim: Literal): Literal[] => finder.board.candidates(cells.of(aim)).filter((value) => value !== aim);
    return compare(
      'sum',
      sums,
      aims.flatMap((aim) => (cells.isValue(aim) ? rivals(aim).map((value) => value ^ 1) : [aim])),
    );
  }

  const ranges = finder.counts();
  const values = new Set(ranges.flatMap(({ terms }) => terms.map(({ key }) => cells.placeOf(key))));
  if (values.size > 1) return findSubset(cells, finder.board, ranges, aims, values.size);
  // Either of two values can be counted. Rules mostly count the second; where they treat both alike, the smaller
  // need is plainer.
  const second = compare('count', ranges, aims);
  const first =
    second && finder.isBinary && isSymmetric(ranges) ? compare('count', finder.opposites(ranges), aims) : undefined;
  const count = first && first.need < second!.need ? first : second;
  return count && { ...count, isMore: count.needing.some((rule) => finder.isPlaced(rule, count.wanted[0])) };
}

/** A count that cannot be met: some of the rules need more of a value than others leave room for. */
export function findShortfall(
  cells: Cells,
  stepRules: readonly StepRule[],
  known: readonly Literal[],
): Comparison | undefined {
  const cell = stepRules[0].solver.cells[0];
  if (stepRules.length > MOST_SEARCHED || cell === undefined) return undefined;
  const finder = new RangeFinder(cells, stepRules, known, cells.all[cell].cell.variable);
  if (!finder.canCount) return undefined;
  const ranges = finder.counts();
  const withNeed = [...ranges.keys()].filter((rule) => ranges[rule].least > 0).slice(0, MOST_NEEDING);
  let best: Comparison | undefined;
  for (let mask = 1; mask < 2 ** withNeed.length; mask++) {
    const needing = withNeed.filter((_, place) => (mask >> place) & 1);
    const wanted = needing.flatMap((rule) => ranges[rule].terms.map(({ key }) => key));
    const uncovered = new Set(wanted);
    if (uncovered.size < wanted.length || wanted.some((key) => cells.placeOf(key) !== cells.placeOf(wanted[0])))
      continue;
    const need = needing.reduce((total, rule) => total + ranges[rule].least, 0);
    const gain = (rule: number): number =>
      needing.includes(rule)
        ? 0
        : ranges[rule].terms.filter(({ key }) => uncovered.has(key)).length - ranges[rule].most;
    const limiting: number[] = [];
    let room = 0;
    while (room + uncovered.size >= need) {
      const rule = [...ranges.keys()].reduce((a, b) => (gain(b) > gain(a) ? b : a));
      if (gain(rule) <= 0) break;
      limiting.push(rule);
      room += ranges[rule].most;
      for (const { key } of ranges[rule].terms) uncovered.delete(key);
    }
    const isSmaller = !best || needing.length + limiting.length < best.needing.length + best.limiting.length;
    if (room + uncovered.size >= need || limiting.length === 0 || !isSmaller) continue;
    const limited = wanted.filter((key) => !uncovered.has(key));
    const isMore = needing.some((rule) => finder.isPlaced(rule, wanted[0]));
    best = { kind: 'count', needing, limiting: limiting.sort((a, b) => a - b), need, room, wanted, limited, isMore };
  }
  return best;
}

/** Whether some rule bounds both values loosely, as "not all the same" does. */
function isSymmetric(ranges: readonly Range[]): boolean {
  return ranges.some(({ terms, least, most }) => least > 0 && least < most && least + most === terms.length);
}

/** Tries each way to divide the rules into those that need and those that limit. */
function compare(kind: Comparison['kind'], ranges: readonly Range[], aims: readonly Literal[]): Comparison | undefined {
  // No rule of a step is spare, so in a count each must need something, or else limit something.
  const maskOf = (test: (range: Range) => boolean): number =>
    kind === 'count' ? ranges.reduce((mask, range, rule) => mask | (Number(test(range)) << rule), 0) : 0;
  const needless = maskOf(({ least }) => least === 0);
  const limitless = maskOf(({ most, terms }) => most === terms.length);
  for (let mask = 1; mask < 2 ** ranges.length - 1; mask++) {
    if (mask & needless || ~mask & limitless) continue;
    const needing = [...ranges.keys()].filter((rule) => (mask >> rule) & 1);
    const limiting = [...ranges.keys()].filter((rule) => !needing.includes(rule));
    const wanted = needing.flatMap((rule) => ranges[rule].terms);
    const wantedKeys = new Set(wanted.map(({ key }) => key));
    const all = limiting.flatMap((rule) => ranges[rule].terms);
    const limited = new Map(all.map((term) => [term.key, term]));
    // A cell counted twice would make the need look greater, and a negative one would make the room look less.
    if (wantedKeys.size < wanted.length || (limited.size < all.length && all.some((term) => extreme(term, -1) > 0)))
      continue;
    const need = needing.reduce((total, rule) => total + ranges[rule].least, 0);
    const room = limiting.reduce((total, rule) => total + ranges[rule].most, 0);

    const signed = [
      ...wanted.filter(({ key }) => !limited.has(key)).map((term) => ({ term, sign: 1 })),
      ...[...limited.values()].filter(({ key }) => !wantedKeys.has(key)).map((term) => ({ term, sign: -1 })),
    ];
    const slack = signed.reduce((total, { term, sign }) => total + extreme(term, sign), 0) - (need - room);
    const forced = new Set<Literal>();
    for (const { term, sign } of signed) {
      const fits = term.options.filter(({ amount }) => extreme(term, sign) - sign * amount <= slack);
      for (const option of term.options) if (!fits.includes(option)) forced.add(option.fact ^ 1);
      if (fits.length === 1) forced.add(fits[0].fact);
    }
    if (slack >= 0 && wanted.some(({ key }) => limited.has(key)) && aims.every((fact) => forced.has(fact))) {
      const isExact = limited.size === all.length && ranges.every(({ least, most }) => least === most);
      return { kind, needing, limiting, need, room, wanted: [...wantedKeys], limited: [...limited.keys()], isExact };
    }
  }
  return undefined;
}

function findSubset(
  cells: Cells,
  board: FactStack,
  ranges: readonly Range[],
  aims: readonly Literal[],
  values: number,
): Subset | undefined {
  const size = ranges.length;
  // Cells and values pair off only if each rule is about a value of its own.
  const isOfOneValue = ({ terms }: Range): boolean => new Set(terms.map(({ key }) => cells.placeOf(key))).size === 1;
  if (values !== size || !ranges.every(isOfOneValue)) return undefined;
  const counted = new Set(ranges.flatMap(({ terms }) => terms.map(({ key }) => key)));
  const touched = [...new Set([...counted].map((value) => cells.of(value)))];
  if (ranges.every(({ least }) => least === 1) && touched.length === size) {
    if (aims.every((aim) => touched.includes(cells.of(aim)) && !cells.isValue(aim) && !counted.has(aim ^ 1))) {
      return { kind: 'hidden', candidates: [...counted] };
    }
  }
  const inside = touched.filter(
    (cell) =>
      board.candidates(cell).every((value) => counted.has(value)) && !aims.some((aim) => cells.of(aim) === cell),
  );
  const isExcluded = (aim: Literal): boolean =>
    cells.isValue(aim)
      ? board.candidates(cells.of(aim)).every((value) => (value === aim) !== counted.has(value))
      : counted.has(aim ^ 1);
  if (inside.length !== size || !ranges.every(({ most }) => most === 1) || !aims.every(isExcluded)) return undefined;
  return { kind: 'naked', candidates: inside.flatMap((cell) => board.candidates(cell)) };
}
