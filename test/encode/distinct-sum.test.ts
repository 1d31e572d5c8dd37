import { expect, test } from 'vitest';
import { run } from '../../src/base/task.js';
import { compile } from '../../src/load/compile.js';
import { Oracle } from '../../src/sat/oracle.js';
import { Random } from '../support/random.js';

const modelOf = (low, high, size, body) => `$#VAR x
  find x : matrix indexed by [int(0..${size - 1})] of int(${low}..${high})
  $#CON rule "the sum"
  find rule : bool
  such that rule -> ${body}`;

test('a sum of cells that differ allows just the values that it did, and any while it is off', async () => {
  const answers = [];
  for (let seed = 1; seed <= 10; seed++) {
    const random = new Random(seed);
    const low = random.between(-3, 1);
    const weights = [...Array(5).fill(random.pick([1, -2])), random.pick([1, -1]), 1, -1];
    const pairs = [0, 1, 2, 3, 4]
      .flatMap((a) => [0, 1, 2, 3, 4].filter((b) => b > a).map((b) => [a, b]))
      .slice(seed % 2);
    const draw = () => [...random.shuffle([0, 1, 2, 3, 4, 5]).slice(1), ...[0, 1, 2].map(() => random.below(6))];
    const sumOf = (places) => places.reduce((sum, place, k) => sum + weights[k] * (low + place), 0);
    const total = sumOf(draw());
    const body = `${weights.map((w, k) => `(${w}) * x[${k}]`).join(' + ')} = ${total}`;
    const differences = pairs.map(([a, b]) => ` /\\ x[${a}] != x[${b}]`).join('');
    const { puzzle } = await compile(modelOf(low, low + 5, 8, body + differences), undefined, {});
    const oracle = new Oracle(puzzle, undefined, [], 'cadical');
    for (let round = 0; round < 100; round++) {
      const places = draw();
      if (round % 4 === 0) places[random.below(5)] = random.below(6);
      const values = places.map((place, k) => puzzle.cells[k].literals[place]);
      const holds = sumOf(places) === total && pairs.every(([a, b]) => places[a] !== places[b]);
      expect(await run(oracle.satisfiable(values))).toBe(true);
      expect(await run(oracle.satisfiable([...values, puzzle.rules[0].literal]))).toBe(holds);
      answers.push(holds);
    }
  }
  expect(answers.filter(Boolean).length).toBeGreaterThan(20);
});

test('propagation alone sees that seven different digits with a 9 make over 29', async () => {
  const { puzzle } = await compile(modelOf(1, 9, 7, 'allDiff(x) /\\ sum(x) = 29'), undefined, {});
  const oracle = new Oracle(puzzle, undefined, [puzzle.rules[0].literal], 'cadical');
  expect(puzzle.cells[0].literals.map((value) => oracle.isFixed(value ^ 1))).toEqual(
    [1, 2, 3, 4, 5, 6, 7, 8, 9].map((digit) => digit === 7 || digit === 9),
  );
});
