// The list of games, and the same game in two tabs.
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { describeBrowser, violations } from '../../support/browser.js';
import { small } from '../../support/puzzles.js';
import { board, cell, fillStore, fixture, hostStudio, paste, press, see } from './site.js';

const home = (page: Page) => page.getByRole('link', { name: 'Solve', exact: true }).click();
const titles = (page: Page) => page.locator('.games li b').allTextContents();
const shows = (page: Page, cells: string) =>
  expect.poll(async () => (await board(page)).join(''), { timeout: 30_000 }).toBe(cells);

async function enter(page: Page, number: number, key: string) {
  await cell(page, number).click();
  await page.keyboard.press(key);
}

describeBrowser("the studio's games", (visitor) => {
  const open = hostStudio(visitor);

  it('follows in a second tab from the givens to the game, and never writes over the first', async () => {
    const first = await open();
    await press(first, 'Sudoku');
    await first.getByLabel('Size').fill('4');
    await press(first, 'Type the givens');
    await board(first);
    await first.keyboard.type(small);
    const second = await first.context().newPage();
    await second.goto(first.url());
    await shows(second, small);

    await press(first, 'Play this puzzle');
    await see(first, 'The puzzle');
    await enter(first, 1, '2');
    await see(second, 'Difficulty map');
    await shows(second, '123..4.....1.14.');
    await enter(second, 3, '4');
    await shows(first, '1234.4.....1.14.');
    await first.reload();
    await shows(first, '1234.4.....1.14.');
    expect(await first.locator('.game .given').count()).toBe(6);

    // A tab hears nothing of its own writes, so this is a change that it slept through.
    await second.close();
    const key = `demystify/game/${first.url().split('/').at(-1)}`;
    await first.evaluate(([key, text]) => localStorage.setItem(key, text), [key, fixture('game-v1.json')]);
    await enter(first, 4, '3');
    await see(first, 'goes on with a copy');
    expect(await first.evaluate((key) => localStorage.getItem(key), key)).toBe(fixture('game-v1.json'));
    await first.reload();
    await shows(first, '123434.....1.14.');
  });

  it('says that a pasted link seems to be cut short', async () => {
    const page = await open();
    await paste(page, 'https://puzz.link/p?slither/5/5/cbcbc');
    await page.locator('.notice', { hasText: 'cut' }).waitFor();
  });

  it('lists a game once, with a picture, its progress and a name', async () => {
    const page = await open();
    await paste(page, small);
    await enter(page, 1, '2');
    await enter(page, 7, 'p');
    await page.keyboard.type('24p');
    await press(page, 'Share a link');
    const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
    await press(page, 'Close');
    await enter(page, 3, '4');
    for (const again of [link, '1 0 3 0\n0 4 0 0\n0 0 0 1\n0 1 4 0']) {
      await home(page);
      await paste(page, again);
      await shows(page, '1234.4.2...1.14.');
    }
    await home(page);
    await paste(page, small.replace('3', '.'));
    await home(page);
    await page.reload();
    await see(page, '2 of 10 filled');
    expect(await titles(page)).toEqual(['Sudoku 2', 'Sudoku']);
    const picture = page.locator('.games li').last().locator('svg');
    expect(await picture.locator('.entry').first().textContent()).toBe('2');
    await press(page, 'Rename Sudoku');
    await page.keyboard.type('Tuesday\n');
    expect(await titles(page)).toEqual(['Tuesday', 'Sudoku 2']);
    expect(await violations(page)).toEqual([]);
  });

  it('deletes one game for a double click, and brings any back for a month', async () => {
    const page = await open();
    const texts = ['A', 'B', 'C'].map((title) => fixture('game-v1.json').replace('A game of version 1', title));
    await page.evaluate((texts) => {
      texts.forEach((text, n) => localStorage.setItem(`demystify/game/g${n}`, text));
      localStorage.setItem(`demystify/deleted/${Date.now() - 31 * 864e5}/game/old`, texts[0]);
    }, texts);
    await page.reload();
    await page.locator('.games li').first().getByText('Delete').dblclick();
    expect(await titles(page)).toHaveLength(2);
    // With a notice in place already, the next game's button moves under the pointer.
    await page.locator('.games li').first().getByText('Delete').dblclick();
    expect(await titles(page)).toHaveLength(1);
    await page.reload();
    for (const left of [2, 1]) {
      await press(page, 'Recently deleted');
      expect(await page.locator('.deleted li').count()).toBe(left);
      await page.getByRole('dialog').getByText('Bring back').last().click();
    }
    expect(await page.evaluate(() => Object.values(localStorage).sort())).toEqual(texts);

    // In a full store, deleting makes room, and this tab can still bring the game back.
    await fillStore(page);
    await press(page, 'Delete A');
    await press(page, 'Rename B');
    await page.keyboard.type('A longer name\n');
    expect(await page.evaluate(() => localStorage.getItem('demystify/game/g1'))).toContain('A longer name');
    await press(page, 'Bring it back');
    await see(page, 'store is full');
    expect((await titles(page)).sort()).toEqual(['A', 'A longer name', 'C']);
  });
});
