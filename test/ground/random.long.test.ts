import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { run } from '../../src/base/task.js';
import { tokenise } from '../../src/essence/lexer.js';
import { countSolutions } from '../../src/search/backbone.js';
import { compile } from '../support/compile.js';
import { fuzz, runCases } from '../support/fuzz.js';
import type { Random } from '../support/random.js';
import { finds, randomModel } from './generator.js';
import { diagnostics, everyAssignment, groundText, satisfies } from './instances.js';

fuzz('random models have the solutions that a direct evaluator finds', async () => {
  let undecided = 0;
  const cases = await runCases(600, (random) => {
    const { text, names, run: isSolution } = randomModel(random);
    const instance = groundText(text);
    const all = everyAssignment(instance);
    const cellsOf = (name, values) => values.filter((_, id) => instance.cells[id].variable.name === name);
    const expected = all.filter((values) =>
      isSolution(Object.fromEntries(names.map((name) => [name, finds[name].read(cellsOf(name, values))]))),
    );
    const found = all.filter((values) => satisfies(instance, values));
    expect(found.join(' '), text).toBe(expected.join(' '));
    if (found.length > 0 && found.length < all.length) undecided++;
  });
  // Models that are plainly true or false would test little.
  expect(undecided).toBeGreaterThan(cases / 3);
});

fuzz('random models keep their solutions through the encoder and the solver', () =>
  runCases(150, async (random) => {
    const { text } = randomModel(random);
    const { instance, puzzle } = compile(text);
    const expected = everyAssignment(instance).filter((values) => satisfies(instance, values)).length;
    const limit = 30;
    expect(await run(countSolutions(puzzle, 'cadical', limit)), text).toBe(Math.min(expected, limit));
  }),
);

const scraps =
  `( ) [ ] { } , : ; . .. | ! - * ** / = -> --> <- in union sum forAll exists int bool matrix set of function
  relation tuple letting given find where true 0 1 99999 9007199254740991 _ x [] {} () $#VAR $#CON $#DEFAULT $#REVEAL
  " \` \\ é \0 flatten toSet max indexOf cat list if catchUndef`.split(/\s+/);

/** Drops, repeats, swaps or replaces a few tokens, or moves what stands between two brackets. */
function mutate(random: Random, text: string) {
  for (let edits = random.pick([1, 1, 1, 2, 4]); edits > 0; edits--) {
    const tokens = tokenise(text).filter(({ kind }) => kind !== 'comment');
    const token = random.pick(tokens);
    const textOf = ({ start, end }) => text.slice(start, end);
    const group = () => {
      const from = random.below(tokens.length);
      let [to, open] = [from, 0];
      for (; to < tokens.length - 1; to++) {
        open += Number('([{'.includes(tokens[to].text)) - Number(')]}'.includes(tokens[to].text));
        if (open <= 0 && !'(['.includes(tokens[to + 1].text)) break;
      }
      return { start: tokens[from].start, end: tokens[to].end };
    };
    const [place, replacement] = random.pick([
      () => [token, ''],
      () => [token, random.pick(scraps)],
      () => [token, `${textOf(token)} ${random.pick(scraps)}`],
      () => [token, textOf(random.pick(tokens.filter(({ kind }) => kind === token.kind)))],
      () => [group(), textOf(group())],
      () => [group(), textOf(group())],
      () => [token, textOf(token).slice(0, random.below(token.end - token.start + 1))],
    ])();
    text = `${text.slice(0, place.start)} ${replacement} ${text.slice(place.end)}`;
  }
  return text;
}

function bundled() {
  const root = new URL('../../models/', import.meta.url);
  const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).sort();
  const read = (file) => readFileSync(new URL(file, root), 'utf8');
  return files
    .filter((file) => file.endsWith('.eprime'))
    .map((file) => {
      const folder = file.slice(0, (file.length - '.eprime'.length + 1) / 2);
      const puzzles = files.filter((other) => other.startsWith(folder) && other.endsWith('.param')).map(read);
      return [read(file), puzzles.sort((a, b) => a.length - b.length)[0] ?? ''];
    });
}

const essence = [
  `given E new type enum
   given f : function (total) E --> int(0..3)
   given r : relation of (E * int(1..2))
   given s : set (maxSize 3) of int(1..9)
   given m : matrix indexed by [E, int(1..n)] of bool
   given D new domain int
   letting t : matrix indexed by [int(0..1)] of int be [(1, 2)[1], |s|]
   $#VAR g
   find g : function (injective) (E, bool) --> D
   find q : relation (symmetric) of (E * E)
   such that forAll (e, v) in f . g((e, m[e, n])) != v, forAll (e, k) in r . |q(e, _)| <= k + t[0],
     sum([w | (u, w) <- g]) in s union {0}, exists z : matrix indexed by [bool] of D . z[true] = max(range(g))`,
  `letting E be new type enum {A, B}
   letting f be function(A --> 1, B --> 2) letting r be relation((A, 1), (B, 2))
   letting s be {1, 2} letting m be [[true], [false]] letting D be domain int(1..3)`,
];
const json =
  '{"E": ["A", "B"], "f": {"A": 1, "B": 2}, "r": [["A", 1]], "s": [], "m": {"B": [true], "A": [false]}, "D": [1]}';

function expectPositioned([model, puzzle]: string[]) {
  for (const { line, message } of diagnostics(model, puzzle, { unrolling: 200_000 })) {
    expect(line, message).toBeGreaterThan(0);
    expect(message).not.toMatch(/\[object|NaN|'undefined'/);
  }
}

fuzz('models are accepted, or refused at a position', () => {
  const models = bundled();
  return runCases(1200, (random) => {
    const [model, puzzle] = random.below(2)
      ? [randomModel(random).text, '']
      : random.pick([random.pick(models), essence]);
    expectPositioned([mutate(random, model), puzzle]);
  });
});

fuzz('parameters are accepted, or refused at a position', () => {
  const models = bundled().filter(([, puzzle]) => puzzle);
  expect(diagnostics(essence[0], json).filter(({ severity }) => severity === 'error')).toEqual([]);
  return runCases(400, (random) => {
    const [model, puzzle] = random.pick([random.pick(models), essence, [essence[0], json]]);
    expectPositioned([model, mutate(random, puzzle)]);
  });
});
