// The package as users get it: from a tarball or a git URL, globally or as a dependency, in a folder with spaces.
// npm fetches whatever its cache lacks.
import { build } from 'esbuild';
import { exec, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { runInNewContext } from 'node:vm';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { root } from '../support/cli.js';
import { small } from '../support/puzzles.js';

const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'demystify install ')));
const at = (...parts: string[]) => path.join(home, ...parts);
const app = at('tarball local');
const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd: app, encoding: 'utf8' });

// Under `npm test`, these would point npm back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(reg|cache))/.test(name)),
);

/** Through the system's shell, since on Windows npm and our own program are batch files. */
async function shell(line: string, cwd: string) {
  return (await promisify(exec)(line, { cwd, env })).stdout;
}

const onWindows = process.platform === 'win32';
const places = ['tarball', 'git'].flatMap((source) =>
  ['global', 'local'].map((scope) => {
    const folder = at(`${source} ${scope}`);
    const modules = path.join(folder, scope === 'global' && !onWindows ? 'lib' : '', 'node_modules');
    const bin = scope === 'local' ? path.join(modules, '.bin') : path.join(folder, onWindows ? '' : 'bin');
    return { source, scope, folder, installed: path.join(modules, 'demystify'), program: path.join(bin, 'demystify') };
  }),
);

beforeAll(async () => {
  // A copy, since packing the checkout would rebuild dist/ under the other tests.
  const copy = at('the source');
  const sources = [
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    '.npmrc',
    '.gitignore',
    'README.md',
    'LICENSE',
  ];
  for (const name of [...sources, 'src', 'web', 'templates', 'models', 'scripts', 'docs']) {
    fs.cpSync(path.join(root, name), path.join(copy, name), { recursive: true });
  }
  const author = '-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false';
  await shell(`git init -q && git add . && git ${author} commit -qm test`, copy);
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(copy, 'node_modules'), 'junction');
  const tarball = shell('npm pack --silent', copy).then((name) => path.join(copy, name.trim()));

  const results = await Promise.allSettled(
    places.map(async ({ source, scope, folder }) => {
      fs.mkdirSync(folder);
      fs.writeFileSync(path.join(folder, 'package.json'), '{ "type": "module" }');
      const what = source === 'git' ? `git+${pathToFileURL(copy).href}` : await tarball;
      const where = `${scope === 'global' ? '--global' : ''} --prefix "${folder}"`;
      await shell(`npm install ${where} --prefer-offline --no-audit --no-fund "${what}"`, folder);
    }),
  );
  for (const result of results) if (result.status === 'rejected') throw result.reason;
  fs.rmSync(copy, { recursive: true });
}, 600_000);

afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

describe.each(places)('from $source, $scope', ({ scope, folder, installed, program }) => {
  const run = (args: string) => shell(`"${program}" ${args}`, folder);

  test('explains a bundled example, and verifies a trace', async () => {
    expect(await run('explain tents')).toMatch(/Open tents-easy\.html\n$/);
    await run(`explain ${small} --format json -o "a trace.json"`);
    expect(await run('verify "a trace.json"')).toMatch(/^Verified/);
  });

  test('rates in a worker', async () => {
    fs.writeFileSync(path.join(folder, 'puzzles.txt'), `${small}\n`);
    expect(JSON.parse(await run('rate sudoku puzzles.txt --jobs 1'))).toMatchObject({ solutions: 'one', hardest: 1 });
  });

  test('serves the studio', async () => {
    const server = spawn(process.execPath, [path.join(installed, 'dist', 'cli.js'), 'serve', '--port', '0'], {
      cwd: folder,
    });
    onTestFinished(() => void server.kill());
    const [said] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(said))!;
    const [, script] = /<script[^>]* src="(.*?)"/.exec(await (await fetch(address)).text())!;
    expect((await fetch(new URL(script, address))).headers.get('content-type')).toMatch(/^text\/javascript/);
  });

  test.runIf(scope === 'local')('a TypeScript import checks and runs, and hides what is private', async () => {
    const source = `
      import { loadPuzzle, type Trace } from 'demystify';
      const puzzle = await loadPuzzle('sudoku', '${small}');
      const trace: Trace = await puzzle.explain({ effort: 'fast' });
      console.log(trace.solutions);
      // @ts-expect-error
      () => puzzle.compiled;
      // @ts-expect-error
      () => puzzle.solve({ solver: 'z3' });`;
    fs.writeFileSync(path.join(folder, 'app.ts'), source);
    const tsc = path.join(root, 'node_modules', 'typescript', 'bin', 'tsc');
    const flags = '--strict --skipDefaultLibCheck --module nodenext';
    expect(await shell(`node "${tsc}" ${flags} app.ts && node app.js`, folder)).toBe('one\n');
  });
});

