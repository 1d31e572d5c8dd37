import { describe, expect, test } from 'vitest';
import { defaultLimits } from '../../src/base/limits.js';
import { run } from '../../src/base/task.js';
import { encode } from '../../src/encode/encode.js';
import { loadPuzzle, readTrace, verify } from '../../src/index.js';
import { Oracle } from '../../src/sat/oracle.js';
import { findBackbone, givenFacts } from '../../src/search/backbone.js';
import { Search } from '../../src/search/search.js';
import { SatChecker } from '../../src/verify/sat-checker.js';
import { compile } from '../support/compile.js';
import { traceOf } from '../support/traces.js';
import { randomBoard, randomGraphPuzzle } from './boards.js';

const seeds = (count) => Array.from({ length: count * Number(process.env.ROUNDS ?? 1) }, (_, seed) => seed + 1);

describe('against a direct evaluator, in each polarity', () => {
  /** Asks of some partly filled grids whether they can be completed. */
  async function agrees(seed, start) {
    const { random, condition, grids, head } = randomBoard(seed);
    const [text, holds] = condition();
    const { instance, puzzle } = compile(`${head}such that ${text}`);
    const solutions = grids.filter((g) => holds(g));
    const { cells, allows, dispose } = await start(puzzle, instance);
    for (let round = 0; round < 30; round++) {
      const grid = random.pick(grids);
      const filled = [...grid.keys()].filter(() => round % 2 || random.below(3));
      const expected = solutions.some((g) => filled.every((cell) => g[cell] === grid[cell]));
      const answer = await run(allows(filled.map((cell) => cells[cell].literals[grid[cell]])));
      expect(answer, `seed ${seed}: ${text} at ${filled} of ${grid}`).toBe(expected);
    }
    dispose();
  }
  const byOracle = (solver, conflictLimit?) => (puzzle) => {
    const oracle = new Oracle(puzzle, undefined, givenFacts(puzzle), solver, conflictLimit);
    return { cells: puzzle.cells, allows: (facts) => oracle.satisfiable(facts), dispose: () => oracle.dispose() };
  };
  const inClauses = (_, instance) => {
    const puzzle = encode(instance, defaultLimits, { clausesOnly: true });
    expect(puzzle.cnf.natives).toBeUndefined();
    return byOracle('cadical')(puzzle);
  };
  const byVerify = async (puzzle) => {
    const kept = puzzle.cells.flatMap(({ literals }) => literals);
    const sat = await run(SatChecker.start(puzzle.cnf, givenFacts(puzzle), kept));
    return { cells: puzzle.cells, allows: (facts) => sat.allows(facts), dispose: () => sat.dispose() };
  };

  test.each([
    ['by propagation', byOracle('cadical'), 150],
    ['by cuts in CaDiCaL', byOracle('cadical', -1), 30],
    ['by cuts in MiniSat', byOracle('minisat', -1), 20],
    ['written out in clauses', inClauses, 50],
    ["by verify's own checker", byVerify, 40],
  ])('%s', async (_, start, count) => {
    for (const seed of seeds(count)) await agrees(seed, start);
  });
});

test.each([
  [undefined, 50],
  [-1, 10],
])('each step is smallest, and has all that it forces, with a conflict limit of %s', async (conflictLimit, count) => {
  let largest = 0;
  for (const seed of seeds(count)) {
    const { text, worlds } = randomGraphPuzzle(seed);
    const { puzzle } = compile(text);
    const facts = new Map(
      puzzle.cells.flatMap(({ literals }, cell) =>
        literals.flatMap((literal, value) =>
          [0, 1].map((sign) => [literal ^ sign, (g) => (g[cell] === value) === !sign]),
        ),
      ),
    );
    const known = [];
    const forcedBy = (bits) => {
      const left = worlds.filter(({ g, broken }) => !(broken & bits) && known.every((fact) => facts.get(fact)(g)));
      return [...facts].flatMap(([fact, holds]) =>
        !known.includes(fact) && left.every(({ g }) => holds(g)) ? [fact] : [],
      );
    };
    const backbone = await run(findBackbone(puzzle, 'cadical', [], conflictLimit));
    const search = new Search(puzzle, backbone, { solver: 'cadical', effort: 'exact', conflictLimit });
    for (let step; (step = await run(search.next())); search.learn(step.facts)) {
      const bits = step.rules.reduce((all, rule) => all | (1 << puzzle.rules[rule].cell.index[0]), 0);
      const sizes = [...Array(32).keys()]
        .filter((set) => forcedBy(set).length)
        .map((set) => set.toString(2).split('1').length - 1);
      expect(new Set(step.facts), `seed ${seed}`).toEqual(new Set(forcedBy(bits)));
      expect([step.rules.length, step.lowerBound], `seed ${seed}`).toEqual(Array(2).fill(Math.min(...sizes)));
      known.push(...step.facts);
      largest = Math.max(largest, step.rules.length);
    }
    expect(forcedBy(31), `seed ${seed}`).toEqual([]);
    search.dispose();
  }
  expect(largest).toBeGreaterThan(1);
});

