// Whole explanations of some short examples, boards and all. `vitest -u` writes them afresh.
import { expect, it } from 'vitest';
import { listModels, loadPuzzle, render } from '../../src/index.js';

const models = await listModels();

async function explained(kind, example) {
  const { examples } = models.find(({ name }) => name === kind);
  const puzzle = await loadPuzzle(kind, examples.find(({ name }) => name === example).text);
  const trace = await puzzle.explain();
  puzzle.dispose();
  return trace;
}

it.each([
  ['country-road', 'easy'],
  ['fillomino', 'easy'],
  ['hashi', 'easy'],
  ['heyawake', 'easy'],
  ['hitori', 'easy'],
  ['kurodoko', 'easy'],
  ['lits', 'easy'],
  ['masyu', 'easy'],
  ['norinori', 'easy'],
  ['nurikabe', 'easy'],
  ['nurimisaki', 'easy'],
  ['shikaku', 'easy'],
  ['sudoku', 'easy'],
  ['tapa', 'easy'],
  ['tents', 'medium'],
  ['variant', 'easy'],
  ['yajilin', 'easy'],
  ['zebra', 'easy'],
])('%s %s reads as it did', async (kind, example) => {
  const text = await render(await explained(kind, example), { format: 'text' });
  await expect(text).toMatchFileSnapshot(`golden/${kind}-${example}.txt`);
});

it('names the places that are left for a ship', async () => {
  const { steps } = await explained('battleships', 'hard');
  const texts = steps.flatMap(({ reasoning }) => reasoning.map(({ text }) => text));
  expect(texts.filter((text) => text.includes('what is known of'))).toEqual([]);
  expect(texts.some((text) => /^The fleet needs .* the only places left are r\d+c\d+–/.test(text))).toBe(true);
});

it('never supposes what the board has ruled out, though that may take extra premises', async () => {
  const { steps } = await explained('futoshiki', 'hard');
  const key = ({ index, value }, holds) => `${index} ${value} ${holds}`;
  const known = new Set();
  for (const { reasoning, deductions } of steps) {
    const supposed = reasoning.filter(({ depth, kind }) => depth > 0 || kind === 'suppose' || kind === 'case');
    expect(supposed.flatMap(({ gives }) => gives).filter((fact) => known.has(key(fact, !fact.holds)))).toEqual([]);
    for (const fact of deductions) known.add(key(fact, fact.holds));
  }
  expect(steps.some(({ premises }) => premises.some(({ extra }) => extra))).toBe(true);
});

it('draws the board first, even where no cell is given', async () => {
  const text = await render(await explained('kenken', 'easy'), { format: 'text' });
  expect(text.slice(0, text.indexOf('\n1. '))).toContain('┌');
});

it('rules a cell out by the bulb that shines on it, not by the bulb that it might have been', async () => {
  const { steps } = await explained('akari', 'hard');
  const shining = steps.filter(({ rules }) => rules.length === 1 && rules[0].name === 'alone');
  expect(shining.length).toBeGreaterThan(5);
  for (const { rules, deductions } of shining) expect(deductions.map(({ index }) => index)).not.toContainEqual(rules[0].index);
});
