import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { check, loadPuzzle, readTrace, render, verify, type Puzzle } from '../../src/index.js';
import { findBackbone } from '../../src/search/backbone.js';
import type { ClueList } from '../../src/trace/trace.js';
import { Random } from '../support/random.js';
import { expectMends, expectRemovable } from './twin.js';

const example = (kind: string) => readFileSync(new URL(`../../models/${kind}/easy.param`, import.meta.url), 'utf8');
const texts = (list?: ClueList) => list?.clues.map(({ text }) => text);

it.each([
  ['sudoku', '12.43..2.1.3..21'],
  ['akari', example('akari')],
])('agrees with solving a %s again without each clue', async (kind, text) => {
  const puzzle = await loadPuzzle(kind, text);
  await expectRemovable(puzzle);
  await expectMends(kind, puzzle);
});

it('keeps a dot whose absence would be a clue too', async () => {
  const fixed = ['1234', '3412', '2143', '4321'].map((row) => [...row].map(Number));
  const vs = [
    [12, 13],
    [22, 23],
    [32, 33],
    [42, 43],
    [21, 31],
    [22, 32],
    [23, 33],
    [24, 34],
  ];
  const removable = await expectRemovable(await loadPuzzle('variant', { fixed, vs, noOtherXV: true }));
  expect(removable.clues.filter(({ name }) => name === 'vs')).toEqual([]);
});

/** It has no `$#CLUE`: its clues are its givens, and the rules that read a list. */
const ORDERS = `
given fixed : matrix indexed by [int(1..4)] of int(0..4)
given less : matrix indexed by [int(1..pairs), int(1..2)] of int(1..4)
$#VAR x
find x : matrix indexed by [int(1..4)] of int(1..4)
$#CON differ "all differ"
find differ : bool
$#CON below "x{P(less, I(1), 1)} < x{P(less, I(1), 2)} (clue {I(1)})"
find below : matrix indexed by [int(1..pairs)] of bool
such that differ -> allDiff(x),
  forAll k : int(1..4) . fixed[k] > 0 -> x[k] = fixed[k],
  forAll k : int(1..pairs) . below[k] -> x[less[k, 1]] < x[less[k, 2]]`;

/** For each given and each rule of `below`, how many cells are open without it; null for no solution. */
async function openWithout({ compiled }: Puzzle): Promise<[string, number | null][]> {
  const { givens, rules, cells } = compiled.puzzle;
  const others = [
    ...givens.map((given) => [`x ${cells[given.cell].cell.index}`, { givens: givens.filter((one) => one !== given) }]),
    ...rules.slice(1).map((rule) => [`below ${rule.cell.index}`, { rules: rules.filter((one) => one !== rule) }]),
  ] as [string, object][];
  const found: [string, number | null][] = [];
  for (const [name, change] of others) {
    const backbone = await compiled.run(findBackbone({ ...compiled.puzzle, ...change }, 'cadical'));
    found.push([name, backbone && backbone.open.length]);
  }
  return found;
}

it('tries the givens and rules of a model that marks no clues', async () => {
  const random = new Random(3);
  const seen = { none: 0, one: 0, many: 0 };
  for (let round = 0; round < 60; round++) {
    const fixed = [0, 0, 0, 0].map(() => (random.below(3) ? 0 : random.between(1, 4)));
    const less = Array.from({ length: random.between(1, 4) }, () => random.shuffle([1, 2, 3, 4]).slice(0, 2));
    const puzzle = await loadPuzzle(ORDERS, { fixed, less });
    const { solutions, mends, removable } = await check(puzzle);
    seen[solutions!]++;
    const named = (mends ?? removable)?.clues.filter(({ name }) => name !== 'differ');
    const wanted = (await openWithout(puzzle)).filter(([, open]) => (mends ? open !== null : open === 0));
    expect(named?.map(({ name, index }) => `${name} ${index}`)).toEqual(
      solutions === 'many' ? undefined : wanted.map(([name]) => name),
    );
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(4);
});

it('names several clues where no one would do', async () => {
  const puzzle = await loadPuzzle('sudoku', '1..1' + '.'.repeat(8) + '2..2');
  const { mends } = await puzzle.solve({ mends: true });
  expect(texts(mends)).toEqual([]);
  expect(mends!.together!.map(({ index }) => index[0])).toEqual([1, 4]);
  expect(await render(await puzzle.explain(), { format: 'brief' })).toContain(
    'but removing both of these would: the 1',
  );
});

it('blames a rule of the kind only where no clue is at fault', async () => {
  const model = ORDERS.replace('allDiff(x)', 'sum(x) = 3');
  const { mends } = await check(await loadPuzzle(model, { fixed: [1, 0, 0, 0], less: [[1, 2]] }));
  expect(texts(mends)).toEqual(['all differ']);
});

it('takes no wall or black cell for a given', async () => {
  const model = ORDERS.replace(
    'x : matrix indexed by [int(1..4)] of int(1..4)',
    'x : matrix indexed by [int(1..5)] of int(0..4)',
  );
  const walled = `${model}, forAll k : int(1..5) . x[k] = 0 <-> k = 5`;
  const { removable } = await check(await loadPuzzle(walled, { fixed: [1, 2, 0, 0], less: [[3, 4]] }));
  expect(removable).toEqual({ clues: [], untried: 0 });
});

it('stores them in a trace that reads back and verifies', async () => {
  const trace = await (await loadPuzzle('sudoku', '1..1' + '.'.repeat(12))).explain();
  expect(trace.mends!.clues[1]).toEqual({
    kind: 'parameter',
    name: 'fixed',
    index: [1, 4],
    text: 'the 1 at r1c4',
    cells: [3],
  });
  expect(await readTrace(JSON.stringify(trace))).toEqual(trace);
  expect(await verify(trace)).toMatchObject({ valid: true });
  trace.mends!.clues[1].cells = [16];
  await expect(readTrace(JSON.stringify(trace))).rejects.toThrow('mends: there is no such cell');
});
