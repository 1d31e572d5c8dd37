import { describe, expect, it } from 'vitest';
import { run } from '../../../src/base/task.js';
import { family } from '../../../src/proof/technique/family.js';
import { Techniques } from '../../../src/proof/technique/techniques.js';
import { findBackbone } from '../../../src/search/backbone.js';
import { Search } from '../../../src/search/search.js';
import { bundled, options } from '../../explain/explain.js';
import { compile } from '../../support/compile.js';
import { describeCorpus, readCorpus } from '../../support/corpus.js';
import { Random } from '../../support/random.js';
import { disguise, pairs, parse, wholeHouses } from './positions.js';

const AIC = 'Alternating inference chain';

const examples = [
  ['Hidden single', 'B4@22 22-5'],
  ['Pointing', 'B4@11,12 17-4'],
  ['Claiming', 'R4@11,13 22-4'],
  ['Naked pair', '11=12 15=12 19-1'],
  ['Naked pair', '11=12 22=12 33-2'],
  ['Naked triple', '11=12 14=23 17=13 19-1'],
  ['Naked triple', '11=123 14=123 17=13 19-2'],
  ['Naked quad', '11=123 14=234 17=14 18=1234 19-4'],
  ['Naked quint', '11=125 12=345 14=234 17=14 18=1235 19-4'],
  ['Hidden pair', 'R1@11,15 R2@11,15 11-3'],
  ['Hidden triple', 'R1@11,15 R2@15,19 R3@11,19 15-7'],
  ['Hidden quad', 'B1@11,22 B2@22,33,12 B3@33,12 B4@11,12,33 22-9'],
  ['Hidden quint', 'R1@11,12,17 R2@12,14 R3@14,15,11 R4@15,17 R5@17,11,14 12-9'],
  ['X-Wing', 'R7@11,15 R7@41,45 81-7'],
  ['Swordfish', 'R7@11,14 R7@44,47 R7@71,77 21-7'],
  ['Swordfish', 'R7@11,14,17 R7@41,44,47 R7@71,77 24-7'],
  ['Jellyfish', 'R7@11,14,19 R7@34,37 R7@47,49,41 R7@71,79,74 91-7'],
  ['Finned X-Wing', 'R7@11,14,15 R7@41,45 25-7'],
  ['Finned X-Wing', 'R7@11,14,16 R7@41,45 25-7'],
  ['Finned Swordfish', 'R7@11,12,14 R7@44,47 R7@71,74,77 21-7'],
  ['Finned Jellyfish', 'R7@11,12,14,19 R7@34,37 R7@47,49,41 R7@71,79,74 21-7'],
  ['Skyscraper', 'R7@11,14 R7@41,45 25-7'],
  ['Two-String Kite', 'R7@12,17 C7@21,71 77-7'],
  ['Two-String Kite', 'R7@12,13,17 C7@21,31,71 77-7'],
  ['Empty Rectangle', 'B7@12,13,21,31 C7@17,77 71-7'],
  ['Turbot Fish', 'B7@12,21 C7@17,77 71-7'],
  ['XY-Wing', '11=12 15=13 51=23 55-3'],
  ['XY-Wing', '11=12 22=13 17=23 28-3'],
  ['XYZ-Wing', '11=123 22=13 17=23 12-3'],
  ['W-Wing', '11=12 R1@51,55 25=12 14-2'],
  ['Remote pair', '35=89 41=89 45=89 52=89 32-8'],
  ['X-Chain', 'C7@11,41 R7@52,55 R7@66,69 19-7'],
  ['XY-Chain', '11=12 15=23 55=34 59=14 19-1'],
  [AIC, 'R7@47,48 C1@47,97 98=13 48-3'],
  ['Grouped X-Chain', 'C7@11,41 R7@52,53,55 R7@66,69 19-7'],
  ['Grouped alternating inference chain', 'R4@94,97,98 C9@64,94 R2@64,68 88=45 68-5'],
  ['WXYZ-Wing', '34=38 84=358 95=36 96=356 74-3'],
  ['Sue de Coq', '56=23 75=16 86=1236 96=1236 16-2'],
  ['ALS-XZ', '16=17 35=17 65=15 85=158 86=18 89-8'],
  ['ALS-XY-Wing', '33=18 37=138 53=18 57=13 32-1'],
  ['ALS chain', '11=128 21=28 33=23 37=34 57=45 55=56 95=67 92=17 12-1'],
  ['Chain with almost locked sets', '21=29 71=289 75=89 R9@91,95 11-9'],
  ['Cell forcing chain', '14=47 18=17 35=47 37=145 97=45 94-4'],
  ['Unit forcing chain', 'R8@62,63 C4@32,62 C2@36,56 B2@53,62,63 32-2'],
];

