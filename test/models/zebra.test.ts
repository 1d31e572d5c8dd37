import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { run } from '../../src/base/task.js';
import { countSolutions } from '../../src/search/backbone.js';
import { compile } from '../support/compile.js';

const model = readFileSync(new URL('../../models/zebra/zebra.eprime', import.meta.url), 'utf8');
const names = `
  letting Place be new type enum {box_1, box_2, box_3}
  letting Category be new type enum {fruit, lid}
  letting Thing be new type enum {fig, lime, plum, red, green, blue}
`;

describe('zebra', () => {
  // Three fruits and three lids can be placed in 36 ways, 4 for each way to place one fruit and one lid.
  it.each([
    ['', 36],
    ['letting placed be [fig] letting placedAt be [box_2]', 12],
    ['letting same be [[fig, red]]', 12],
    ['letting different be [[fig, red]]', 24],
    ['letting nextTo be [[fig, red]]', 16],
    ['letting justBefore be [[fig, red]]', 8],
    ['letting before be [[fig, red]]', 12],
    ['letting before be [[fig, red]] letting placed be [fig] letting placedAt be [box_3]', 0],
    ['letting between be [[fig, red, blue]]', 4],
    ['letting between be [[fig, red, blue]] letting placed be [fig] letting placedAt be [box_1]', 0],
    ['letting either be [[fig, red, blue]]', 24],
  ])('with "%s" has %i solutions', async (clues, count) => {
    expect(await run(countSolutions(compile(model, names + clues).puzzle, 'cadical'))).toBe(count);
  });
});