test('explanations verify, and between them have every form of working', async () => {
  const forms = new Set();
  for (const seed of seeds(60)) {
    const trace = await readTrace(JSON.stringify(await traceOf(randomGraphPuzzle(seed).text)));
    expect((await verify(trace)).fault, `seed ${seed}`).toBeUndefined();
    for (const { reasoning } of trace.steps) for (const { form } of reasoning) forms.add(form);
  }
  expect([...forms]).toEqual(expect.arrayContaining(['way-out', 'walled-in', 'full', 'closing']));
});

describe('the known counts', () => {
  const countOf = async (model, n) => {
    const puzzle = await loadPuzzle(`language ESSENCE' 1.0\ngiven n : int\nletting N be domain int(1..n)\n${model}`, {
      n,
    });
    const { count } = await puzzle.solve({ count: true });
    puzzle.dispose();
    return count;
  };

  test.each([
    [2, 13],
    [3, 218],
    [4, 11506],
  ])('a grid of side %i has %i connected sets of cells', async (n, count) => {
    expect(await countOf('find g : matrix indexed by [N, N] of bool such that connected(g), or(flatten(g))', n)).toBe(
      count,
    );
  });

  test.each([
    [2, 1],
    [3, 13],
    [4, 213],
    [5, 9349],
  ])('a grid of %i points a side has %i cycles', async (n, count) => {
    const model = `letting M be domain int(1..n - 1)
      find right : matrix indexed by [N, M] of bool
      find below : matrix indexed by [M, N] of bool
      such that or(flatten(right)),
      forAll r, c : N . sum([right[r, j] | j : M, j in {c - 1, c}]) + sum([below[i, c] | i : M, i in {r - 1, r}]) in {0, 2},
      noSubloop(cat([[r, c, r, c + 1] | r : N, c : M], [[r, c, r + 1, c] | r : M, c : N]), list(right, below))`;
    expect(await countOf(model, n)).toBe(count);
  });
});

test.each([
  ['noSubloop([[1, 2], [2, 3]], [g[1, 1]])', 'a Boolean for each of the 2 edges, but there are 1'],
  ['noSubloop([[1, 2, 3]], [g[1, 1]])', '[1, 2, 3] is no edge'],
  ['connectedBy([[2, 2]], [g[1, 1]])', 'joins a point to itself'],
  ['connectedIn([[1, 1, 3, 1]], g)', 'the point [3, 1] has no element'],
  ['regionSum(g, [[1, -1], [0, 0]], 1, 1) = 1', 'no weight may be negative'],
  ['regionSum(g, [[1, 1, 1, 1]], 1, 1) = 1', 'the shape of the grid'],
  ['connected(g[1, ..])', 'a 2-D matrix of Booleans'],
  ['regionSize(g, toInt(g[1, 1]), 1) = 1', "this argument of 'regionSize'"],
])('%s is refused', (constraint, message) => {
  const model = `language ESSENCE' 1.0\nfind g : matrix indexed by [int(1..2), int(1..2)] of bool\nsuch that ${constraint}`;
  expect(() => compile(model)).toThrow(message);
});

test('the names are not reserved, and constants are worked out', async () => {
  const puzzle = await loadPuzzle(`language ESSENCE' 1.0
    letting regionSize be regionSum([[1, 1], [2, 1]], [[1, 2], [4, 8]], 1, 1)
    find connected : int(0..20)
    find noSubloop : bool
    such that connected = regionSize, noSubloop = samePiece([[1, 2], [2, 3]], [true, false], 1, 3)`);
  expect((await puzzle.solve()).forced).toEqual({ connected: 11, noSubloop: false });
  puzzle.dispose();
});
