// The cells that a rule's text names are the cells that it constrains.
import { describe, expect, it } from 'vitest';
import { headerOf } from '../../src/explain/header.js';
import { listModels, loadPuzzle } from '../../src/index.js';
import { kindsRead, territoryOf } from './territory.js';

const models = await listModels();

/** Rules about the whole board, which name no cell. */
const general = /^(the board has|no ship is|the fleet|a tent must|there is only one loop|there must be a loop)/;

async function rulesOf(kind, text, set?) {
  const { compiled } = await loadPuzzle(kind, text, { set });
  const { glossary } = headerOf(compiled);
  const { puzzle, instance } = compiled;
  const owners = new Map(
    [...puzzle.cells, ...puzzle.auxiliaries].flatMap(({ cell, literals }) => literals.map((l) => [l >> 1, cell])),
  );
  const rules = puzzle.rules.map(({ scope }, place) => ({
    text: glossary.rule(place).text,
    cells: scope.map((variable) => owners.get(variable)),
  }));
  return { puzzle, glossary, rules, parameters: instance.parameters };
}

async function mismatches(kind, text, set?) {
  const { puzzle, rules, parameters } = await rulesOf(kind, text, set);
  // A model may leave out of a rule a cell that is settled from the start, such as a wall.
  const settled = new Set(
    puzzle.givens
      .filter(({ cell, facts }) => facts.some((fact) => puzzle.cells[cell].literals.includes(fact)))
      .map(({ cell }) => puzzle.cells[cell].cell),
  );
  const key = ({ variable, index }) => `${variable.role === 'aux' ? 'grid' : variable.name} ${index}`;
  return rules.flatMap(({ text, cells }) => {
    if (general.test(text)) return [];
    const territory = territoryOf(kind, text, parameters, puzzle.cells[0].cell.variable.indices[0].values.length);
    if (!territory) return [`${text}: these words are unknown`];
    // An `$#AUX` that is indexed as the grid is, such as a tent's tree, stands for its cell.
    const constrained = new Set(cells.filter(({ variable }) => variable.role === 'var' || variable.name === 'owner').map(key));
    const isCentre = (cell) => text.startsWith(`r${cell.index.join('c')} touches`);
    return puzzle.cells.flatMap(({ cell }) => {
      const isNamed = territory(...cell.index, cell.variable.name);
      if (constrained.has(key(cell))) return isNamed ? [] : [`${text}: it also constrains ${key(cell)}`];
      return isNamed && !settled.has(cell) && !isCentre(cell) ? [`${text}: it leaves out ${key(cell)}`] : [];
    });
  });
}

describe.each(models.filter(({ name }) => kindsRead.includes(name)))('$name', ({ name, examples }) => {
  it.each(examples)('$name', async ({ text }) => {
    expect(await mismatches(name, text)).toEqual([]);
  });
});

it.each(models.filter(({ name }) => !kindsRead.includes(name)))(
  '$name gives each rule words of its own',
  async ({ name, examples }) => {
    const texts = (await rulesOf(name, examples[0].text)).rules.map(({ text }) => text);
    expect(texts.length).toBeGreaterThan(0);
    expect(texts.filter((text, at) => texts.indexOf(text) < at || /\w\[|[{}]/.test(text))).toEqual([]);
  },
);

const example = (kind, place) => models.find(({ name }) => name === kind).examples[place].text;

it.each([1, 2, 3, 4])('number-hive with board_type %i', async (board_type) => {
  expect(await mismatches('number-hive', example('number-hive', 1), { board_type })).toEqual([]);
});

it.each([
  ['killer', { diagonals: true }],
  ['killer', { boxHeight: 3, boxWidth: 2 }],
  ['jigsaw', { diagonals: true }],
])('%s with %j', async (kind, set) => {
  expect(await mismatches(kind, example(kind, 0), set)).toEqual([]);
});

it.each([0, 1, 2])("zebra's clues name the things that they constrain, in example %i", async (place) => {
  const { puzzle, glossary, rules } = await rulesOf('zebra', example('zebra', place));
  const { cellNames } = glossary.variables[0];
  const clues = rules.filter(({ text }) => !text.includes(' has exactly one '));
  expect(clues.length).toBeGreaterThan(0);
  for (const { text, cells } of clues) {
    const constrained = cellNames.filter((_, k) => cells.includes(puzzle.cells[k].cell));
    expect(constrained, text).toEqual(cellNames.filter((name) => new RegExp(`\\b${name}\\b`).test(text)));
  }
});
