import type { Locator, Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { describeBrowser, phone } from '../../support/browser.js';
import { small, smallSolution } from '../../support/puzzles.js';
import { board, cell, hostStudio, paste, press, see, startExample } from './site.js';

/** Whether its top and bottom are on the screen, with nothing over them. */
const inSight = (part: Locator) =>
  part.first().evaluate((node) => {
    const { left, right, top, bottom } = node.getBoundingClientRect();
    return [top + 2, bottom - 2].every((y) => node.contains(document.elementFromPoint((left + right) / 2, y)));
  });

async function expectTogether(page: Page, ...words: string[]) {
  const parts = ['.game .dm-board-area .dm-boards', '.game h2', '.keypad', '.game .primary', ...words];
  for (const part of parts) expect(await inSight(page.locator(part)), part).toBe(true);
  expect(await page.$eval('.game .primary', (node) => node.scrollWidth - node.clientWidth)).toBe(0);
  expect((await page.locator('.game .dm-live').first().boundingBox())!.height).toBeGreaterThan(220);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(page.viewportSize()!.width);
}

describeBrowser('a game on a small screen', (visitor) => {
  const open = hostStudio(visitor);

  it.each([
    [375, 553],
    [667, 375],
  ])('shows the board with a hint, with Why and with "Solved", at %i by %i', async (width, height) => {
    const page = await open('', { ...phone, viewport: { width, height } });
    await startExample(page, 'Sudoku');
    await press(page, 'Why');
    await expectTogether(page, '.dm-commentary >> text=Click a candidate');
    await press(page, 'Why');
    await press(page, 'Hint');
    await see(page, 'Where to look');
    await expectTogether(page);
    await press(page, 'More');
    await press(page, 'More');
    await expectTogether(page, '.dm-lines li');
    await page.getByText('Start again').scrollIntoViewIfNeeded();
    expect(await inSight(page.locator('.game .dm-boards'))).toBe(true);

    await page.goBack();
    await paste(page, small);
    for (const [number, text] of (await board(page)).entries()) {
      if (text !== '.') continue;
      await cell(page, number).dispatchEvent('click');
      await page.keyboard.press(String(smallSolution.flat()[number]));
    }
    await expectTogether(page, 'text=Choose another puzzle');
    await press(page, 'Hint');
    expect(await page.locator('.game h2').textContent()).toBe('Solved');
  });
});