test('the package holds what it needs, and no more', () => {
  const { installed } = places.find(({ folder }) => folder === app)!;
  expect(fs.readdirSync(installed).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'models', 'package.json']);
  const imported = new Set<string>();
  for (const name of fs.readdirSync(path.join(installed, 'dist'), { recursive: true, encoding: 'utf8' })) {
    if (!path.extname(name)) continue;
    expect(name).toMatch(/\.(c?js|d\.ts|wasm|cache|txt|html|css|json)$/);
    const text = fs.readFileSync(path.join(installed, 'dist', name), 'latin1');
    expect(text.includes(path.basename(home)) || text.includes(encodeURI(path.basename(home))), name).toBe(false);
    if (!name.endsWith('.js') || name.startsWith('studio')) continue;
    for (const [, from] of text.matchAll(
      /(?:^import .* from |\b(?:import|require|importOutside)\()"((?:@[\w-]+\/)?[\w-]+)["/]/gm,
    )) {
      if (!isBuiltin(from)) imported.add(from);
    }
  }
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(installed, 'package.json'), 'utf8'));
  expect([...imported].sort()).toEqual(Object.keys(dependencies));
});

test('the lock file names no registry', () => {
  expect(fs.readFileSync(path.join(root, 'package-lock.json'), 'utf8')).not.toMatch(/"resolved"|\.tgz/);
});

const manual = fs.readFileSync(path.join(root, 'docs', 'library.md'), 'utf8');
const examples = [...manual.matchAll(/```js\n([^]*?)```\s+```text\n([^]*?)```/g)];

test('every example in docs/library.md has its output', () => {
  expect(examples).toHaveLength(manual.match(/```js\n/g)!.length);
});

test.each(examples.map(([, code, output], place) => [place + 1, code, output]))('example %i', (_, code, output) => {
  expect(node('--input-type=module', '--eval', code)).toBe(output);
});

test('it bundles for a browser with no settings, and then needs nothing of Node', async () => {
  // No propagation shows that eight pigeons do not fit seven holes, so this takes a solver.
  const contents = `
    import { loadPuzzle } from 'demystify';
    const model = 'find x : matrix indexed by [int(1..8)] of int(1..7) such that forAll i, j : int(1..8) . i < j -> x[i] != x[j]';
    const solve = async (solver) => (await (await loadPuzzle(model)).solve({ solver })).solutions;
    globalThis.answers = Promise.all(['cadical', 'minisat'].map(solve));`;
  const stdin = { contents, resolveDir: app };
  const { outputFiles } = await build({ stdin, bundle: true, platform: 'browser', write: false });
  const instantiate = vi.fn(WebAssembly.instantiate);
  const page = { performance, setTimeout, atob, console, TextDecoder, crypto, answers: undefined };
  runInNewContext(
    outputFiles[0].text,
    Object.assign(page, { WebAssembly: Object.assign(Object.create(WebAssembly), { instantiate }) }),
  );
  expect(await page.answers).toEqual(['none', 'none']);
  expect(instantiate).toHaveBeenCalledOnce();
});
