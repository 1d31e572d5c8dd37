import { execSync } from 'node:child_process';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import type { Rating } from '../../src/rate/rating.js';
import { Survey } from '../../src/rate/survey.js';
import { describeBrowser, phone, violations } from '../support/browser.js';
import { program, workspace } from '../support/cli.js';
import { smallSudokus } from './support.js';

const HOSTILE = '</script><img src=x onerror=alert(1)>';

function rating(number: number): Rating {
  const base = { id: `deep/down/p${number}`, number, digest: '0' };
  if (number === 7) return { ...base, id: `deep/down/${HOSTILE}`, error: HOSTILE };
  const [hardest, grade, technique] = number % 50 ? [1, 'Easy', 'Hidden single'] : [number / 50 + 8, 'Hard', 'X-Wing'];
  const techniques = { 'Hidden single': 3, [technique]: 1, [`Fish ${number % 20}`]: 1 };
  return {
    ...base,
    solutions: 'one',
    hardest,
    proved: true,
    grade,
    steps: 4,
    techniques,
    hardestTechniques: [technique],
  };
}

it('counts every puzzle of a huge run, and lists the rare ones', () => {
  const survey = new Survey(true);
  for (let number = 0; number < 100_010; number++) survey.add(rating(1));
  survey.add(rating(50));
  const { total, grades, rows } = survey.report('');
  expect([total, grades, rows.length, rows.at(-1)!.id]).toEqual([
    100_011,
    [
      ['Easy', 100_010],
      ['Hard', 1],
    ],
    100_001,
    'deep/down/p50',
  ]);
});

const idsOf = (page: Page) => page.locator('tbody td:first-child').allTextContents();

describeBrowser('the report', ({ visit, publish }) => {
  function report() {
    const lines = Array.from({ length: 150 }, (_, at) => `${JSON.stringify(rating(at + 1))}\n`);
    const { run, read } = workspace({ 'a.jsonl': lines.slice(0, 70).join(''), 'b.jsonl': lines.slice(70).join('') });
    expect(run(['rate', 'a.jsonl', 'b.jsonl', '--report', 'r.html'])).toMatchObject({ status: 0, stdout: '' });
    return publish(read('r.html'));
  }

  it('finds the puzzles whose hardest step is an X-Wing, and sorts them', async () => {
    const { page, requests } = await visit(report());
    const ids = () => idsOf(page);
    expect(await ids()).toHaveLength(100);
    expect((await ids()).slice(0, 4)).toEqual(['p150', 'p100', 'p50', 'p1']);
    await page.getByText('Show more').click();
    expect(await ids()).toHaveLength(150);
    expect((await ids()).at(-1)).toBe(HOSTILE);

    await page
      .getByRole('group', { name: 'Technique of the hardest step' })
      .getByRole('button', { name: 'X-Wing' })
      .click();
    const heading = page.getByRole('button', { name: /^Hardest( [▲▼])?$/ });
    await heading.click();
    expect(await ids()).toEqual(['p50', 'p100', 'p150']);
    await heading.click();
    expect(await ids()).toEqual(['p150', 'p100', 'p50']);
    await page.getByLabel('Search').fill('P10');
    expect(await page.getByRole('status').textContent()).toBe('1 of 150 puzzles.');
    await page.getByText('Clear').click();
    await page.getByLabel('Result').selectOption('an error');
    expect(await ids()).toEqual([HOSTILE]);
    expect(await violations(page)).toEqual([]);
    expect(requests).toHaveLength(1);
  });

  it('keeps its filters and order in the address, and has every technique in sight', async () => {
    const { page } = await visit(report());
    await page.getByLabel('Grade', { exact: true }).selectOption('Hard');
    await page.getByLabel('Search').fill('p1');
    await page.getByRole('button', { name: 'Puzzle', exact: true }).click();
    expect(new URL(page.url()).hash).toBe('#grade=Hard&search=p1&sort=puzzle');
    await page.reload();
    expect(await idsOf(page)).toEqual(['p100', 'p150']);
    await page.evaluate(() => (location.hash = 'uses=Fish+10&hardest=X-Wing&grade=absent'));
    await expect.poll(() => idsOf(page)).toEqual(['p150', 'p50']);
    const clipped = (nodes: Element[]) => nodes.filter((node) => node.scrollHeight > node.clientHeight).length;
    expect(await page.locator('#charts :has(svg)').evaluateAll(clipped)).toBe(0);
  });

  it('gives a command that explains a row, from a file or a pipe', async () => {
    const [first, second] = smallSudokus(2);
    const { run, read, folder } = workspace({ "it's mine.sdm": `# Two\n${first}\n${second}\n` });
    const args = ['rate', 'sudoku', "it's mine.sdm", '-', '--effort', 'exact', '--jobs', '1', '--report', 'r.html'];
    execSync(`"${process.execPath}" "${program}" "${args.join('" "')}"`, { cwd: folder, input: first, stdio: 'pipe' });
    const { page } = await visit(publish(read('r.html')));
    for (const [id, text] of [
      ["it's mine.sdm:3", second],
      ['<stdin>', first],
    ]) {
      await page.getByRole('button', { name: id }).click();
      const command = (await page.locator('dialog code').textContent())!;
      expect(command).toMatch(/^demystify explain sudoku .* --effort exact --open$/);
      const typed = command
        .replace('demystify', `"${process.execPath}" "${program}"`)
        .replace('--open', '--format json');
      const { steps } = JSON.parse(String(execSync(typed, { cwd: folder, stdio: 'pipe' })));
      expect(steps).toEqual(run(['explain', 'sudoku', text, '--effort', 'exact', '--format', 'json']).json().steps);
      expect(await violations(page)).toEqual([]);
      await page.getByRole('button', { name: 'Close' }).click();
    }
  });

  it('fits a phone, in the dark', async () => {
    const { page } = await visit(report(), { ...phone, colorScheme: 'dark' });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
  });
});
