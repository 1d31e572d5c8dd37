import { spawn } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { defaultLimits } from '../../../src/base/limits.js';
import { starter } from '../../../web/studio/author/starter.js';
import { describeBrowser } from '../../support/browser.js';
import { program, workspace } from '../../support/cli.js';
import { downloadOf, editor, press, see } from './site.js';

const files = { 'mine.eprime': starter.model, 'small.param': starter.puzzle, 'other.txt': 'not to be served' };

/** Starts the server for one test, and gives the address that it prints. */
function serve(cwd: string, ...args: string[]): Promise<URL> {
  const server = spawn(process.execPath, [program, 'serve', ...args], { cwd });
  onTestFinished(() => void server.kill());
  return new Promise((resolve, reject) => {
    server.stdout.on('data', (text) => resolve(new URL(/http\S+/.exec(String(text))![0])));
    server.on('exit', (code) => reject(new Error(`serve ended with ${code}: ${server.stderr.read()}`)));
  });
}

/** Unlike `fetch`, this sends the path and the headers as they are written. */
function ask({ hostname, port }: URL, path: string, options: http.RequestOptions = {}) {
  return new Promise<{ status?: number; body: string }>((resolve, reject) => {
    const receive = async (response: http.IncomingMessage) =>
      resolve({ status: response.statusCode, body: (await response.toArray()).join('') });
    http
      .request({ hostname, port, path, ...options }, receive)
      .on('error', reject)
      .end();
  });
}

it('serves the studio and the two files, to its own pages alone, and writes nothing', async () => {
  const space = workspace(files);
  const address = await serve(space.folder, 'mine.eprime', 'small.param', '--port', '0');
  const status = async (path: string, options?: http.RequestOptions) => (await ask(address, path, options)).status;
  expect(address.hostname).toBe('127.0.0.1');
  expect((await ask(address, '/')).body).toContain('data-served');
  const served = JSON.parse((await ask(address, '/files.json')).body);
  expect([served.model.text, served.puzzle.text]).toEqual([starter.model, starter.puzzle]);
  expect(await status(`/files.json?unless=${served.stamp}`)).toBe(204);

  for (const path of ['/other.txt', '/mine.eprime', '/../cli.js', '/%2e%2e/cli.js', '/..%5ccli.js', '//', '/%']) {
    expect(await status(path), path).toBe(404);
  }
  for (const host of ['example.test', `localhost.example.test:${address.port}`, '127.0.0.1.example.test']) {
    expect(await status('/files.json', { headers: { host } }), host).toBe(403);
  }
  expect(await status('/files.json', { headers: { origin: 'http://example.test' } })).toBe(403);
  expect(await status('/', { headers: { host: `localhost:${address.port}` } })).toBe(200);
  for (const method of ['PUT', 'POST', 'DELETE']) expect(await status('/files.json', { method })).toBe(405);
  expect(Object.fromEntries(space.list().map((name) => [name, space.read(name)]))).toEqual(files);
});

it('takes another port when its own is busy', async () => {
  const { folder } = workspace();
  const first = await serve(folder, '--port', '0');
  const second = await serve(folder, '--port', first.port);
  expect(second.port).not.toBe(first.port);
  expect([(await ask(second, '/')).status, (await ask(second, '/files.json')).status]).toEqual([200, 404]);
});

it('refuses a missing file and a bad port', () => {
  const { run } = workspace();
  expect(run(['serve', 'absent.eprime'])).toMatchObject({ status: 2, stderr: expect.stringContaining('no such file') });
  expect(run(['serve', '--port', '70000'])).toMatchObject({ status: 2, stderr: expect.stringContaining('65535') });
});

describeBrowser('served files', ({ visit }) => {
  it('are followed as they are saved, and edits in the browser become a draft', async () => {
    const space = workspace(files);
    const { page } = await visit((await serve(space.folder, 'mine.eprime', 'small.param', '--port', '0')).href);
    await see(page, 'One solution');
    fs.rmSync(space.at('small.param'));
    await see(page, /small\.param: cannot read/);
    fs.writeFileSync(space.at('swap'), 'letting fixed be [[0, 0], [0, 0]]');
    fs.renameSync(space.at('swap'), space.at('small.param'));
    await see(page, 'Many solutions');
    await page.getByRole('img', { name: 'Another' }).waitFor();

    await editor(page, 'Model').focus();
    await page.keyboard.insertText('$ my edit\n');
    await see(page, 'kept as a draft');
    expect(space.read('mine.eprime')).toBe(starter.model);
    fs.appendFileSync(space.at('mine.eprime'), '$ saved again\n');
    await see(page, 'The served files have changed.');
    expect(await editor(page, 'Model').textContent()).toContain('my edit');
    // The page must stop asking before the server goes.
    await page.close();
  });

  it('bring the files that they include, which a game keeps and a draft does not', async () => {
    const rising = `$ Rows rise.
$#CON rising "the row rises"
find rising : bool
such that rising -> x[1] < x[2]
`;
    const model = '$#VAR x\nfind x : matrix indexed by [int(1..2)] of int(1..2)\ninclude "rising"\n';
    const space = workspace({ 'my_row.eprime': model, 'rising.eprime': rising.replace('x[2]', 'y[2]') });
    const { page } = await visit((await serve(space.folder, 'my_row.eprime', '--port', '0')).href);
    const included = editor(page, 'Included file');
    await press(page, 'rising.eprime, line 4');
    expect(await included.locator('.cm-lintRange-error').allTextContents()).toEqual(['y']);
    fs.writeFileSync(space.at('rising.eprime'), rising);
    await see(page, /One solution ·/);
    expect(await included.textContent()).toContain('x[1] < x[2]');
    expect((await downloadOf(page, 'Download the page')).text).toContain('row rises');

    await press(page, 'Play it');
    const saved = JSON.parse((await downloadOf(page, 'Save to a file')).text);
    expect(saved.model.files).toEqual({ 'rising.eprime': rising });
    await press(page, 'Share a link');
    const elsewhere = await visit(await page.getByRole('textbox', { name: 'Link' }).inputValue());
    await elsewhere.page.locator('.game [data-cell]').first().waitFor();
    await elsewhere.page.close();

    await page.goBack();
    await see(page, 'One solution');
    await editor(page, 'Model').focus();
    await page.keyboard.insertText('$ my edit\n');
    await see(page, 'The draft has its own copy of rising.eprime');
    await page.reload();
    await see(page, 'One solution');
    expect(await editor(page, 'Model').textContent()).toContain('my edit');
    await page.getByRole('combobox', { name: 'Draft' }).selectOption('The served files');
    await see(page, 'One solution');
    await page.close();
  });

  it('are played within the raised limits, as one game', async () => {
    const depth = defaultLimits.nesting + 1;
    const deep = `${starter.model}, ${'('.repeat(depth)}true${')'.repeat(depth)}`;
    const { folder, run } = workspace({ ...files, 'mine.eprime': deep });
    expect(run(['solve', 'mine.eprime', 'small.param']).stderr).toContain('--max-nesting');
    const limit = ['--max-nesting', String(4 * depth)];
    const { page } = await visit((await serve(folder, 'mine.eprime', 'small.param', '--port', '0', ...limit)).href);
    const games = new Set();
    for (const edit of ['$ once\n', '$ twice\n']) {
      await see(page, 'One solution');
      await editor(page, 'Model').focus();
      await page.keyboard.insertText(edit);
      await press(page, 'Play it');
      await page.locator('.game [data-cell]').first().waitFor();
      games.add(page.url());
      await page.goBack();
    }
    expect(games.size).toBe(1);
    await page.close();
  });
});
