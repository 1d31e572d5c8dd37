import { expect, it } from 'vitest';
import { starter } from '../../../web/studio/author/starter.js';
import { describeBrowser, violations } from '../../support/browser.js';
import { downloadOf, drop, editor, fixture, hostStudio, press, see, write } from './site.js';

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

    const slow = 'forAll a : int(1..40000) . (x * a) % 50021 != 0';
    await write(page, 'Model', `$#VAR x\nfind x : int(1..5000)\nsuch that ${slow}`);
    const [worker] = page.workers();
    await Promise.all([worker.waitForEvent('close'), press(page, 'Cancel')]);
    await see(page, 'Cancelled.');
    expect(await editor(page, 'Model').textContent()).toContain(slow);

    await drop(page, { 'old.json': fixture('draft-v1.json') });
    await see(page, 'One solution');
    expect(await page.getByLabel('Draft', { exact: true }).locator('option').allTextContents()).toEqual([
      'one-bit',
      'latin-square',
    ]);
  });
});
