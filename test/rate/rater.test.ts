import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { defaultLimits } from '../../src/base/limits.js';
import type { Puzzle } from '../../src/encode/puzzle.js';
import { readModel } from '../../src/essence/model.js';
import { readParameters } from '../../src/essence/parameters.js';
import { loadPuzzle } from '../../src/library/puzzle.js';
import { Rater } from '../../src/rate/rater.js';
import { Reuse } from '../../src/rate/reuse.js';
import { Survey } from '../../src/rate/survey.js';
import { tellStory } from '../../src/render/story.js';
import { SAMPLES } from '../formats/support.js';
import { compile } from '../support/compile.js';
import { describeCorpus, readCorpus } from '../support/corpus.js';
import { linesOf, smallSudokus } from './support.js';

const settings = { solver: 'cadical', effort: 'normal', hardestOnly: false, limits: defaultLimits } as const;

async function expectAsExplained(texts: string[]) {
  const [full, quick] = [new Rater(settings), new Rater({ ...settings, hardestOnly: true })];
  for (const text of texts) {
    const puzzle = await loadPuzzle(null, text);
    const trace = await puzzle.explain();
    const { solutions, hardest, proved, grade, score, steps } = trace;
    puzzle.dispose();
    const tally = (keys: unknown[]) =>
      Object.fromEntries(keys.map((key) => [key, keys.filter((other) => other === key).length]));
    const techniquesOf = (some: typeof steps) => some.flatMap(({ technique }) => technique ?? []);
    const measures = await full.rate({ name: 'puzzle', text });
    expect(measures, text).toEqual({
      ...{ solutions, hardest, proved, grade, score, steps: steps.length },
      sizes: tally(steps.map(({ rules }) => rules.length)),
      techniques: tally(techniquesOf(steps)),
      hardestTechniques: [...new Set(techniquesOf(steps.filter(({ rules }) => rules.length === hardest)))],
    });
    const survey = new Survey(true);
    survey.add({ id: 'puzzle', number: 1, digest: '', ...measures });
    const onPage = tellStory(trace).frames.filter(({ size = 0 }) => size > 1);
    expect(survey.report('').rows[0].hardSteps, text).toBe(onPage.length);
    expect(await quick.rate({ name: 'puzzle', text }), text).toEqual({ solutions, hardest, proved });
  }
}

describe('a rating', () => {
  it('agrees with explain on every kind that a format names', () => expectAsExplained(SAMPLES.map(([text]) => text)));

  it('agrees with explain from a position, and where marks are part of the puzzle', () =>
    expectAsExplained([
      '1 3 u4 .\n. . . .\n. . . .\n. . 2 1',
      '12 3 . .\n. . . .\n. . . .\n. . 2 1',
      ...smallSudokus(12),
    ]));

  it('says only that there is no solution', async () => {
    expect(await new Rater(settings).rate({ name: 'puzzle', text: '11..............' })).toEqual({ solutions: 'none' });
  });

  it('refuses a position with a mistake', async () => {
    const text = '1 3 u2 .\n. . . .\n. . . .\n. . 2 1';
    await expect(new Rater(settings).rate({ name: 'puzzle', text })).rejects.toThrow('has a mistake');
  });
});

describeCorpus('the 200 sudokus', () => {
  // RATE_EVERY=1 checks them all.
  const every = Number(process.env.RATE_EVERY ?? 25);
  it('are rated as they are explained', { timeout: 1_000_000 }, () =>
    expectAsExplained(linesOf(readCorpus('formats', 'sudoku-200.sdm')).filter((_, at) => at % every === 0)),
  );
});

describe('sharing clauses', () => {
  /** Checks each puzzle against a compilation of its own, and counts those that shared. */
  function hits(text: string, puzzles: string[]) {
    const model = readModel({ name: 'model.eprime', text }, defaultLimits);
    const reuse = new Reuse();
    const gist = ({ cnf, roles, givens, cells, rules, reveals }: Puzzle) =>
      JSON.stringify([
        cnf,
        roles,
        givens,
        reveals,
        cells.map(({ literals }) => literals),
        rules.map(({ cell, literal, scope }) => [cell.index, literal, scope]),
      ]);
    for (const puzzle of puzzles) {
      const parameters = readParameters({ name: 'puzzle.param', text: puzzle }, defaultLimits);
      const [shared, alone] = [reuse.build(model, parameters, defaultLimits, () => {}), compile(text, puzzle)];
      expect(gist(shared.puzzle), puzzle).toBe(gist(alone.puzzle));
      expect(shared.instance.constants).toEqual(alone.instance.constants);
    }
    return reuse.hits;
  }

  const bundled = (name: string) =>
    readFileSync(new URL(`../../models/${name}/${name}.eprime`, import.meta.url), 'utf8');
  const fixed = (line: string) =>
    `letting fixed be ${JSON.stringify(line.match(/..../g)!.map((row) => [...row].map((cell) => Number(cell) || 0)))}\n`;
  const small = (declarations: string, constraints: string) =>
    `given a, b : int\n${declarations}\n$#VAR x\nfind x : matrix indexed by [int(1..2)] of int(1..4)\n$#AUX y\nfind y : int(1..4)\n$#CON rule "r"\nfind rule : bool\nsuch that ${constraints}`;
  const pairs = ['1 1', '2 1', '3 1', '3 2', '1 2', '1 1'].map((pair) =>
    pair.replace(/(.) (.)/, 'letting a be $1\nletting b be $2'),
  );

  it('serves sudokus of one shape', () => {
    const puzzles = ['.'.repeat(16), ...smallSudokus(6)].map(fixed);
    expect(hits(bundled('sudoku'), puzzles)).toBe(6);
    expect(hits(bundled('sudoku'), [puzzles[1], `${puzzles[2]}letting boxHeight be 1`, 'letting fixed be [[1]]'])).toBe(
      0,
    );
  });

  it.each([
    ['a rule reads a parameter through a letting', 'letting c be b + 1', 'x[1] != a, rule -> x[1] + x[2] = c', 3],
    ['a rule reads it through a default', 'given c : int\n$#DEFAULT c b + 1', 'x[1] = a, rule -> x[2] < c', 3],
    [
      'a constraint is a given in some puzzles only',
      '',
      'a < 3 -> x[1] = a, a = 3 -> x[1] < x[2], rule -> x[2] > 1',
      3,
    ],
    ['a given is of an $#AUX', '', 'y = a, rule -> x[1] > y', 0],
    [
      'one constraint is both givens and clauses',
      '',
      'forAll i : int(1..2) . x[i] <= x[1] + a - 2 + toInt(i = 1) * (a - x[1])',
      0,
    ],
    ['the givens contradict each other', '', 'x[1] = a, x[1] = b, rule -> x[1] < x[2]', 5],
  ])('is right where %s', (_, declarations, constraints, expected) => {
    expect(hits(small(declarations, constraints), pairs)).toBe(expected);
  });
});
