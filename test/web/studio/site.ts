// The built studio on a plain static host, under a sub-path, and what a user does with it.
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import type { Visit, Visitor } from '../../support/browser.js';
import { root } from '../../support/cli.js';

const BASE = '/games/logic/';
const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.json': 'application/json' };

export const fixture = (name: string) => fs.readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8').trim();

/** Gives the function that opens the site. A test fails if it asks for anything outside the site. */
export function hostStudio({ visit }: Visitor) {
  const server = http.createServer(({ url }, response) => {
    const file = path.join(root, 'dist/studio', path.basename(url!.slice(BASE.length)) || 'index.html');
    if (!url!.startsWith(BASE) || !fs.existsSync(file)) response.writeHead(404).end();
    else response.writeHead(200, { 'Content-Type': types[path.extname(file)] }).end(fs.readFileSync(file));
  });
  const address = () => `http://127.0.0.1:${(server.address() as AddressInfo).port}${BASE}`;
  const visits: Visit[] = [];
  beforeAll(() => new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve)));
  afterAll(() => void server.close());
  afterEach(() => {
    const requests = visits.splice(0).flatMap((each) => each.requests);
    expect(requests.filter((url) => !url.startsWith(address()) && !url.startsWith('blob:'))).toEqual([]);
  });
  return async (hash = '', options?: BrowserContextOptions) => {
    const made = await visit(address() + hash, options);
    visits.push(made);
    made.page.setDefaultTimeout(40_000);
    return made.page;
  };
}

export const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).first().click();

export const see = (page: Page, text: string | RegExp) =>
  page.getByText(text).and(page.locator(':not(.dm-unseen)')).filter({ visible: true }).first().waitFor();

export const cell = (page: Page, number: number) => page.locator(`.game [data-cell="${number}"]`);

/** What each cell shows: its value, its pencil marks run together, or a dot. */
export async function board(page: Page) {
  await page.locator('.game').waitFor();
  return (await page.locator('.game [data-cell]').allTextContents()).map((text) => text || '.');
}

export async function paste(page: Page, text: string) {
  await page.getByRole('textbox', { name: 'Puzzle' }).fill(text);
  await press(page, 'Play');
  await page.locator('.game').waitFor();
}

export async function startExample(page: Page, kind: string) {
  await press(page, kind);
  await press(page, 'Easy');
  await page.locator('.game').waitFor();
}

export async function drop(page: Page, files: Record<string, string>) {
  await page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

/** Leaves no room in the browser's store. */
export async function fillStore(page: Page) {
  await page.evaluate(() => {
    for (let size = 2 ** 22, n = 0; size >= 1; n++) {
      try {
        localStorage.setItem(String(n), 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
}

export async function downloadOf(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return { name: download.suggestedFilename(), text: fs.readFileSync(await download.path(), 'utf8') };
}

export const editor = (page: Page, name: 'Model' | 'Puzzle' | 'Included file') =>
  page.getByRole('textbox', { name, exact: true });

/** Replaces an editor's text. */
export async function write(page: Page, name: 'Model' | 'Puzzle', text: string) {
  await editor(page, name).focus();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}
