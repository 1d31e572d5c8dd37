import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { loadPuzzle } from '../../../src/index.js';
import { describeBrowser, phone, violations } from '../../support/browser.js';
import { small } from '../../support/puzzles.js';
import { board, downloadOf, hostStudio, paste, press, see } from './site.js';

const needsHiddenSingles = '..5...7..13...62..76...8..3.2.45.8......9......7.32.4.9..2...81..13...24..2...9..';

const dialog = (page: Page) => page.getByRole('dialog');

async function order(page: Page, grade: string, size: number) {
  await dialog(page).getByRole('combobox', { name: 'Grade' }).selectOption(grade);
  await dialog(page).getByLabel('Cells across').fill(String(size));
  await dialog(page).getByRole('button', { name: 'New puzzle' }).click();
}

/** The game on the screen, explained by the library. */
async function traceOf(page: Page) {
  const { model, puzzle } = JSON.parse((await downloadOf(page, 'Save to a file')).text);
  const loaded = await loadPuzzle(model, puzzle.text);
  return loaded.explain().finally(() => loaded.dispose());
}

/** Steps through a puzzle as far as a technique's lesson, and asks to practise it. */
async function practise(page: Page, puzzle: string, technique: string) {
  await paste(page, puzzle);
  await press(page, 'Explain from here');
  await see(page, 'Back to the game');
  const name = page.locator('.dm-technique', { hasText: technique });
  for (let step = 0; step < 40 && !(await name.isVisible()); step++) await page.keyboard.press('ArrowRight');
  await page.getByRole('button', { name: 'Practise this' }).click();
  await see(page, `Sudoku: ${technique}`);
  return page;
}

describeBrowser('new puzzles', (visitor) => {
  const open = hostStudio(visitor);

  it('are set by grade and size on a phone, and the next is another', async () => {
    const page = await open('', phone);
    await press(page, 'Futoshiki');
    await see(page, 'Play a new one');
    expect(await violations(page)).toEqual([]);
    await order(page, 'Medium', 5);
    const first = await board(page);
    expect(await traceOf(page)).toMatchObject({
      solutions: 'one',
      grade: 'Medium',
      variables: [{ domain: [1, 2, 3, 4, 5] }],
    });
    await press(page, 'New puzzle');
    await order(page, 'Easy', 4);
    await see(page, 'Futoshiki: Easy');
    expect([first.length, (await board(page)).length]).toEqual([25, 16]);
  });

  it('can be cancelled, and offer the nearest where the order cannot be met', async () => {
    const page = await open();
    await press(page, 'Sudoku');
    await order(page, 'Extreme', 16);
    await dialog(page).getByRole('button', { name: 'Cancel' }).click();
    await dialog(page).getByRole('progressbar').waitFor({ state: 'hidden' });
    await order(page, 'Extreme', 4);
    await press(page, 'Play the nearest');
    expect(await board(page)).toHaveLength(16);
  });

  it('practise the technique of a lesson, for a puzzle that only named its kind', async () => {
    const { steps, hardest } = await traceOf(await practise(await open(), needsHiddenSingles, 'Hidden single'));
    const hardestSteps = steps.filter(({ rules }) => rules.length === hardest);
    expect(hardestSteps.map((step) => step.technique)).toContain('Hidden single');
  });

  it('practise naked singles on an easy puzzle of the same size', async () => {
    const page = await practise(await open(), small, 'Naked single');
    expect(await traceOf(page)).toMatchObject({ solutions: 'one', grade: 'Easy' });
    expect(await board(page)).toHaveLength(16);
  });
});
