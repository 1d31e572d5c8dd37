import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { starter } from '../../../web/studio/author/starter.js';
import { describeBrowser, violations } from '../../support/browser.js';
import { downloadOf, drop, editor, fixture, hostStudio, press, see, write } from './site.js';

const draftNames = (page: Page) => page.getByLabel('Draft', { exact: true }).locator('option').allTextContents();
const linesOf = (page: Page, name: 'Model' | 'Puzzle') => editor(page, name).locator('.cm-line').allTextContents();

async function create(page: Page, origin: string) {
  await press(page, 'New…');
  await press(page, origin);
}

describeBrowser('the studio, authoring', (visitor) => {
  const open = hostStudio(visitor);

  it('underlines a typo, shows the steps once it is mended, and keeps the draft', async () => {
    const page = await open('#author');
    await write(page, 'Model', starter.model.replace('allDiff(grid[.., c])\n', 'allDiff(gird'));
    await page.keyboard.insertText('[.., c])');
    await see(page, /'gird'.*'grid'/);
    expect(await page.locator('.cm-lintRange-error').allTextContents()).toEqual(['gird']);
    expect(await violations(page)).toEqual([]);

    await page.getByRole('button', { name: /^model, line/ }).click();
    for (let n = 0; n < 4; n++) await page.keyboard.press('Delete');
    await page.keyboard.type('gr');
    await page.getByRole('option', { name: /^grid/ }).click();
    await see(page, /One solution.* \d+ steps/);
    expect(await page.locator('.cm-lintRange').count()).toBe(0);

    await press(page, 'Next');
    const rule = page.locator('.dm-rules li').first();
    const family = /row|column/.exec((await rule.textContent())!)![0];
    await rule.click();
    expect(await editor(page, 'Model').locator('.cm-activeLine').textContent()).toMatch(`${family}[`);
    const [rules, steps] = await page.locator('.uses tbody tr', { hasText: family }).locator('td').allTextContents();
    expect([rules, Number(steps) > 0]).toEqual(['4', true]);
    expect(await violations(page)).toEqual([]);

    await page.reload();
    await see(page, 'One solution');
    expect(await downloadOf(page, 'Download the model')).toEqual({
      name: 'latin-square.eprime',
      text: starter.model.trim(),
    });
    expect(await downloadOf(page, 'Download the puzzle')).toEqual({ name: 'latin-square.param', text: starter.puzzle });
  });

  it('completes a library file and its names, and shows an included rule at its line, read-only', async () => {
    const page = await open('#author');
    await write(page, 'Puzzle', '$ none');
    const head = 'letting N be domain int(1..2)\n$#VAR grid\nfind grid : matrix indexed by [N, N] of N\n';
    await write(page, 'Model', `${head}such that grid[1, 1] = 1\n`);
    await page.keyboard.type('include "lat');
    await page.getByRole('option', { name: 'latin', exact: true }).click();
    await see(page, /One solution ·/);
    await page.keyboard.type('\nvalueNa');
    await page.getByRole('option', { name: /valueName\(/ }).waitFor();
    await write(page, 'Model', `${head}such that grid[1, 1] = 1\ninclude "latin"`);

    await press(page, 'Next');
    await page
      .getByRole('button', { name: /^library:latin.eprime, line/ })
      .first()
      .click();
    const line = editor(page, 'Included file').locator('.cm-activeLine');
    const text = await line.textContent();
    expect(text).toMatch(/(row|col)\w*\[.*->/);
    await page.keyboard.type('zz');
    expect(await line.textContent()).toBe(text);
    expect(await violations(page)).toEqual([]);
    await page.getByLabel('File', { exact: true }).selectOption({ index: 0 });
    expect((await linesOf(page, 'Model')).at(-1)).toBe('include "latin"');
  });

  it('completes annotations, underlines faults in the puzzle, and keeps two tabs in step', async () => {
    const page = await open('#author');
    await editor(page, 'Model').focus();
    await page.keyboard.type('$#KI');
    await page.getByRole('option', { name: /KIND/ }).waitFor();
    await page.keyboard.type('ND latin\n');
    await write(page, 'Puzzle', 'letting fixed be [[1, 0], [0, 7]]');
    await editor(page, 'Puzzle').locator('.cm-lintRange-error').first().waitFor();

    const other = await page.context().newPage();
    await other.goto(page.url());
    await write(other, 'Puzzle', '$ from the other tab');
    await see(page, '$ from the other tab');
  });

  it('refuses a model past a limit, and cancels one that is still compiling', async () => {
    const page = await open('#author');
    await write(page, 'Puzzle', '$ none');
    await write(page, 'Model', '$#VAR x\nfind x : int(1..100000000)');
    await see(page, /the limit is \d+.*--max-domain-size/);
    expect(await page.locator('.problems code').textContent()).toMatch(/^demystify serve [^`]*$/);

    const slow = 'forAll a : int(1..40000) . (x * a) % 50021 != 0';
    await write(page, 'Model', `$#VAR x\nfind x : int(1..5000)\nsuch that ${slow}`);
    const [worker] = page.workers();
    await Promise.all([worker.waitForEvent('close'), press(page, 'Cancel')]);
    await see(page, 'Cancelled.');
    expect(await editor(page, 'Model').textContent()).toContain(slow);

    await drop(page, { 'old.json': fixture('draft-v1.json') });
    await see(page, 'One solution');
    expect(await draftNames(page)).toEqual(['one-bit', 'latin-square']);
  });

  it('leaves correct text as it was typed', async () => {
    const page = await open('#author');
    const { keyboard } = page;
    const offer = async (typed: string, option: RegExp) => {
      await keyboard.type(typed);
      await page.getByRole('option', { name: option }).first().waitFor();
      // CodeMirror ignores keys for a moment after it opens its list.
      await page.waitForTimeout(150);
    };
    await write(page, 'Model', 'find total : int\n');
    await offer('total = d', /^defined/);
    await keyboard.press('Enter');
    await offer('tot', /^total/);
    await keyboard.press('Tab');
    await keyboard.type(' <= tot');
    await keyboard.press('Control+Space');
    await page.getByRole('option', { name: /^total/, selected: true }).waitFor();
    await page.waitForTimeout(150);
    await keyboard.press('Enter');
    expect(await linesOf(page, 'Model')).toEqual(['find total : int', 'total = d', 'total <= total']);

    const lines = ['$#CON row "a row"', '  $ a note', '', 'find row : bool'];
    await write(page, 'Model', lines.join('\n'));
    await keyboard.press('ControlOrMeta+Home');
    await keyboard.press('ControlOrMeta+/');
    expect(await linesOf(page, 'Model')).toEqual(lines.with(0, `$ ${lines[0]}`));
    await keyboard.press('ControlOrMeta+/');
    await keyboard.press('ControlOrMeta+a');
    await keyboard.press('ControlOrMeta+/');
    expect(await linesOf(page, 'Model')).toEqual(lines.map((line) => line && `$ ${line}`));
    await keyboard.press('ControlOrMeta+/');
    expect(await linesOf(page, 'Model')).toEqual(lines);

    // Left to itself, the browser loses a character where such a text goes into an empty last line.
    const blocks = ['\n', '\nfind x : int(1..n)\n$ a note\n', '\n\nsuch that\n  x > 1'];
    await keyboard.press('ControlOrMeta+End');
    for (const block of blocks) await keyboard.insertText(block);
    expect((await linesOf(page, 'Model')).join('\n')).toBe(lines.join('\n') + blocks.join(''));
  });

  it('makes, names, deletes and brings back one draft at a time', async () => {
    const page = await open('#author');
    await page.getByRole('button', { name: 'New…' }).focus();
    for (const key of ['ArrowDown', 'Enter', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
    expect(await draftNames(page)).toEqual(['untitled']);
    await write(page, 'Puzzle', 'letting n be 3');
    await see(page, 'Now write a model for this puzzle.');
    await page.getByLabel('Name of the draft').fill('mine');
    await page.reload();
    await write(page, 'Model', 'find x : bool such that y');
    await page.locator('.problems .error').waitFor();
    expect(await draftNames(page)).toEqual(['mine']);

    await press(page, 'New…');
    expect(await violations(page)).toEqual([]);
    const problemsOnOpening = (choice: HTMLElement) => (
      choice.click(),
      document.querySelector('.problems')!.textContent
    );
    expect(await page.getByRole('button', { name: 'latin-square' }).evaluate(problemsOnOpening)).toBe('');
    await create(page, 'tents');
    await page.getByRole('button', { name: 'Delete', exact: true }).dblclick();
    expect(await draftNames(page)).toEqual(['latin-square', 'mine']);
    await press(page, 'Delete');
    await page.reload();
    for (const name of ['tents', 'latin-square']) {
      await press(page, 'Recently deleted');
      await press(page, `Bring back ${name}`);
      await expect.poll(() => page.getByLabel('Name of the draft').inputValue()).toBe(name);
    }
    expect(await draftNames(page)).toHaveLength(3);
  });

  it('joins a model and a puzzle that are dropped apart, in either order', async () => {
    const page = await open('#author');
    const model = (name: string) => ({ [`${name}.eprime`]: `$ ${name}\ngiven n : int\n$#VAR x\nfind x : int(1..n)` });
    await editor(page, 'Model').waitFor();
    await drop(page, { 'a.param': 'letting n be 1' });
    await see(page, 'letting n be 1');
    await drop(page, model('first'));
    await see(page, 'One solution');
    await drop(page, model('second'));
    await see(page, '$ second');
    await drop(page, { 'b.param': 'letting n be 2' });
    await see(page, 'Many solutions');
    expect(await draftNames(page)).toEqual(['second', 'first']);
  });

  it('counts uses in the steps that it shows, and keeps its status in sight', async () => {
    const page = await open('#author');
    await create(page, 'sudoku');
    await see(page, /Easy · score \d+ · \d+ steps/i);
    const total = Number(/(\d+) steps/.exec((await page.locator('.verdict').textContent())!)![1]);
    const most = Math.max(...(await page.locator('.uses td:nth-of-type(2)').allTextContents()).map(Number));
    expect(most).toBeGreaterThan(0);
    expect(most).toBeLessThanOrEqual(total);

    for (const [width, height] of [
      [1280, 600],
      [375, 553],
      [667, 375],
    ]) {
      await page.setViewportSize({ width, height });
      await page.locator('.uses tr').last().scrollIntoViewIfNeeded();
      const isOnTop = (bar: Element) => {
        const { x, y, width, height } = bar.getBoundingClientRect();
        return bar.contains(document.elementFromPoint(x + width / 2, y + height / 2));
      };
      expect(await page.locator('.status-bar').evaluate(isOnTop), `${width}×${height}`).toBe(true);
    }
  });
});
