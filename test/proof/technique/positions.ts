// Sudoku positions in a short notation, as steps of two models that state the rules differently.
import { Techniques } from '../../../src/proof/technique/techniques.js';
import { bundled } from '../../explain/explain.js';
import { compile } from '../../support/compile.js';
import type { Random } from '../../support/random.js';

/** A row, a column and a digit. */
type Spot = [number, number, number];
type House = 'R' | 'C' | 'B';

const houseOf = { R: ([r]: Spot) => r, C: ([, c]: Spot) => c, B: ([r, c]: Spot) => 3 * band(r) + band(c) + 1 };
const band = (line: number) => Math.floor((line - 1) / 3);
const nine = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const everySpot = nine.flatMap((r) => nine.flatMap((c) => nine.map((d): Spot => [r, c, d])));
const sameCell = (a: Spot, b: Spot) => a[0] === b[0] && a[1] === b[1];
const same = (a: Spot, b: Spot) => sameCell(a, b) && a[2] === b[2];
const share = (house: House, a: Spot, b: Spot) => a[2] === b[2] && houseOf[house](a) === houseOf[house](b);
const houses: House[] = ['R', 'C', 'B'];

export interface Position {
  truths: { house?: House; spots: Spot[] }[];
  target: Spot;
}

/** `15=27`: r1c5 has only 2 and 7. `R7@11,15`: the row has 7 only in r1c1 and r1c5. Last, `21-7`: r2c1 cannot be 7. */
export function parse(text: string): Position {
  const words = text.split(' ');
  const spot = (cell: string, digit: string): Spot => [Number(cell[0]), Number(cell[1]), Number(digit)];
  const last = words.pop()!;
  const truths = words.map((word) => {
    const [head, tail] = word.split(/[=@]/);
    if (word.includes('=')) return { spots: [...tail].map((digit) => spot(head, digit)) };
    return { house: head[0] as House, spots: tail.split(',').map((cell) => spot(cell, head[1])) };
  });
  return { truths, target: spot(last, last[3]) };
}

/** The same position with its digits relabelled and its lines shuffled, and perhaps transposed. */
export function disguise({ truths, target }: Position, random: Random, transpose: boolean): Position {
  const lines = () => random.shuffle([0, 3, 6]).flatMap((first) => random.shuffle([1, 2, 3]).map((k) => first + k));
  const [rows, columns, digits] = [lines(), lines(), random.shuffle(nine)];
  const move = ([r, c, d]: Spot): Spot =>
    transpose ? [columns[c - 1], rows[r - 1], digits[d - 1]] : [rows[r - 1], columns[c - 1], digits[d - 1]];
  const turned = { R: 'C', C: 'R', B: 'B' } as const;
  return {
    truths: truths.map(({ house, spots }) => ({
      house: transpose && house ? turned[house] : house,
      spots: spots.map(move),
    })),
    target: move(target),
  };
}

/** Its names say nothing, and it has a rule for each two cells, as the older tools' models do. */
const pairwiseModel = `language ESSENCE' 1.0
letting N be domain int(1..9)
$#VAR g
find g : matrix indexed by [N, N] of N
$#CON p "p"
find p : matrix indexed by [N, N, N, N, N] of bool
$#CON q "q"
find q : matrix indexed by [int(1..3), N, N] of bool
such that
forAll a, b, c, e : N . 9 * a + b < 9 * c + e /\\ (a = c \\/ b = e \\/ ((a-1)/3 = (c-1)/3 /\\ (b-1)/3 = (e-1)/3)) ->
  forAll d : N . p[a, b, c, e, d] -> !(g[a, b] = d /\\ g[c, e] = d),
forAll k, d : N . q[1, k, d] -> or([g[k, i] = d | i : N]),
forAll k, d : N . q[2, k, d] -> sum([g[i, k] = d | i : N]) >= 1,
forAll k, d : N . q[3, k, d] -> exists i : N . g[(k-1)/3*3 + (i-1)/3 + 1, (k-1)%3*3 + (i-1)%3 + 1] = d`;

const nouns = { R: 'row', C: 'column', B: 'box' };

export const wholeHouses = namer(
  compile(bundled('sudoku'), `letting fixed be ${JSON.stringify(nine.map(() => nine.map(() => 0)))}`),
  (house, spot) => `${nouns[house]}Has ${houseOf[house](spot)},${spot[2]}`,
  (house, spot) => `${nouns[house]}Once ${houseOf[house](spot)},${spot[2]}`,
);

export const pairs = namer(
  compile(pairwiseModel),
  (house, spot) => `q ${houses.indexOf(house) + 1},${houseOf[house](spot)},${spot[2]}`,
  (_, a, b) => `p ${[a.slice(0, 2), b.slice(0, 2)].sort()},${a[2]}`,
);

/** Finds a minimal step for a position by plain backtracking, and gives its technique. It throws if there is none. */
function namer(
  { instance, puzzle }: ReturnType<typeof compile>,
  needRule: (house: House, spot: Spot) => string,
  clashRule: (house: House, a: Spot, b: Spot) => string,
) {
  const techniques = new Techniques([], instance, puzzle, () => {});
  const places = new Map(puzzle.rules.map(({ cell }, place) => [`${cell.variable.name} ${cell.index}`, place]));
  const literal = ([r, c, d]: Spot) => puzzle.cells[9 * r + c - 10].literals[d - 1];

  return ({ truths, target }: Position): string | undefined => {
    const isGone = (spot: Spot) =>
      truths.some(
        ({ house, spots }) =>
          (house ? share(house, spot, spots[0]) : sameCell(spot, spots[0])) && !spots.some((one) => same(one, spot)),
      );
    const spots = [target, ...truths.flatMap((truth) => truth.spots)];
    if (spots.some(isGone)) throw new Error('the position contradicts itself');
    const between = (a: Spot, b: Spot) =>
      houses.filter((house) => !same(a, b) && share(house, a, b)).map((house) => clashRule(house, a, b));
    const clashes = new Set(spots.flatMap((a) => spots.flatMap((b) => between(a, b))));
    const sees = (a: Spot, b: Spot) => (sameCell(a, b) ? a[2] !== b[2] : between(a, b).some((one) => clashes.has(one)));
    const canMeet = (chosen: Spot[], next = 0): boolean =>
      next === truths.length ||
      truths[next].spots.some((spot) => !chosen.some((one) => sees(one, spot)) && canMeet([...chosen, spot], next + 1));
    if (canMeet([target])) throw new Error('the position does not rule its target out');
    for (const rule of [...clashes]) if (clashes.delete(rule) && canMeet([target])) clashes.add(rule);

    const needs = truths.flatMap(({ house, spots }) => (house ? [needRule(house, spots[0])] : []));
    const known = new Set(everySpot.filter(isGone).map((spot) => literal(spot) ^ 1));
    const step = { rules: [...needs, ...clashes].map((rule) => places.get(rule)!), facts: [literal(target) ^ 1] };
    return techniques.name(step, (fact) => known.has(fact));
  };
}