/** Each is a sound step that is nearly the first technique, and is in fact the second. */
const nearMisses = [
  ['Hidden single', 'Hidden pair', 'B4@22,23 B5@22,23 22-6'],
  ['Pointing', 'Claiming', 'R4@11,12 33-4'],
  ['Claiming', 'Pointing', 'B4@11,21 91-4'],
  ['Naked pair', 'Hidden pair', 'R1@11,15 R2@11,15 15-9'],
  ['Naked pair', 'Remote pair', '11=12 22=12 25=12 55=12 51-1'],
  ['Naked triple', 'XY-Wing', '11=12 21=13 17=23 28-3'],
  ['Naked triple', 'XYZ-Wing', '11=123 21=13 17=23 13-3'],
  ['Naked quad', 'WXYZ-Wing', '17=17 33=37 37=1367 77=16 39-7'],
  ['Hidden triple', AIC, 'R1@11,15 C2@15,55 R3@51,55 51-1'],
  ['Hidden quad', AIC, 'R6@44,47 R5@94,97 C7@44,94 C3@47,97 94-1'],
  ['X-Wing', 'Skyscraper', 'R7@11,15 R7@41,46 26-7'],
  ['X-Wing', 'Finned X-Wing', 'R7@11,15 R7@41,45,46 55-7'],
  ['Swordfish', 'Finned Swordfish', 'R7@11,14 R7@44,47 R7@71,72,77 81-7'],
  ['Jellyfish', 'Finned Jellyfish', 'R7@11,14,19 R7@34,37 R7@47,49,41 R7@71,72,79,74 91-7'],
  ['Finned X-Wing', 'Skyscraper', 'R7@11,16 R7@41,45 35-7'],
  ['Skyscraper', 'Two-String Kite', 'R7@11,14 C7@25,45 41-7'],
  ['Two-String Kite', 'Turbot Fish', 'B7@13,31 R7@71,77 17-7'],
  ['Empty Rectangle', 'Two-String Kite', 'R7@12,13,17 C7@21,71 77-7'],
  ['XY-Wing', 'Naked triple', '11=12 12=13 13=23 19-3'],
  ['XY-Wing', AIC, '11=12 15=23 R3@51,55 51-1'],
  ['XYZ-Wing', 'Naked triple', '11=123 12=13 17=23 19-3'],
  ['W-Wing', AIC, '11=12 R1@51,55 25=13 R3@31,34 31-2'],
  ['Remote pair', 'XY-Chain', '36=19 37=89 66=19 67=89 61-9'],
  ['X-Chain', 'Swordfish', 'R7@11,15 R7@55,59 R7@91,99 31-7'],
  ['XY-Chain', AIC, '11=12 15=23 R3@55,59 99=13 91-1'],
  ['Sue de Coq', 'WXYZ-Wing', '19=16 27=57 29=67 49=156 67-5'],
];

describe.each([
  ['whole houses', wholeHouses],
  ['pairs of cells', pairs],
])('with rules about %s', (_, nameOf) => {
  const random = new Random(5);
  const namesOf = (text: string) => {
    const position = parse(text);
    const disguises = [false, true, true].map((transpose) => disguise(position, random, transpose));
    return [...new Set([position, ...disguises].map(nameOf))];
  };

  it.each(examples)('finds %s in %s, however it is relabelled or transposed', (name, text) => {
    expect(namesOf(text)).toEqual([name]);
  });

  it.each(nearMisses)('does not see %s in what is %s: %s', (_, name, text) => {
    expect(namesOf(text)).toEqual([name]);
  });

  it('has no name for a net', () => {
    expect(namesOf('C9@87,97 C2@39,79,89 C7@39,89 B3@79,87,97 B7@87,89,97 89-5')).toEqual([undefined]);
  });
});

it('has an example of each technique that a plain sudoku can have', () => {
  const untested = family.filter(({ name }) => !examples.some(([example]) => example === name));
  expect(untested.map(({ name }) => name)).toEqual(['Locked candidates', 'Common peer']);
});

describeCorpus('the expert quarter of the 200 sudokus', () => {
  it('has a name for 97% of the steps of two or more rules', async () => {
    const lines = readCorpus('formats', 'sudoku-200.sdm').trim().split(/\s+/).slice(150);
    const blank = compile(bundled('sudoku'), `letting fixed be ${JSON.stringify(Array(9).fill(Array(9).fill(0)))}`);
    const names = [];
    for (const line of lines) {
      const givens = [...line].flatMap((digit, cell) =>
        Number(digit) ? [{ cell, facts: [blank.puzzle.cells[cell].literals[Number(digit) - 1]] }] : [],
      );
      const puzzle = { ...blank.puzzle, givens };
      const techniques = new Techniques([], blank.instance, puzzle, () => {});
      const search = new Search(puzzle, (await run(findBackbone(puzzle, options.solver)))!, options);
      const known = new Set<number>();
      for (let step; (step = await run(search.next())); search.learn(step.facts)) {
        if (step.rules.length > 1) names.push(techniques.name(step, (fact) => known.has(fact)));
        for (const fact of step.facts) known.add(fact);
      }
      search.dispose();
    }
    expect(names.length).toBeGreaterThan(300);
    expect(names.filter(Boolean).length / names.length).toBeGreaterThanOrEqual(0.97);
  }, 120_000);
});
