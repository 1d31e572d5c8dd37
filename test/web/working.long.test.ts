import { expect, it } from 'vitest';
import { renderHtml } from '../../src/render/html.js';
import { tellStory } from '../../src/render/story.js';
import { describeBrowser, violations } from '../support/browser.js';
import { exampleTrace } from '../support/traces.js';

describeBrowser('the working on the page', ({ visit, publish }) => {
  it('folds away, stays so from step to step, and comes back', async () => {
    const trace = await exampleTrace('kakuro');
    const [first, second] = tellStory(trace).frames.filter(({ folded }) => folded?.[0]);
    const { page } = await visit(`${publish(await renderHtml(trace))}#${first.id}`);
    const line = expect.poll(() => page.locator('.dm-commentary .dm-lines li').first().innerText());
    await line.toBe(first.lines![0].text);
    await page.getByRole('button', { name: 'Hide the working' }).click();
    await line.toBe(first.folded![0]);
    expect(await violations(page)).toEqual([]);
    await page.evaluate((id) => (location.hash = id), second.id);
    await line.toBe(second.folded![0]);
    await page.getByRole('button', { name: 'Show the working' }).click();
    await line.toBe(second.lines![0].text);
  });
});
