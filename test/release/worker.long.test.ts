// The worker example of docs/library.md, built by Vite and run in a browser.
import fs from 'node:fs';
import path from 'node:path';
import { build, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { loadPuzzle } from '../../src/index.js';
import { describeBrowser } from '../support/browser.js';
import { root, workspace } from '../support/cli.js';

const manual = fs.readFileSync(path.join(root, 'docs', 'library.md'), 'utf8');
const files = Object.fromEntries(
  [...manual.matchAll(/```ts\n\/\/ (\S+\.ts)\n([^]*?)```/g)].map((found) => found.slice(1)),
);

describeBrowser('the worker example', ({ visit }) => {
  test('gives a hint, and leaves the solvers unloaded', async () => {
    expect(Object.keys(files)).toEqual(['vite.config.ts', 'worker.ts', 'main.ts']);
    const page = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="main.ts"></script>';
    const { folder, at } = workspace({ ...files, 'index.html': page, 'package.json': '{ "type": "module" }' });
    fs.mkdirSync(at('node_modules'));
    fs.symlinkSync(root, at('node_modules/demystify'), 'junction');
    const settings = { root: fs.realpathSync(folder), logLevel: 'error' } as const;
    await build(settings);
    const server = await preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } });
    onTestFinished(() => server.close());

    const { text } = await (await loadPuzzle('sudoku', '1.3..4.....1.14.')).hint();
    const visited = await visit(server.resolvedUrls!.local[0]);
    await expect.poll(() => visited.page.textContent('body'), { timeout: 60_000 }).toBe(text);
    const hasSolver = (name: string) => /cadical|minisat/.test(name);
    expect(fs.readdirSync(at('dist/assets')).some(hasSolver)).toBe(true);
    expect(visited.requests.filter(hasSolver)).toEqual([]);
  });
});
