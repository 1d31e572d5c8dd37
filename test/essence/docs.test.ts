// Runs the examples of the manual. An `essence` block is added to the file that its first line names. In a `console`
// block each command must succeed with no warning, and print what follows it, where `…` stands for any text.
import { appendFileSync, copyFileSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { builtins } from '../../src/essence/builtins.js';
import { workspace } from '../support/cli.js';

const read = (page: string) => readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
const literally = (text: string) => text.trim().replace(/[^\w\s]/g, '\\$&');

it.each(['tutorial.md', 'language.md', 'shared-rules.md', 'variants.md'])('gets what %s shows', (page) => {
  const { at, run } = workspace();
  let commands = 0;
  for (const [, kind, block] of read(page).matchAll(/^```(\w+)\n([^]*?)^```$/gm)) {
    if (kind === 'essence') {
      appendFileSync(at(/^\$ (\S+)\n/.exec(block)![1]), block);
      continue;
    }
    for (const [, line, shown] of block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const [program, ...args] = line.split(' ');
      commands++;
      if (program === 'cp') {
        copyFileSync(at(args[0]), at(args[1]));
        continue;
      }
      const { status, stdout, stderr } = run(args);
      const remarks = args[0] === 'generate' ? expect.stringMatching(/^Set 1 puzzle /) : '';
      expect({ line, status, stderr }).toEqual({ line, status: 0, stderr: remarks });
      expect(stdout.trim()).toMatch(new RegExp(`^${shown.split('…').map(literally).join('[^]*')}$`));
    }
  }
  expect(commands).toBe(read(page).match(/^\$ (demystify|cp) /gm)!.length);
});

it('lists every function in the reference', () => {
  const page = read('language.md');
  expect([...builtins.keys()].filter((name) => !page.includes(`\`${name}(`))).toEqual([]);
});
