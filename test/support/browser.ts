// Pages in the system's Chromium. Where there is none, the tests that need it are skipped with a message.
import { AxeBuilder } from '@axe-core/playwright';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { findChromium } from '../../scripts/chromium.mjs';

export interface Visit {
  page: Page;
  /** Console errors and uncaught exceptions. A test fails if it ends with any. */
  errors: string[];
  /** Every URL asked for. */
  requests: string[];
}

export interface Visitor {
  /** Opens a URL in a fresh profile, which is closed after the test. */
  visit(url: string, options?: BrowserContextOptions): Promise<Visit>;
  /** Writes a file that lasts as long as the suite, and gives its URL. */
  publish(text: string, extension?: string): string;
}

export const phone: BrowserContextOptions = { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true };

/** A small phone with its browser's bars showing, upright and on its side. */
export const smallScreens: BrowserContextOptions[] = [
  { ...phone, viewport: { width: 375, height: 553 } },
  { ...phone, viewport: { width: 667, height: 375 } },
];

/** Whether all of the first element that a selector finds is on the screen, with nothing over it. */
export function isInSight(page: Page, selector: string): Promise<boolean> {
  return page
    .locator(selector)
    .first()
    .evaluate((element) => {
      const { left, top, right, bottom } = element.getBoundingClientRect();
      return [top + 2, bottom - 2].every((y) => {
        const found = document.elementFromPoint((left + right) / 2, y);
        return left >= 0 && right <= innerWidth && (element.contains(found) || found === element.parentElement);
      });
    });
}

/** Like `describe`, with one browser for the suite. */
export function describeBrowser(name: string, body: (visitor: Visitor) => void): void {
  const executablePath = findChromium();
  if (!executablePath || !existsSync(executablePath)) {
    describe(name, () => it.skip('skipped: there is no Chromium; install one, or set CHROMIUM to its path', () => {}));
    return;
  }
  describe(name, () => {
    let browser: Browser;
    let folder: string;
    let files = 0;
    const visits: Visit[] = [];
    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), 'demystify-pages-'));
      browser = await chromium.launch({ executablePath });
    });
    afterEach(async () => {
      const ended = visits.splice(0);
      for (const { page } of ended) await page.context().close();
      expect(ended.flatMap(({ errors }) => errors)).toEqual([]);
    });
    afterAll(async () => {
      await browser?.close();
      rmSync(folder, { recursive: true, force: true });
    });
    body({
      publish(text, extension = 'html') {
        const file = join(folder, `${++files}.${extension}`);
        writeFileSync(file, text);
        return pathToFileURL(file).href;
      },
      async visit(url, options) {
        const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
        const visit: Visit = { page: await context.newPage(), errors: [], requests: [] };
        visits.push(visit);
        visit.page.on('console', (message) => message.type() === 'error' && visit.errors.push(message.text()));
        visit.page.on('pageerror', (error) => visit.errors.push(String(error)));
        context.on('request', (request) => visit.requests.push(request.url()));
        await visit.page.goto(url);
        return visit;
      },
    });
  });
}

/** What axe finds wrong, one line a fault. */
export async function violations(page: Page): Promise<string[]> {
  const found = await new AxeBuilder({ page }).setLegacyMode().analyze();
  return found.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
}
