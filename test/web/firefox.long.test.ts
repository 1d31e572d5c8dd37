// A page and a game in Firefox, through WebDriver BiDi. The other browser tests use Chromium.
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import puppeteer from 'puppeteer-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { renderHtml } from '../../src/render/html.js';
import { root } from '../support/cli.js';
import { small, smallSolution } from '../support/puzzles.js';
import { traceOf } from '../support/traces.js';

const usual = ['/usr/bin/firefox-esr', '/usr/bin/firefox', '/Applications/Firefox.app/Contents/MacOS/firefox'];
const executablePath = (process.env.FIREFOX ? [process.env.FIREFOX] : usual).find((file) => fs.existsSync(file));
const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

describe('Firefox', () => {
  if (!executablePath) return void it.skip('skipped: there is no Firefox; install one, or set FIREFOX to its path');

  let browser, html;
  const server = http.createServer(({ url }, response) => {
    const file = path.join(root, 'dist/studio', path.basename(url!));
    const body = url === '/steps.html' ? html : fs.existsSync(file) && fs.readFileSync(file);
    response.writeHead(body ? 200 : 404, { 'Content-Type': types[path.extname(file)] ?? 'text/plain' }).end(body || '');
  });
  beforeAll(async () => {
    html = await renderHtml(await traceOf('sudoku', small));
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    browser = await puppeteer.launch({ browser: 'firefox', executablePath, timeout: 90_000 });
  }, 120_000);
  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  async function open(name) {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(String(error)));
    await page.setViewport({ width: 1100, height: 800 });
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/${name}`);
    const shows = (text) => page.waitForFunction((text) => document.body.innerText.includes(text), {}, text);
    return { page, errors, shows };
  }

  it('steps through a page to its solution', async () => {
    const { page, errors, shows } = await open('steps.html');
    await page.click('[data-action=next]');
    await shows('Step 1');
    expect(await page.$eval('.dm-live .given', (digit) => getComputedStyle(digit).fill)).toBe('rgb(31, 36, 48)');
    await page.keyboard.press('End');
    await shows('The end');
    const cells = await page.$$eval('[data-cell]', (found) => found.map((cell) => Number(cell.textContent)));
    expect(cells).toEqual(smallSolution.flat());
    expect(errors).toEqual([]);
  });

  it('plays a game in the studio, with a hint', async () => {
    const { page, errors, shows } = await open('index.html');
    const press = async (name) =>
      (await page.waitForSelector(`::-p-xpath(//button[normalize-space()="${name}"])`)).click();
    await (await page.waitForSelector('textarea')).type(small);
    await press('Play');
    await page.waitForSelector('.game [data-cell]');
    await press('Hint');
    await shows('Where to look');
    for (const [cell, digit] of smallSolution.flat().entries()) {
      if (small[cell] !== '.') continue;
      await page.click(`.game [data-cell="${cell}"] .hit`);
      await page.keyboard.press(String(digit));
    }
    await shows('Solved');
    expect(errors).toEqual([]);
  });
});
