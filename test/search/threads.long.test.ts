import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const program = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const easterMonster = '100000002090400050006000700050903000000070000000850040700000600030009080002000001';

test('a puzzle hard enough for threads gives the same bytes with and without them', () => {
  const [one, two] = ['1', '2'].map((jobs) => {
    const args = [program, 'explain', 'sudoku', easterMonster, '--effort', 'fast', '--format', 'json', '--jobs', jobs];
    return execFileSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  });
  expect(one === two).toBe(true);
  const { complete, proved, steps } = JSON.parse(one);
  expect({ complete, proved }).toEqual({ complete: true, proved: false });
  expect(steps.filter((step) => step.lowerBound < step.rules.length).length).toBeGreaterThan(3);
});
