import { expect, it } from 'vitest';
import type { Rating } from '../../src/rate/rating.js';
import { Survey } from '../../src/rate/survey.js';
import { describeBrowser, phone, violations } from '../support/browser.js';
import { workspace } from '../support/cli.js';

const HOSTILE = '</script><img src=x onerror=alert(1)>';

function rating(number: number): Rating {
  const base = { id: `p${number}`, number, digest: '0' };
  if (number === 7) return { ...base, id: HOSTILE, error: HOSTILE };
  const [hardest, grade, technique] = number % 50 ? [1, 'Easy', 'Hidden single'] : [number / 50 + 8, 'Hard', 'X-Wing'];
  const techniques = { 'Hidden single': 3, [technique]: 1 };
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
    'p50',
  ]);
});

describeBrowser('the report', ({ visit, publish }) => {
  function report() {
    const lines = Array.from({ length: 150 }, (_, at) => `${JSON.stringify(rating(at + 1))}\n`);
    const { run, read } = workspace({ 'a.jsonl': lines.slice(0, 70).join(''), 'b.jsonl': lines.slice(70).join('') });
    expect(run(['rate', 'a.jsonl', 'b.jsonl', '--report', 'r.html'])).toMatchObject({ status: 0, stdout: '' });
    return publish(read('r.html'));
  }

  it('finds the puzzles whose hardest step is an X-Wing, and sorts them', async () => {
    const { page, requests } = await visit(report());
    const ids = () => page.locator('tbody td:first-child').allTextContents();
    expect(await ids()).toHaveLength(100);
    await page.getByText('Show more').click();
    expect(await ids()).toHaveLength(150);
    expect((await ids())[6]).toBe(HOSTILE);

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

  it('fits a phone, in the dark', async () => {
    const { page } = await visit(report(), { ...phone, colorScheme: 'dark' });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
  });
});
