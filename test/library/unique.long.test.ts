import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { loadModel, loadPuzzle, render, verify, type Trace } from '../../src/index.js';

async function load(...args: Parameters<typeof loadPuzzle>) {
  const puzzle = await loadPuzzle(...args);
  onTestFinished(() => puzzle.dispose());
  return puzzle;
}

const assumed = ({ steps }: Trace) => steps.filter(({ rules }) => rules.some((rule) => rule.assumesUnique));

/** With `second` as 1, two rules make x true; with 0, x is open. */
const pair = (shortcut = 'shortcut -> x') => `
  given second : int(0..1)
  $#VAR x
  $#AUX p
  find x, p : bool
  $#CON a "the first"
  $#CON b "the second"
  $#CON shortcut "x may as well be so"
  $#UNIQUE shortcut
  $#WEIGHT shortcut 2
  find a, b, shortcut : bool
  such that a -> p, b -> (p /\\ second = 1 -> x), ${shortcut}`;

describe('$#UNIQUE rules', () => {
  test('are not even compiled unless they are asked for', async () => {
    const puzzle = await load(pair(), { second: 1 });
    expect(puzzle.compiled.instance.variables.map(({ name }) => name)).toEqual(['x', 'p', 'a', 'b']);
    expect([(await puzzle.explain()).hardest, puzzle.warnings]).toEqual([2, []]);
    expect((await (await load(pair(), { second: 0 })).solve()).solutions).toBe('many');
  });

  test('are used when asked for, and a step that uses one says so', async () => {
    const puzzle = await load(pair(), { second: 1 });
    const options = { assumeUnique: true };
    const trace = await puzzle.explain(options);
    expect(trace.steps).toMatchObject([{ rules: [{ name: 'shortcut', assumesUnique: true }] }]);
    expect(trace.steps[0].text).toContain('as the puzzle has only one solution');
    expect(await render(trace, { format: 'brief' })).toContain('(1 rule, assuming one solution)');
    for (const { step } of [await puzzle.hint(options), await puzzle.why('x=true', options)]) {
      expect(step!.rules).toEqual(trace.steps[0].rules);
    }
    expect((await puzzle.hint()).step!.rules).toHaveLength(2);
  });

  test('are refused on a puzzle with several solutions, and where the solution breaks one', async () => {
    const explain = async (model: string, second: number) =>
      (await load(model, { second })).explain({ assumeUnique: true });
    await expect(explain(pair(), 0)).rejects.toThrow('has several solutions');
    await expect(explain(pair('shortcut -> !x'), 1)).rejects.toThrow(/breaks this \$#UNIQUE rule: "x may as well/);
  });

  test('pass verify only where they are owned up to, and the puzzle has one solution without them', async () => {
    const trace = await (await load(pair(), { second: 1 })).explain({ assumeUnique: true });
    expect(await verify(trace)).toMatchObject({ valid: true });
    expect((await verify({ ...trace, parameters: { second: 0 } })).fault!.message).toContain('the puzzle has many');
    delete trace.steps[0].rules[0].assumesUnique;
    expect((await verify(trace)).fault!.message).toContain('shortcut does not assume one solution');
  });

  test.each([
    ['shortcut = x', 'constraints of its own'],
    ['forAll i : int(1..2) . (shortcut -> x) /\\ (a -> p)', 'constraints of its own'],
    ['shortcut -> x\n$#UNIQUE shortcat', "did you mean 'shortcut'"],
  ])('cannot be written as %j', async (constraint, message) => {
    await expect(loadModel(pair(constraint))).rejects.toThrow(message);
  });
});

describe('Unique Rectangle', () => {
  const sudoku = readFileSync(new URL('../../models/sudoku/sudoku.eprime', import.meta.url), 'utf8');
  const model = `${sudoku}\ninclude "unique-rectangle"`;
  const grid = '...7.2......4....5.516..7.....58.43......1.........9.6.172...5.2.6.......84.67...';

  test('stands on the rectangles of empty cells in two boxes, and is told as a step of its own', async () => {
    const puzzle = await load(model, grid);
    const trace = await puzzle.explain({ assumeUnique: true });
    expect([assumed(trace).length > 0, puzzle.warnings]).toEqual([true, []]);
    for (const { cells } of assumed(trace).flatMap(({ rules }) => rules.filter((rule) => rule.assumesUnique))) {
      expect(cells.map((cell) => grid[cell]).join('')).toBe('....');
      expect(new Set(cells.map((cell) => `${Math.floor(cell / 27)} ${Math.floor((cell % 9) / 3)}`)).size).toBe(2);
    }
    expect(await render(trace, { format: 'brief', skip: 1 })).toMatch(
      /\d\. Unique Rectangle: .* \(1 rule, assuming one solution\)/,
    );
    expect(await verify(trace)).toMatchObject({ valid: true });
  });
});
