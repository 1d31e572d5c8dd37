import { describe, expect, it } from 'vitest';
import { readWeights } from '../../src/load/weights.js';
import { capital, plural } from '../../src/wording/english.js';
import { clause, conjoin } from '../../src/wording/model-text.js';
import { Names } from '../../src/wording/names.js';
import { briefly } from '../../src/wording/sentences.js';
import { prepare } from '../explain/explain.js';

function model(annotations: string, domain = 'int(1..9)') {
  return prepare(`language ESSENCE' 1.0
$#VAR grid
${annotations}
find grid : matrix indexed by [int(1..9), int(1..9)] of ${domain}
$#CON rule "Cells differ."
find rule : bool
such that rule -> grid[1, 1] != grid[1, 2]`);
}

/** "12=3 14!5" is r1c2 = 3 and r1c4 != 5. */
function facts(text: string) {
  return text.split(' ').map(([row, column, sign, value]) => ({
    var: 'grid',
    index: [Number(row), Number(column)],
    value: value === 't' || value === 'f' ? value === 't' : Number(value),
    holds: sign === '=',
  }));
}

describe('facts in words', () => {
  const { names } = model('').glossary;

  it.each([
    ['35=7', 'r3c5 is 7'],
    ['64!7 24!7', 'r2c4 and r6c4 are not 7'],
    ['11!2 11!1 12!1 12!2', 'r1c1 and r1c2 are not 1 or 2'],
    ['11!1 11=3 11!2', 'r1c1 is 3'],
    ['11!1 12=3', 'r1c2 is 3 and r1c1 is not 1'],
    ['11!1 11!2 11!3 11!4 11!9', 'r1c1 is not 1–4 or 9'],
    ['16!5 17!5 18!5 19!5 21!5', 'r1c6–r1c9 and r2c1 are not 5'],
    ['18!5 19!5 21!5 22!5', 'r1c8, r1c9, r2c1 and r2c2 are not 5'],
    ['12=1 22=1 32=1 42=1', 'r1c2–r4c2 are 1'],
  ])('%s', (given, words) => expect(names.facts(facts(given))).toBe(words));

  it('says what is left where that is shorter', () => {
    expect(names.facts(facts('11!1 11!2 11!3 11!5 11!6 11!8 11!9'), 'left')).toBe('r1c1 can only be 4 or 7');
    expect(names.facts(facts('11!1'), 'left')).toBe('r1c1 is not 1');
    expect(names.facts(facts('11!1'), 'cannot')).toBe('r1c1 cannot be 1');
  });

  it('counts what will not fit', () => {
    expect(briefly(names, facts('11=1 22=2 33=3 44=4 55=5 66=6 77=7'), 60)).toBe(
      'r1c1 is 1, r2c2 is 2, and 5 more cells are settled',
    );
  });

  it('numbers cells both ways', () => {
    expect(names.cellOf({ var: 'grid', index: [2, 3] })).toBe(11);
    expect(names.locate(11)).toEqual({ var: 'grid', index: [2, 3] });
    expect(names.cellOf({ var: 'grid', index: [2, 10] })).toBe(-1);
    expect(names.cellOf({ var: 'constructor', index: [] })).toBe(-1);
  });
});

