import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { defaultLimits } from '../../src/base/limits.js';
import { Watched } from '../../src/cli/serve/watched.js';
import { readModel } from '../../src/essence/model.js';
import { library } from '../../src/generated/library.js';
import { loadModel, loadPuzzle, verify } from '../../src/index.js';
import { workspace } from '../support/cli.js';

const load = (text: string, files: Record<string, string>, name = 'here/main.eprime') =>
  loadModel(text, { name, resolve: async (path) => files[path] });

const faults = (loading: Promise<unknown>) =>
  loading.then(
    () => [],
    ({ diagnostics }) => diagnostics.map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`),
  );

const main = `letting N be domain int(1..2)
$#VAR x
find x : matrix indexed by [N] of N
letting noun be "height"
$#WEIGHT rising 5
include "rules/rising"
such that x[top] > 0`;

const files = {
  'rules/rising.eprime': `include "../words.eprime"
include "top"
$#CON rising "the {noun}s rise {way}"
$#WEIGHT rising 2
$#TECHNIQUE "Rising {noun}s" rising "{A(noun).capitalize()} is above the last."
find rising : bool
such that rising -> x[1] < x[top]`,
  'rules/top.eprime': 'include "../words"\r\nletting top be max(N)',
  'words.eprime': '\ufeffletting default noun be "digit", default way be "rightwards"',
};

const latin = `letting N be domain int(1..2)
$#VAR grid
find grid : matrix indexed by [N, N] of N
such that grid[1, 1] = 1
include "latin"`;

describe('an included file', () => {
  it('shares names both ways, and brings its annotations', async () => {
    const model = await load(main, files);
    const trace = await (await loadPuzzle(model)).explain();
    expect(model.warnings).toEqual([]);
    expect(trace.steps[0].rules).toMatchObject([
      { text: 'the heights rise rightwards', file: 'rules/rising.eprime', line: 7 },
    ]);
    expect(trace.lessons).toEqual({ 'Rising heights': 'A height is above the last.' });
    expect(trace.model).toMatchObject({ name: 'main.eprime', text: main });
    expect(Object.keys(trace.model.files).sort()).toEqual(Object.keys(files).sort());
    expect(await verify(trace)).toMatchObject({ valid: true });
  });

  it("gives way to the includer's annotations", async () => {
    const { checked } = await load(main, files);
    expect(checked.annotations.filter(({ kind }) => kind === 'WEIGHT').map(({ rest }) => rest)).toEqual(['rising 5']);
  });

  it('is named in errors and warnings', async () => {
    expect(await faults(load('include "a"', { 'a.eprime': '\nfind x : Nope' }))).toEqual([
      "here/a.eprime:2:10: unknown name 'Nope'",
    ]);
    expect(await faults(load('find x : bool\ninclude "a"', { 'a.eprime': 'find x : bool' }))).toEqual([
      "here/a.eprime:1:6: 'x' is declared twice, first at line 1 of here/main.eprime; rename or remove one",
    ]);
    const { warnings } = await load('include "a"', { 'a.eprime': 'find x : bool\n $#VRA x' });
    expect(warnings).toMatchObject([{ file: 'here/a.eprime', line: 2, column: 2 }]);
  });

  it('cannot form a cycle', async () => {
    expect(await faults(load('include "a"', { 'a.eprime': 'include "b"', 'b.eprime': 'include "main"' }))).toEqual([
      expect.stringMatching(
        /^here.b.eprime:1:10: .*cycle: main.eprime includes a.eprime includes b.eprime includes main/,
      ),
    ]);
  });

  it.each(['../a', 'b/../../a', '..\\a', '/a', '\\a', 'C:/a', 'library:latin', '', '.', 'a/'])(
    'is never looked for as "%s"',
    async (name) => {
      const asked = [];
      const [fault] = await faults(loadModel(`include "${name}"`, { resolve: (path) => void asked.push(path) }));
      expect(fault).toMatch(/^model.eprime:1:10: (an include cannot reach outside|this is not the name of a file)/);
      expect(asked).toEqual([]);
    },
  );

  it('is reported alone where it is missing, or its resolver fails', async () => {
    expect(await faults(loadModel('include "latn"\nfind x : N'))).toEqual([
      expect.stringMatching(/no folder.*did you mean 'latin'/),
    ]);
    const resolve = () => Promise.reject(new Error('offline'));
    expect(await faults(loadModel('include "a"', { resolve }))).toEqual([
      'model.eprime:1:10: cannot include a.eprime: offline',
    ]);
  });

  it('cannot go on for ever', async () => {
    const resolve = (path: string) => `include "a${path}"`;
    expect((await faults(loadModel('include "a"', { resolve })))[0]).toContain('--max-nesting');
  });
});

describe('the library', () => {
  it('needs no resolver, and is stored in a trace', async () => {
    const trace = await (await loadPuzzle(latin)).explain();
    expect(trace.final.grid.flat()).toEqual([1, 2, 2, 1]);
    expect(trace.model.files['library:latin.eprime']).toBe(library.get('latin.eprime'));
    expect(await verify(trace)).toMatchObject({ valid: true });
  });

  it("gives way to a trace's copy, and to a file beside the model, but not to the model itself", async () => {
    const text = 'letting mine be 1';
    const declares = ({ declarations }) => declarations.some(({ name }) => name === 'mine');
    const stored = { name: 'm', text: latin, files: { 'library:latin.eprime': text } };
    expect(declares(readModel(stored, defaultLimits))).toBe(true);
    expect(declares((await load(latin, { 'latin.eprime': text })).checked)).toBe(true);
    expect((await load(latin, {}, 'latin.eprime')).checked.files.has('library:latin.eprime')).toBe(true);
  });

  it('is tried where a resolver finds no file', async () => {
    const { at } = workspace();
    expect(await faults(loadModel(latin, { resolve: (path) => fs.readFileSync(at(path), 'utf8') }))).toEqual([]);
  });
});

describe('the command line', () => {
  it("reads from the model's folder, and from nowhere else", () => {
    const { at, run } = workspace({ 'outside.eprime': 'find x : int(1)', 'a.eprime': 'find x : int(2)' });
    fs.mkdirSync(at('in'));
    fs.writeFileSync(at('in/a.eprime'), 'find x : int(3)');
    fs.symlinkSync(at('outside.eprime'), at('in/link.eprime'));
    const solve = (name: string) => (fs.writeFileSync(at('in/m'), `include "${name}"`), run(['solve', 'in/m']));
    expect(solve('a').stdout).toContain('x = 3');
    expect(solve('link').stderr).toMatch(/^in.m:1:10: error: cannot include link.eprime: a link leads outside/);
    expect(run(['solve', '-'], { input: 'include "a"' }).stderr).toContain('no folder');
  });

  it('serves included files, and notices when one is made or changed', async () => {
    const { at } = workspace({ 'm.eprime': 'include "a"' });
    const watched = new Watched({ model: { name: at('m.eprime'), text: '' } }, [at('m.eprime')], defaultLimits);
    let served = await watched.read();
    for (const text of ['find x : bool', 'find longer : bool']) {
      expect(watched.stamp()).toBe(served.stamp);
      fs.writeFileSync(at('a.eprime'), text);
      expect(watched.stamp()).not.toBe(served.stamp);
      served = await watched.read();
      expect(served.model).toEqual({ name: 'm.eprime', text: 'include "a"', files: { 'a.eprime': text } });
    }
  });
});
