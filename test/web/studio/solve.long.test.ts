import fs from 'node:fs';
import { deflateSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { loadPuzzle } from '../../../src/index.js';
import { describeBrowser, phone, violations } from '../../support/browser.js';
import { monster, small } from '../../support/puzzles.js';
import {
  board,
  cell,
  downloadOf,
  drop,
  fillStore,
  fixture,
  hostStudio,
  paste,
  press,
  see,
  startExample,
} from './site.js';

const example = (kind: string, level = 'easy') => fs.readFileSync(`models/${kind}/${level}.param`, 'utf8');
const sudoku = example('sudoku').split('fixed')[1].match(/\d/g)!.join('').replaceAll('0', '.');

async function solutionOf(kind: string) {
  const puzzle = await loadPuzzle(kind, example(kind));
  const { forced } = await puzzle.solve();
  puzzle.dispose();
  return (forced.grid as number[][]).flat();
}

const linkTo = (game: object) => `link/${deflateSync(JSON.stringify(game)).toString('base64url')}`;

describeBrowser('the studio, solving', (visitor) => {
  const open = hostStudio(visitor);

  it('finds a wrong move, undoes it, hints in three levels, and keeps the game over a reload', async () => {
    const page = await open();
    await see(page, 'Or pick a kind');
    await page.locator('.card svg').first().waitFor();
    expect(await page.locator('.card').count()).toBe(
      fs.readdirSync('models').filter((name) => name !== 'library').length,
    );
    expect(await violations(page)).toEqual([]);
    await paste(page, sudoku);
    expect((await board(page)).join('')).toBe(sudoku);

    const solution = await solutionOf('sudoku');
    const place = sudoku.indexOf('.');
    await cell(page, place).click();
    await page.keyboard.press(String((solution[place] % 9) + 1));
    await press(page, 'Check');
    await see(page, `The entry is wrong at r1c${place + 1}.`);
    expect(await cell(page, place).locator('.wrong-ring').count()).toBe(1);
    await press(page, 'Show why');
    await page.locator('.dm-lines').waitFor();
    await page.keyboard.press('ControlOrMeta+z');
    expect((await board(page)).join('')).toBe(sudoku);

    const shown = async () => [
      await page.locator('.dm-rules').count(),
      await page.locator('.game [data-cell] .placed').count(),
    ];
    await press(page, 'Hint');
    await see(page, 'Where to look');
    expect(await shown()).toEqual([0, 0]);
    await press(page, 'More');
    await see(page, 'What to use');
    expect((await shown())[1]).toBe(0);
    await press(page, 'More');
    await see(page, 'The answer');
    expect((await shown())[1]).toBeGreaterThan(0);
    expect(await violations(page)).toEqual([]);
    await press(page, 'Apply');
    const played = await board(page);
    expect(played.join('')).not.toBe(sudoku);
    expect(played.every((text, n) => text === '.' || Number(text) === solution[n])).toBe(true);

    await page.reload();
    expect(await board(page)).toEqual(played);
    await press(page, 'Undo');
    expect((await board(page)).join('')).toBe(sudoku);
  });

  it.each([
    ['Number hive', 'number-hive'],
    ['Tridoku', 'tridoku'],
  ])('plays %s to the end by touch, on a phone', async (title, kind) => {
    const page = await open('', { ...phone, colorScheme: 'dark' });
    await startExample(page, title);
    const solution = await solutionOf(kind);
    // Measured once, as a locator's tap would wait for two still frames each time.
    const spots = (selector: string) =>
      page.$$eval(selector, (nodes) =>
        nodes.map((node) => {
          const { x, y, width, height } = node.getBoundingClientRect();
          return { text: node.textContent, cell: Number(node.dataset.cell), x: x + width / 2, y: y + height / 2 };
        }),
      );
    const empty = (await spots('.game [data-cell]')).filter(({ text }) => !text);
    const keys = await spots('.keypad button');
    expect(empty.length).toBeGreaterThan(5);
    for (const spot of empty) {
      const key = keys.find(({ text }) => text === String(solution[spot.cell]))!;
      for (const { x, y } of [spot, key]) await page.touchscreen.tap(x, y);
    }
    await see(page, 'That is the puzzle’s only solution.');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    expect(await violations(page)).toEqual([]);
  });

  it('pencils, says why, maps the difficulty, and explains from the position', async () => {
    const page = await open();
    await paste(page, small);
    for (const key of ['ArrowRight', 'ArrowRight', 'p', '2', '4', 'p']) await page.keyboard.press(key);
    expect((await board(page))[1]).toBe('24');
    await press(page, 'Why');
    await cell(page, 1).locator('[data-value="3"]').click();
    await see(page, /r1c2 (is not|cannot be) 4/);
    await press(page, 'Write it in');
    expect((await board(page))[1]).toBe('2');

    await press(page, 'Difficulty map');
    await page.locator('.heat-label').first().waitFor();
    expect(await page.locator('.heat-label').count()).toBe(small.split('.').length - 1);
    await press(page, 'Difficulty map');
    await press(page, 'Fill in pencil marks');
    await expect.poll(async () => (await board(page))[3], { timeout: 60_000 }).toBe('4');

    await press(page, 'Explain from here');
    await see(page, 'Your position');
    await page.keyboard.press('End');
    await see(page, 'Every step was forced');
    expect(await violations(page)).toEqual([]);
    const { text } = await downloadOf(page, 'Download this page');
    const saved = await visitor.visit(visitor.publish(text));
    await press(saved.page, 'Last');
    await see(saved.page, 'Every step was forced');
    await page.goBack();
    expect((await board(page))[3]).toBe('4');
    await page.goForward();
    await press(page, 'Back to the game');
    expect((await board(page))[3]).toBe('4');
    await page.goBack();
    await see(page, 'Or pick a kind');
  });

  it('shows what Why was asked, and takes a wrong entry out', async () => {
    const page = await open();
    await paste(page, small);
    await cell(page, 1).click();
    for (const key of ['4', 'w', 'Enter']) await page.keyboard.press(key);
    await page.locator('.dm-lines').waitFor();
    expect(await page.locator('.game h2').textContent()).toMatch(/r1c2 (is not|cannot be) 4/);
    await see(page, /asked about.*r1c2 is 4/);
    await press(page, 'Take it out');
    expect((await board(page)).join('')).toBe(small);
    for (const key of ['2', 'w', 'Enter']) await page.keyboard.press(key);
    await page.locator('.dm-lines').waitFor();
    expect(await page.getByRole('button', { name: /Write it in|Take it out/ }).count()).toBe(0);
  });

  it('keeps a tent that is chosen and then keyed, and has no hint once the tents are pitched', async () => {
    const page = await open();
    await startExample(page, 'Tents');
    for (const [number, value] of (await solutionOf('tents')).entries()) {
      if (!value) continue;
      await cell(page, number).dispatchEvent('click');
      await page.keyboard.press('1');
    }
    for (const key of ['h', 'c']) {
      await page.keyboard.press(key);
      expect(await page.locator('.game h2').textContent()).toBe('Solved');
    }
  });

  it('fills a run of cells with one drag, which one undo takes back', async () => {
    const page = await open();
    await startExample(page, 'Nonogram');
    const filled = () => page.locator('.game [data-cell] .filled').count();
    await cell(page, 0).hover();
    await page.mouse.down();
    for (const number of [1, 2, 0]) await cell(page, number).hover();
    await page.mouse.up();
    expect(await filled()).toBe(3);
    await cell(page, 1).click();
    expect(await filled()).toBe(2);
    for (const left of [3, 0]) {
      await press(page, 'Undo');
      expect(await filled()).toBe(left);
    }

    // The browser reports only the two ends of a quick drag.
    await cell(page, 0).hover();
    await page.mouse.down();
    await cell(page, 4).hover();
    await page.mouse.up();
    expect(await filled()).toBe(5);
  });

  it('takes givens that are typed onto the board, even of two digits', async () => {
    const page = await open();
    await press(page, 'Magic square');
    await page.getByLabel('Size').fill('4');
    await press(page, 'Type the givens');
    await board(page);
    await page.keyboard.type('163.12 9');
    await page.keyboard.press('Backspace');
    await page.reload();
    await press(page, 'Play this puzzle');
    await see(page, /^The puzzle$/);
    expect(await page.locator('.game .given').allTextContents()).toEqual(['16', '3', '12']);
    await cell(page, 15).click();
    await page.keyboard.press('7');
    await press(page, 'Change the givens');
    await see(page, 'Your entries are kept');
    expect((await board(page)).join(' ')).toBe('16 3 . 12 . . . . . . . . . . . .');
    await cell(page, 3).click();
    await page.keyboard.press('0');
    await press(page, 'Play this puzzle');
    await see(page, 'more than one solution');
    expect(await page.locator('.game .given').allTextContents()).toEqual(['16', '3']);
    expect((await board(page))[15]).toBe('7');
    expect(await page.evaluate(() => localStorage.length)).toBe(1);
  });

  it('explains with only the steps that are needed', async () => {
    const page = await open();
    await press(page, 'Akari');
    await press(page, 'Hard');
    const stepsOf = async (way: string) => {
      await press(page, way);
      const tags = await page
        .getByText(/\d+ steps · hardest/)
        .first()
        .textContent();
      await press(page, 'Back to the game');
      return Number(/(\d+) steps/.exec(tags!)![1]);
    };
    expect(await stepsOf('Only needed steps')).toBeLessThan(await stepsOf('Explain from here'));
  });

  it('cancels the explanation of a very hard puzzle, and carries on', async () => {
    const page = await open();
    await paste(page, monster);
    await press(page, 'Explain from here');
    await see(page, 'Explaining…');
    await press(page, 'Cancel');
    // The steps so far are shown, unless the worker had to be replaced.
    await page.locator('.activity').waitFor({ state: 'hidden' });
    if (await page.getByText('Back to the game').count()) await press(page, 'Back to the game');
    await cell(page, 1).click();
    await page.keyboard.press('3');
    await press(page, 'Check');
    await see(page, 'The entry is wrong at r1c2.');
  });

  it('always opens a game and a link of version 1, and refuses a newer one without touching it', async () => {
    const page = await open(fixture('link-v1.txt'));
    expect((await board(page)).join(' ')).toBe('1 2 3 . . 4 12 . . . . 1 . 1 4 .');
    const newer = fixture('game-v1.json').replace('"version":1', '"version":2');
    await page.evaluate(
      (texts) => texts.forEach((text, n) => localStorage.setItem(`demystify/game/v${n + 1}`, text)),
      [fixture('game-v1.json'), newer],
    );
    await page.goto(page.url().replace(/#.*/, '#game/v2'));
    await see(page, /from a newer Demystify.*version 2/);
    expect(await page.evaluate(() => localStorage.getItem('demystify/game/v2'))).toBe(newer);
    await page.goto(page.url().replace(/#.*/, '#game/v1'));
    await press(page, 'Redo');
    expect((await board(page)).slice(0, 7).join(' ')).toBe('1 2 3 4 . 4 12');
    for (let n = 0; n < 3; n++) await press(page, 'Undo');
    expect((await board(page)).join('')).toBe(small);
  });

  it('shares the position in a link and in a file, and says when a link is broken', async () => {
    const page = await open();
    await see(page, 'Or pick a kind');
    await drop(page, { 'small.txt': small });
    await cell(page, 1).click();
    await page.keyboard.press('2');
    const file = await downloadOf(page, 'Save to a file');
    await press(page, 'Share a link');
    const link = new URL(await page.getByRole('textbox', { name: 'Link' }).inputValue()).hash;
    expect(await violations(page)).toEqual([]);

    const other = await open(link.slice(0, -9));
    await see(other, /link was not opened.*cut short/);
    await drop(other, { [file.name]: file.text });
    expect(await board(other)).toEqual(await board(page));
    expect(await board(await open(link))).toEqual(await board(page));
  });

  it("keeps a link's text as text, and leaves drafts alone", async () => {
    const page = await open();
    await page.evaluate((text) => localStorage.setItem('demystify/draft/mine', text), fixture('draft-v1.json'));
    const markup = '<img src=x onerror=alert(1)>';
    const text = `$#DESC "${markup}"\n$#VAR x\n$#VALUE x 1 "${markup}"\nfind x : int(1..2)\n$#CON c "${markup}"\nfind c : bool\nsuch that c -> x = 1`;
    const puzzle = { name: markup, text: '' };
    const game = { format: 'demystify-game', version: 1, title: markup, model: { name: 'one-bit', text }, puzzle };
    await page.evaluate((hash) => (location.hash = hash), linkTo(game));
    await press(page, 'Hint');
    await press(page, 'More');
    await press(page, 'More');
    expect(await page.locator('h1').textContent()).toBe(markup);
    expect(await page.locator('img[src]').count()).toBe(0);
    await press(page, 'Open in Author');
    await see(page, 'One solution');
    expect(await page.locator('img[src]').count()).toBe(0);
    expect(await page.evaluate(() => localStorage.getItem('demystify/draft/mine'))).toBe(fixture('draft-v1.json'));
  });

  it('plays on when the store is full or forbidden, and offers the work as a file', async () => {
    const page = await open();
    await paste(page, small);
    await fillStore(page);
    await cell(page, 1).click();
    await page.keyboard.press('2');
    await see(page, 'store is full');
    expect(JSON.parse((await downloadOf(page, 'Download my work')).text).state.grid[0][1]).toBe(2);

    await page.addInitScript(() => {
      const get = () => {
        throw new DOMException('Access is denied.', 'SecurityError');
      };
      Object.defineProperty(window, 'localStorage', { get });
    });
    await page.reload();
    await press(page, 'Choose a puzzle');
    await paste(page, small);
    await see(page, 'does not let the studio store anything');
    await cell(page, 1).click();
    await page.keyboard.press('2');
    await page.getByRole('link', { name: 'Solve' }).click();
    await page.locator('.games a').click();
    expect((await board(page))[1]).toBe('2');
  });
});