describe("the model's own words", () => {
  it('tells a cell of two values by the one that it has, with plurals', () => {
    const { variables } = model('$#VALUE grid 0 "grass" 1 "a tent"', 'int(0..1)').glossary;
    const names = new Names(JSON.parse(JSON.stringify(variables)));
    expect(names.facts(facts('23!1'))).toBe('r2c3 is grass');
    expect(names.facts(facts('11=1 11!0 12!0'))).toBe('r1c1 and r1c2 are tents');
  });

  it('takes irregular plurals, and names for cells', () => {
    const { names } = model('$#VALUE grid true "a goose|geese"\n$#CELL grid "{L(I(2))}{I(1)}"', 'bool').glossary;
    expect(names.facts(facts('13=t 23=t 11=f'))).toBe('C1 and C2 are geese, and A1 is false');
  });

  it('takes whole clauses', () => {
    const { names } = model(
      '$#FACT grid "{cell} {lives|live} at {value}" "{cell} {does|do} not live at {value}"\n$#FACT grid 9 "{cell} {is|are} away"',
    ).glossary;
    expect(names.facts(facts('11=2'))).toBe('r1c1 lives at 2');
    expect(names.facts(facts('11!2 12!2'))).toBe('r1c1 and r1c2 do not live at 2');
    expect(names.facts(facts('11=9'))).toBe('r1c1 is away');
    expect(names.facts(facts('11!9'))).toBe('it is not so that r1c1 is away');
  });

  it.each([
    ['$#CELL gird "x"', "there is no $#VAR or $#AUX 'gird'"],
    ['$#VALUE grid', 'write it like $#VALUE'],
    ['$#VALUE grid 1', 'this value has no name'],
    ['$#VALUE grid one "x"', "'grid' has no value one"],
    ['$#FACT grid "{cel} is {value}"', '{cel} is not {cell}'],
    ['$#FACT grid 1', 'write it like $#FACT'],
    ['$#CELL grid "{I(3)}"', 'cannot be filled in'],
  ])('warns of %s, and goes on without it', (line, message) => {
    const { glossary, warnings } = model(line);
    expect(warnings).toMatchObject([{ line: 3, message: expect.stringContaining(message) }]);
    expect(glossary.names.facts(facts('11=1'))).toBe('r1c1 is 1');
  });

  it('maps facts to literals and back', () => {
    const { glossary, puzzle } = model('');
    for (const value of puzzle.cells[11].literals) {
      for (const literal of [value, value ^ 1]) expect(glossary.literal(glossary.fact(literal))).toBe(literal);
    }
    expect(glossary.literal(facts('11=0')[0])).toBeUndefined();
    expect(glossary.rule(0)).toEqual({ name: 'rule', index: [], text: 'Cells differ.', cells: [0, 1], line: 7 });
  });
});

it.each([
  ['$#WEIGHT rule 4', 4, undefined],
  ['', 1, undefined],
  ['$#WEIGHT rule 0', 1, 'from 1 to 1000'],
  ['$#WEIGHT rule 1.5', 1, 'from 1 to 1000'],
  ['$#WEIGHT rules 2', 1, "there is no $#CON 'rules'"],
  ['$#WEIGHT rule', 1, 'needs a $#CON and a number'],
])('weighs by "%s"', (line, weight, message) => {
  const { glossary, puzzle, warn, warnings } = model(line);
  expect(readWeights(glossary.model.annotations, glossary.instance, puzzle, warn)).toEqual([weight]);
  expect(warnings.map((warning) => warning.message)).toEqual(message ? [expect.stringContaining(message)] : []);
});

it('keeps to English grammar', () => {
  expect(conjoin(['row 1 must contain a 2', 'row 1 must contain an 8'])).toBe('row 1 must contain a 2 and an 8');
  expect(conjoin(['row 1 can hold only one 2', 'box 4 can hold only one 2'])).toBe(
    'row 1 and box 4 can each hold only one 2',
  );
  expect(conjoin(['row 1 must contain a 2', 'row 2 must contain a 3'])).toBe(
    'row 1 must contain a 2 and row 2 must contain a 3',
  );
  expect(['box', 'spy', 'day', 'part of a ship'].map(plural)).toEqual(['boxes', 'spies', 'days', 'parts of a ship']);
  expect(['row 1', 'r1c1 is', 'x[1] is', 'the top', 'élan is'].map(capital)).toEqual([
    'Row 1',
    'r1c1 is',
    'x[1] is',
    'The top',
    'Élan is',
  ]);
  expect(['Cells differ.', 'Alice is tall!', 'Row 3 is full', 'and so on...'].map(clause)).toEqual([
    'cells differ',
    'Alice is tall',
    'row 3 is full',
    'and so on',
  ]);
});
