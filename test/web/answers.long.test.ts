import { expect, it } from 'vitest';
import { loadPuzzle, render } from '../../src/index.js';
import { describeBrowser, violations } from '../support/browser.js';
import { small } from '../support/puzzles.js';

describeBrowser('the page of an answer', ({ publish, visit }) => {
  it('gives a hint a screen at a time', async () => {
    const hint = await (await loadPuzzle('sudoku', small)).hint();
    const { page } = await visit(publish(await render(hint)));
    const words = () => page.locator('.dm-commentary').innerText();
    expect(await words()).toContain('Look at');
    expect(await words()).not.toContain(hint.step!.headline);
    await page.keyboard.press('End');
    expect(await words()).toContain(hint.step!.headline);
    expect(await violations(page)).toEqual([]);
  });

  it('draws a size in each open cell, and two solutions side by side', async () => {
    const map = await visit(publish(await render(await (await loadPuzzle('sudoku', small)).difficulty())));
    expect(await map.page.locator('#viewer .heat-label').count()).toBe(10);
    const open = await visit(publish(await render(await (await loadPuzzle('sudoku', '.'.repeat(16))).why('r1c1=1'))));
    expect(await open.page.locator('#viewer figure svg.dm-board:visible').count()).toBe(2);
  });
});
