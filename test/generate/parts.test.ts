// The generator's fast parts, against naive twins.
import { expect, test } from 'vitest';
import { Random } from '../../src/base/random.js';
import { run } from '../../src/base/task.js';
import { cutEvenly, growPieces, neighboursOn } from '../../src/generate/pieces.js';
import { Solver } from '../../src/generate/solver.js';
import { cellImages } from '../../src/generate/symmetry.js';
import { Work } from '../../src/generate/work.js';

test('the solver agrees with trying every assignment, over questions that share their first assumptions', async () => {
  const random = new Random(1);
  const variables = 10;
  const literal = () => 2 + random.below(2 * variables - 2);
  const holds = (bits: number, one: number) => ((bits >> (one >> 1)) & 1) !== (one & 1);
  const answers = new Set();
  for (let round = 0; round < 30; round++) {
    const distinct = () => random.shuffled([1, 2, 3, 4, 5, 6, 7, 8, 9]).slice(0, 3);
    const clauses = Array.from({ length: 28 }, () => distinct().map((variable) => 2 * variable + random.below(2)));
    const starts = Int32Array.from({ length: clauses.length + 1 }, (_, at) => 3 * at);
    const solver = new Solver({ variables, literals: Int32Array.from(clauses.flat()), starts }, [], new Work(Infinity));
    const models = [...Array(2 ** variables).keys()].filter((bits) =>
      clauses.every((clause) => clause.some((one) => holds(bits, one))),
    );
    for (let asked = 0, assumptions: number[] = []; asked < 20; asked++) {
      assumptions = [...assumptions.slice(0, random.below(4)), literal()];
      const answer = await run(solver.solve(assumptions, [literal()], Infinity));
      answers.add(answer);
      expect(answer).toBe(models.some((bits) => assumptions.every((one) => holds(bits, one))) ? 'sat' : 'unsat');
      if (answer !== 'sat') continue;
      const isMet = (clause: number[]) => clause.some((one) => solver.propagator.isTrue(one));
      expect([...clauses, ...assumptions.map((one) => [one])].every(isMet)).toBe(true);
    }
  }
  expect(answers.size).toBe(2);
});

/** The cells of pieces 1, 2, 3 and so on, each of which must be there and connected. */
function membersOf(pieces: number[], neighbours: number[][]): number[][] {
  return Array.from({ length: Math.max(...pieces) }, (_, at) => {
    const found = new Set([pieces.indexOf(at + 1)]);
    for (const cell of found) for (const next of neighbours[cell]) if (pieces[next] === at + 1) found.add(next);
    expect(found.size).toBe(pieces.filter((piece) => piece === at + 1).length);
    return [...found];
  });
}

test.each([1, 2, 3])('pieces are connected, and of the sizes and values asked for, with seed %i', (seed) => {
  const random = new Random(seed);
  const neighbours = neighboursOn(4, 6);
  expect(membersOf(cutEvenly(4, 6, 6, random), neighbours).map(({ length }) => length)).toEqual([6, 6, 6, 6]);

  const values = neighbours.map(() => random.below(6));
  const growth = { neighbours, images: cellImages(4, 6, 'half-turn'), aim: () => 3, least: 2, most: 4, values };
  const pieces = growPieces(Array(24).fill(0), growth, random);
  for (const cells of membersOf(pieces, neighbours)) {
    expect(cells.length).toBeLessThanOrEqual(4);
    expect(new Set(cells.map((cell) => values[cell])).size).toBe(cells.length);
    expect(new Set(cells.map((cell) => pieces[23 - cell])).size).toBe(1);
  }
});
