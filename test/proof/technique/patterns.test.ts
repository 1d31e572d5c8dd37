// The patterns that the bundled models declare, each on a board that has little else.
import { describe, expect, it } from 'vitest';
import { bundled } from '../../explain/explain.js';
import { traceOf } from './models.js';

const namesIn = async (kind, param) => (await traceOf(bundled(kind), param)).steps.map(({ technique }) => technique);

/** Rows of characters, parted by spaces, as a matrix. */
const matrix = (picture: string, symbols: Record<string, number>) =>
  JSON.stringify(picture.split(' ').map((row) => [...row].map((symbol) => symbols[symbol] ?? Number(symbol))));

describe('slitherlink', () => {
  const names = (picture) => namesIn('slitherlink', `letting clues be ${matrix(picture, { '.': -1 })}`);

  it.each([
    ['1 in a corner', '1.. ... ...'],
    ['3 in a corner', '... ... ..3'],
    ['2 in a corner', '..2 ... ...'],
    ['3 beside 0', '..... ..0.. ..3.. ..... .....'],
    ['3 diagonal to 0', '..... ...0. ..3.. ..... .....'],
    ['Adjacent 3s', '.... .33. .... ....'],
    ['Diagonal 3s', '.... ..3. .3.. ....'],
    ['Diagonal 3s', '..... .3... ..2.. ...3. .....'],
    ['3 and 1 on an edge', '.13. .... ....'],
    ['1s on an edge', '... 1.. 1.. ...'],
  ])('%s: %s', async (name, picture) => {
    expect(await names(picture)).toContain(name);
  });

  it('does not take 3s in line with a gap for a pattern of 3s', async () => {
    const found = await names('..... .3.3. ..... 3....');
    expect(found).toContain('3 in a corner');
    expect(found.filter((name) => name?.endsWith('3s'))).toEqual([]);
  });
});

it.each([
  ['Diagonal walls', '...... ...... ..1... ...3.. ...... ......'],
  ['Shared cell', '....... ....... ..3.1.. ....... .......'],
  ['Walls in sight', '........ ........ ..3..2.. ........ ........'],
])('akari: %s', async (name, picture) => {
  expect(await namesIn('akari', `letting walls be ${matrix(picture, { '.': -2 })}`)).toContain(name);
});

it.each([
  ['Tallest first', 1],
  ['Too tall too near', 3],
  ['Staircase', 4],
])('skyscrapers: %s, from any side', async (name, clue) => {
  const sides = ['top', 'bottom', 'left', 'right'];
  for (const side of sides) {
    const param = sides.map((other) => `letting ${other} be [0, ${other === side ? clue : 0}, 0, 0]`).join('\n');
    expect((await namesIn('skyscrapers', param))[0]).toBe(name);
  }
});

it.each([
  ['slitherlink', 'medium'],
  ['star-battle', 'medium'],
  ['tents', 'medium'],
  ['thermometers', 'medium'],
  ['akari', 'hard'],
])('%s %s has a name and a lesson for 7 in 10 of its steps of two to four rules', async (kind, level) => {
  const { steps, lessons } = await traceOf(bundled(kind), bundled(kind, `${level}.param`));
  const small = steps.filter(({ rules }) => rules.length >= 2 && rules.length <= 4);
  expect(small.filter(({ technique }) => lessons[technique]).length / small.length).toBeGreaterThanOrEqual(0.7);
});
