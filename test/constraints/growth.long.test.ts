// The constraints that search for a way to grow, on partly filled boards, against every way to fill the rest.
import { expect, test } from 'vitest';
import { topologyOf } from '../../src/constraints/graph.js';
import { explainForced, forcedBy, type Body, type Native } from '../../src/constraints/native.js';
import { reachOf } from '../../src/constraints/reach.js';
import { FALSE, TRUE } from '../../src/encode/cnf.js';
import { narrowFault } from '../../src/verify/growth.js';
import { everyGrid, groups, range } from '../models/brute-force.js';
import { Random } from '../support/random.js';

const [HEIGHT, WIDTH] = [3, 4];
const cells = range(HEIGHT * WIDTH);
const ends = cells.flatMap((a) =>
  [(a + 1) % WIDTH ? [a, a + 1] : [], a + WIDTH < cells.length ? [a, a + WIDTH] : []].flat(),
);
const active = Int32Array.from(cells, (cell) => 2 * cell + 2);
const graph = { topology: topologyOf(cells.length, ends), active, used: new Int32Array(ends.length / 2).fill(TRUE) };

const boards = everyGrid(HEIGHT, WIDTH).map((grid) => ({
  literals: grid.flat().map((bit, cell) => active[cell] ^ (1 - bit)),
  pieces: groups(grid).map((piece) => piece.map(([r, c]) => r * WIDTH + c)),
}));
type Board = (typeof boards)[number];
const has = ({ literals }: Board, literal: number) => literal === TRUE || literals[(literal >> 1) - 1] === literal;

/** A constraint, and whether the pieces of a board keep it. */
type Maker = (root: number, size: number, sizes: number[]) => [Body, (own: number[], all: number[][]) => boolean];
const makers: Record<string, Maker> = {
  size: (root, size) => [{ kind: 'piece', graph, root, least: size, most: size }, (own) => own.length === size],
  island(root, size, sizes) {
    const weights = cells.map((cell) => (cell !== root && sizes[cell] > 0 ? size + 1 : 1));
    return [
      { kind: 'piece', graph, root, weights, least: size, most: size, isOfClue: true },
      (own) => own.length === size && own.every((cell) => weights[cell] === 1),
    ];
  },
  reach: (root, _, sizes) => [
    reachOf(graph, root, sizes),
    (own, __, held = own.map((cell) => sizes[cell]).filter(Boolean)) => held.length === 1 && own.length <= held[0],
  ],
  pieces: (_, size) => [{ kind: 'pieces', graph, size }, (__, all) => all.every(({ length }) => length === size)],
};

test.each(Object.keys(makers))('%s forces what every way has, for reasons that suffice', (name) => {
  const kinds = new Set<string>();
  for (let seed = 1; seed <= 150; seed++) {
    const random = new Random(seed);
    const root = random.pick(cells);
    const sizes = cells.map(() => (random.below(6) ? 0 : random.between(1, 7)));
    const [body, keeps] = makers[name](root, random.between(1, 6), sizes);
    const native: Native = { ...body, unless: [], switches: [] };
    const rooted = boards.filter((board) => has(board, active[root]));
    const good = rooted.filter(({ pieces }) =>
      keeps(
        pieces.find((piece) => piece.includes(root))!,
        pieces,
      ),
    );
    const fitting = (literals: readonly number[]) => good.filter((board) => literals.every((one) => has(board, one)));

    const whole = random.pick(rooted);
    const known = whole.literals.filter((literal) => literal === active[root] || random.below(3) === 0);
    const assignment = { truth: new Uint8Array(2 * cells.length + 2), ticks: 0 };
    for (const literal of [TRUE, ...known]) assignment.truth[literal] = 1;
    const forced = forcedBy(native, assignment);
    for (const literal of forced) {
      const { reason, violation } = explainForced(native, literal, assignment);
      expect(
        reason.filter((one) => assignment.truth[one] === 0),
        `seed ${seed}`,
      ).toEqual([]);
      expect(fitting([...reason, literal ^ 1]), `seed ${seed}`).toEqual([]);
      kinds.add(violation.kind);
    }
    if (!good.includes(whole)) {
      const cut = narrowFault(native, (literal) => has(whole, literal), new Set(known));
      expect(cut ? fitting(cut) : [], `seed ${seed}`).toEqual([]);
      expect(cut === undefined).toBe(name === 'pieces');
    }
    // Pieces are grown one at a time, so that constraint may miss what they force between them.
    if (name === 'pieces') continue;
    const ways = fitting(known);
    expect(forced.includes(FALSE), `seed ${seed}`).toBe(ways.length === 0);
    if (ways.length === 0) continue;
    for (let more = forced; more.length > 0; more = forcedBy(native, assignment)) {
      for (const literal of more) assignment.truth[literal] = 1;
    }
    const shared = ways[0].literals.filter((literal) => ways.every((board) => has(board, literal)));
    expect(
      shared.filter((literal) => assignment.truth[literal] === 0),
      `seed ${seed}`,
    ).toEqual([]);
  }
  expect([...kinds].sort()).toEqual(
    name === 'reach' ? ['out-of-reach', 'too-large'] : ['cut-off', 'misfit', 'too-large'],
  );
});
