// The kinds of each family, played to the end in a browser.
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { jobs } from '../../../src/browser/worker.js';
import { findBundled } from '../../../src/load/bundled.js';
import { packGame } from '../../../web/studio/saved/link.js';
import { GameInPlay } from '../../../web/studio/solve/game-in-play.js';
import { describeBrowser, phone } from '../../support/browser.js';
import { playerOf, type Device } from './player.js';
import { hostStudio, paste, press, see } from './site.js';

const control = { signal: new AbortController().signal, onProgress() {} };

/** Each way of playing is tried on each sort of cell. */
const games: Record<Device, string[]> = {
  mouse: ['nurikabe', 'heyawake', 'lits', 'tapa', 'country-road', 'yajilin'],
  touch: ['hitori', 'kurodoko', 'nurimisaki', 'fillomino', 'hashi', 'shikaku'],
  keys: ['norinori', 'masyu', 'variant'],
};

const count = (page: Page, selector: string) => page.locator(`.game .dm-live ${selector}`).count();

describeBrowser('the kinds in the studio', (visitor) => {
  const open = hostStudio(visitor);

  async function start(model: string, device: Device, text?: string) {
    const puzzle = { name: 'puzzle.param', text: text ?? (await findBundled(model))!.examples[0].text };
    const stored = { title: model, model, puzzle, undo: [], redo: [] };
    const page = await open(`#link/${await packGame(stored)}`, device === 'touch' ? phone : {});
    const game = new GameInPlay(await jobs.open({ model, puzzle }, control), stored);
    await page.locator('.game').waitFor();
    return { page, player: await playerOf(page, game, device) };
  }

  const played = Object.entries(games).flatMap(([device, kinds]) =>
    kinds.map((kind) => [kind, device as Device] as const),
  );
  it.each(played)('plays the easy %s to the end by %s', async (kind, device) => {
    const { page, player } = await start(kind, device);
    await player.solve();
    await see(page, 'That is the puzzle’s only solution.');
  });

  it('draws, replaces, refuses and rubs out rectangles, and finds a wrong one', async () => {
    const { page, player } = await start('shikaku', 'mouse', 'letting clues be [[2,-1,-1],[-1,-1,4]]');
    const walls = () => page.locator('.game .border').getAttribute('d');
    await player.rectangle(0, 5);
    await see(page, 'A rectangle holds one clue, and that one had 2.');
    await player.rectangle(0, 1);
    const across = await walls();
    await press(page, 'Check');
    await see(page, '1 mistake');
    await player.rectangle(3, 0);
    expect(await walls()).not.toBe(across);
    await press(page, 'Check');
    await see(page, 'No mistakes');
    await player.drag([player.centre(3)]);
    expect(await count(page, '.border')).toBe(0);
    await press(page, 'Undo');
    await player.drag([player.centre(5)]);
    for (const key of ['Shift+ArrowLeft', 'Shift+ArrowUp']) await page.keyboard.press(key);
    await see(page, 'Solved');
  });

  it('keeps a model that has files of its own whole: in a game, a draft and a link', async () => {
    const { page, player } = await start('masyu', 'mouse');
    await player.solve();
    await page.reload();
    await see(page, 'Solved');
    await press(page, 'Open in Author');
    await see(page, /One solution.* \d+ steps/);
    await page.reload();
    await see(page, /One solution.* \d+ steps/);
    await press(page, 'Play it');
    await page.locator('.game').waitFor();
    await press(page, 'Share a link');
    const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
    const other = await open(new URL(link).hash);
    await press(other, 'Hint');
    await press(other, 'More');

    await other.goto(link.replace(/#.*/, '#author'));
    await press(other, 'New…');
    await press(other, 'hashi');
    await see(other, /One solution.* \d+ steps/);
    expect(await other.getByLabel('Name of the draft').inputValue()).toBe('hashi');
  });

  it('copies a number by dragging it', async () => {
    const { page, player } = await start('fillomino', 'touch', 'letting clues be [[3,-1,-1,1]]');
    await player.drag([0, 2].map(player.centre));
    await see(page, 'Solved');
  });

  it('writes and takes out dots with the right button', async () => {
    const { page, player } = await start('norinori', 'mouse');
    await player.drag([0, 2].map(player.centre), 'right');
    expect(await count(page, '[data-cell] .fill-grey')).toBe(3);
    await player.drag([player.centre(1)], 'right');
    expect(await count(page, '[data-cell] .fill-grey')).toBe(2);
  });

  it("opens a variant's pasted text with its setter's words as text, and lights the clue of a hint", async () => {
    const page = await open();
    const grid = [...Array(4)].map(() => [{}, {}, {}, {}]);
    const thermometer = [{ lines: [['R1C1', 'R1C2', 'R1C3', 'R1C4']] }];
    await paste(
      page,
      JSON.stringify({ size: 4, title: 'Warm', author: 'Ann', ruleset: '<b>Rise</b>', grid, thermometer }),
    );
    for (const words of [/Warm$/, 'Set by Ann', '<b>Rise</b>']) await see(page, words);
    expect(await count(page, '.cited-casing')).toBe(0);
    await press(page, 'Hint');
    await press(page, 'More');
    await page.locator('.game .cited-casing').waitFor({ state: 'attached' });
  });

  it('finds a kind by another name, and fetches no model until one is chosen', async () => {
    const page = await open();
    const fetched = () =>
      page.evaluate(() =>
        performance
          .getEntriesByType('resource')
          .map(({ name }) => name)
          .join(' '),
      );
    const search = page.getByRole('searchbox', { name: 'Find a kind' });
    await search.fill('picros s');
    expect(await page.locator('.kinds h3, .card').allTextContents()).toEqual([
      'Shading',
      expect.stringMatching(/Nonogram$/),
    ]);
    await search.fill('lihgt up');
    await see(page, 'Did you mean Akari?');
    expect(await fetched()).not.toMatch(/akari-\w+\.js\b/);
    await search.press('Enter');
    await see(page, 'Also called Light Up');
    expect(await fetched()).toMatch(/akari-\w+\.js\b/);
    expect(await fetched()).not.toMatch(/sudoku-\w+\.js\b/);
  });
});
