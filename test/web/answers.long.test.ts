import { readFileSync } from 'node:fs';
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

  it('gives nothing away on a click, counts the rules that it lists, and credits givens as given', async () => {
    const hint = await (await loadPuzzle('sudoku', readFileSync('models/sudoku/hard.param', 'utf8'))).hint();
    const { page } = await visit(publish(await render(hint)));
    const [row, column] = hint.step!.deductions[0].index as number[];
    await page.locator(`#viewer [data-cell="${9 * row + column - 10}"]`).click();
    expect(await page.locator('.dm-commentary h2').innerText()).toContain('Look at');
    await page.keyboard.press('End');
    const listed = await page.locator('.dm-rules li').count();
    expect(listed).toBeGreaterThan(1);
    expect(await page.locator('.dm-size').textContent()).toBe(`${listed} rules, one at a time`);
    const sources = await page.locator('.dm-premises .dm-source').allTextContents();
    expect(sources).toContain('given');
    expect(sources.filter((source) => source !== 'given' && source !== 'on the board')).toEqual([]);
  });

  it('saves both of two solutions', async () => {
    const solved = await (await loadPuzzle('sudoku', '.'.repeat(16))).solve({ explain: true });
    const { page } = await visit(`${publish(await render(solved))}#examples`);
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save these boards').click()]);
    const picture = readFileSync(await download.path(), 'utf8');
    expect(picture.match(/<text class="entry"/g)).toHaveLength(32);
    expect(picture).toContain('>Another</text>');
  });

  it('draws a size in each open cell, and two solutions side by side', async () => {
    const map = await visit(publish(await render(await (await loadPuzzle('sudoku', small)).difficulty())));
    expect(await map.page.locator('#viewer .heat-label').count()).toBe(10);
    const open = await visit(publish(await render(await (await loadPuzzle('sudoku', '.'.repeat(16))).why('r1c1=1'))));
    expect(await open.page.locator('#viewer figure svg.dm-board:visible').count()).toBe(2);
  });
});
