import { readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { renderHtml, renderStory } from '../../src/render/html.js';
import { tellStory } from '../../src/render/story.js';
import { renderSvg } from '../../src/render/svg.js';
import { Timeline } from '../../src/render/timeline.js';
import { arrows } from '../board/models.js';
import { describeBrowser, isInSight, phone, smallScreens, violations } from '../support/browser.js';
import { hostileModel, hostilePuzzle, HOSTILE } from '../support/hostile.js';
import { rising } from '../support/puzzles.js';
import { exampleTrace, traceOf } from '../support/traces.js';

describeBrowser('the page', ({ visit, publish }) => {
  let trace, story, timeline, url, hard;
  beforeAll(async () => {
    trace = await exampleTrace('sudoku', 'hard');
    story = tellStory(trace);
    timeline = new Timeline(story);
    url = publish(await renderHtml(trace));
    hard = story.frames.findIndex((frame) => timeline.isHard(frame));
  });

  const place = async (page) => Number(await page.getByRole('slider').getAttribute('aria-valuenow'));
  const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
  const fragment = (page) => expect.poll(() => new URL(page.url()).hash);
  const cellsWith = (page, selector) =>
    page.locator(`[data-cell]:has(${selector})`).evaluateAll((found) => found.map((cell) => Number(cell.dataset.cell)));
  /** The cells whose centres lie in what is lit. */
  const litCells = (page) =>
    page.evaluate(() => {
      const lit = document.querySelector('[data-layer=under] :is(.lit, .clash)');
      const inside = (cell) => {
        const { x, y, width, height } = cell.querySelector('.hit').getBBox();
        return lit?.isPointInFill(new DOMPoint(x + width / 2, y + height / 2));
      };
      return [...document.querySelectorAll('[data-cell]')].filter(inside).map((cell) => Number(cell.dataset.cell));
    });
  const ascending = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);

  it('opens on the puzzle, steps by mouse to the solution, and asks for nothing', async () => {
    const { page, requests } = await visit(url);
    const commentary = page.locator('.dm-commentary');
    expect(await commentary.innerText()).toContain(trace.description);
    expect(await page.locator('#viewer text.given').count()).toBe(
      trace.board.variables[0].givens.filter((value) => value >= 0).length,
    );
    await press(page, 'Next');
    await press(page, 'Next');
    await press(page, 'Previous');
    expect(await commentary.locator('h2').innerText()).toBe(story.frames[1].headline);
    await fragment(page).toBe('#step-1');
    await press(page, 'Next hard step');
    expect(await place(page)).toBe(hard);
    await press(page, 'Last');
    expect(await page.locator('[data-cell]').allTextContents()).toEqual(trace.final.grid.flat().map(String));
    await press(page, 'First');
    expect(await place(page)).toBe(0);
    expect(requests).toEqual([url]);
  });

  it('steps by keyboard, and tells a screen reader of each step', async () => {
    const { page } = await visit(url);
    const last = story.frames.length - 1;
    for (const [key, expected] of [
      ['ArrowRight', 1],
      ['ArrowRight', 2],
      ['ArrowLeft', 1],
      ['h', hard],
      ['End', last],
      ['ArrowRight', last],
      ['Home', 0],
    ]) {
      await page.keyboard.press(key);
      expect(await place(page)).toBe(expected);
      expect(await page.getByRole('status').textContent()).toContain(story.frames[expected].headline);
    }
  });

  it('plays and pauses', async () => {
    const { page } = await visit(url);
    await page.clock.install();
    await press(page, 'Play');
    await page.clock.runFor(13_000);
    await press(page, 'Pause');
    const reached = await place(page);
    expect(reached).toBeGreaterThan(2);
    await page.clock.runFor(13_000);
    expect(await place(page)).toBe(reached);
  });

  it('slides along the chart', async () => {
    const { page } = await visit(url);
    const { x, y, width } = await page.getByRole('slider').boundingBox();
    await page.mouse.move(x + 1, y + 20);
    await page.mouse.down();
    await page.mouse.move(x + (width * 20.5) / story.frames.length, y + 200);
    await page.mouse.up();
    expect(await place(page)).toBe(20);
  });

  it('follows a link to a step, marks it, and links to what it builds on', async () => {
    const { page } = await visit(`${url}#step-${hard}`);
    const { numbering } = timeline.layout;
    const { deductions } = story.frames[hard];
    expect(await cellsWith(page, '.strike, .placed-ring')).toEqual(
      ascending(deductions.map((code) => numbering.cell(code))),
    );
    expect(await cellsWith(page, '.premise-ring, .absent-ring')).not.toEqual([]);
    await page.getByText('What it builds on').click();
    const link = page.locator('.dm-premises a').last();
    const target = await link.getAttribute('href');
    await link.click();
    await fragment(page).toBe(target);
    expect(await place(page)).toBeLessThan(hard);
    await page.goBack();
    await expect.poll(() => place(page)).toBe(hard);
    await page.goto(`${url}#step-9999`);
    await expect.poll(() => place(page)).toBe(0);
  });

  it("lights a line's cells and draws its chain, by pointer and by Tab", async () => {
    const { page } = await visit(`${url}#step-${hard}`);
    const { lines, rules } = story.frames[hard];
    const at = lines.findLastIndex((line) => line.kind === 'derive' && line.depth > 0 && line.rules.length);
    const cellsOf = (places) => ascending(places.flatMap((rule) => story.rules[rule].cells));
    const items = page.locator('.dm-lines li');
    await items.nth(at).hover();
    expect(await litCells(page)).toEqual(cellsOf(lines[at].rules));
    expect(await page.locator('[data-layer=over] .arrow').count()).toBeGreaterThan(0);
    await page.mouse.move(0, 0);
    expect(await litCells(page)).toEqual([]);
    await items.nth(at).focus();
    await page.keyboard.press('Tab');
    expect(await litCells(page)).toEqual(cellsOf(lines[at + 1].rules));
    await page.locator('.dm-rules li').first().hover();
    expect(await litCells(page)).toEqual(cellsOf([rules[0]]));
  });

  it('jumps to the step that decided a candidate or a cell', async () => {
    const { page } = await visit(`${url}#step-${hard - 1}`);
    const { numbering } = timeline.layout;
    const [code] = story.frames[hard].deductions;
    const cell = page.locator(`[data-cell="${numbering.cell(code)}"]`);
    await cell.locator(`[data-value="${numbering.value(code)}"]`).click();
    expect(await place(page)).toBe(hard);
    await press(page, 'Last');
    await cell.click();
    expect(await cell.locator('.placed-ring').count()).toBe(1);
  });

  it.each(['light', 'dark'])('has nothing that axe objects to, in %s', async (colorScheme) => {
    const { page } = await visit(url, { colorScheme });
    expect(await violations(page)).toEqual([]);
    await page.keyboard.press('h');
    await page.getByText('What it builds on').click();
    expect(await violations(page)).toEqual([]);
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const before = await background();
    await press(page, 'Switch between light and dark');
    expect([before, await background()]).toEqual(
      ['rgb(250, 246, 238)', 'rgb(21, 23, 28)'][colorScheme === 'dark' ? 'reverse' : 'slice'](),
    );
  });

  it('fits a phone, with the words under the board, and lights a line that is tapped', async () => {
    const { page } = await visit(`${url}#step-${hard}`, phone);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    const [board, words] = await Promise.all(
      ['.dm-live', '.dm-commentary'].map((part) => page.locator(part).boundingBox()),
    );
    expect(words.y).toBeGreaterThan(board.y + board.height);
    const citing = story.frames[hard].lines.findIndex(({ rules }) => rules.length > 0);
    await page.locator('.dm-lines li').nth(citing).tap();
    expect(await litCells(page)).not.toEqual([]);
    await page.getByRole('button', { name: 'Next', exact: true }).tap();
    expect(await place(page)).toBe(hard + 1);
  });

  it.each(smallScreens)('shows the board and the argument together at $viewport', async (screen) => {
    const { page } = await visit(`${url}#step-${hard}`, screen);
    const hidden = async (...parts) => {
      const seen = await Promise.all(['.dm-live', '[data-action=next]', ...parts].map((part) => isInSight(page, part)));
      return seen.flatMap((isSeen, n) => (isSeen ? [] : [n]));
    };
    expect(await hidden('.dm-commentary h2')).toEqual([]);
    expect((await page.locator('.dm-live').boundingBox()).height).toBeGreaterThan(220);
    for (const line of ['.dm-lines li:last-child', '.dm-lines li:first-child']) {
      await page.locator(line).evaluate((item) => item.scrollIntoView({ block: 'nearest' }));
      expect(await hidden(line)).toEqual([]);
    }
  });

  it('never cuts a button, at any width', async () => {
    const { page } = await visit(`${url}#step-${hard}`);
    const sizes = [280, 320, 375, 520, 568, 667, 740, 800, 860].flatMap((width) =>
      [320, 900].map((height) => ({ width, height })),
    );
    for (const size of sizes) {
      await page.setViewportSize(size);
      const cut = await page
        .locator('.dm-buttons, .dm-buttons button')
        .evaluateAll((parts) =>
          parts
            .filter((part) => part.scrollWidth > part.clientWidth || part.getBoundingClientRect().right > innerWidth)
            .map((part) => part.textContent),
        );
      expect(cut, JSON.stringify(size)).toEqual([]);
    }
  });

  it('can be read with no JavaScript', async () => {
    const { page } = await visit(url, { javaScriptEnabled: false });
    const text = await page.locator('body').innerText();
    for (const { headline, lines = [] } of story.frames) {
      for (const words of [headline, ...lines.map((line) => line.text)]) expect(text).toContain(words);
    }
    expect(await page.locator('.dm-board').isVisible()).toBe(true);
  });

  it('prints as a worked solution, with boards for the hard steps, in ink even from a dark screen', async () => {
    const { page } = await visit(url, { colorScheme: 'dark' });
    await page.emulateMedia({ media: 'print' });
    await page.locator(`#${story.frames.find(({ size }) => size === trace.hardest).id} .dm-board`).waitFor();
    expect(await page.locator('#end .dm-board').isVisible()).toBe(true);
    expect(await page.locator('#viewer').isVisible()).toBe(false);
    expect(await page.evaluate(() => getComputedStyle(document.body).color)).toBe('rgb(31, 36, 48)');
  });

  it('prints the reasons of grouped steps, and a key to the marks', async () => {
    const kakuro = await exampleTrace('kakuro');
    const { page } = await visit(publish(await renderHtml(kakuro)));
    await page.emulateMedia({ media: 'print' });
    await page.locator('#transcript .dm-legend').waitFor();
    const printed = await page.locator('#transcript').innerText();
    const { frames } = tellStory(kakuro);
    expect(frames.some(({ summary }) => summary)).toBe(true);
    for (const { text } of frames.flatMap(({ lines = [] }) => lines)) expect(printed).toContain(text);
    expect(await page.locator('#transcript .dm-legend li').allInnerTexts()).toContain('found');
  });

  it('keeps very long arguments small, and still shows and prints them', async () => {
    const frame = story.frames[hard];
    const lines = Array.from({ length: 4000 }, (_, n) => ({ ...frame.lines[n % frame.lines.length] }));
    const html = await renderStory({ ...story, frames: story.frames.with(hard, { ...frame, lines }) });
    expect(Buffer.byteLength(html)).toBeLessThan(400_000);
    const { page } = await visit(`${publish(html)}#step-${hard + 1}`);
    const shown = (selector) => page.locator(`${selector} li`).allTextContents();
    expect(await shown('.dm-lines')).toEqual(story.frames[hard + 1].lines.map(({ text }) => text));
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    expect(await shown(`#step-${hard}`)).toEqual(lines.map(({ text }) => text));
  });

  it('saves the picture that the command would', async () => {
    const { page } = await visit(`${url}#step-${hard}`);
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save this board as a picture')]);
    expect(readFileSync(await download.path(), 'utf8')).toBe(renderSvg(trace, { step: hard }));
  });

  it('lists the clues that are sentences, and marks those of the step', async () => {
    const zebra = await exampleTrace('zebra');
    const { page } = await visit(publish(await renderHtml(zebra)));
    expect(await page.locator('.dm-clues li').count()).toBe(zebra.board.clues.length);
    await press(page, 'Next');
    expect(await page.locator('.dm-clues .cited').count()).toBeGreaterThan(0);
    expect(await violations(page)).toEqual([]);
  });

  it('tells a click on a line from one on the cell that it passes through', async () => {
    const looped = await traceOf(arrows);
    const { layout } = new Timeline(tellStory(looped));
    const { page } = await visit(`${publish(await renderHtml(looped))}#end`);
    const found = await page.locator('.dm-live').evaluate(
      (board, points) =>
        points.map(([x, y]) => {
          const point = new DOMPoint(x, y).matrixTransform(board.getScreenCTM());
          return Number(document.elementFromPoint(point.x, point.y).closest('[data-cell]').dataset.cell);
        }),
      layout.sites.map(({ x, y }) => [x, y]),
    );
    expect(found).toEqual([...layout.sites.keys()]);
  });

  it('shows why a puzzle has no solution', async () => {
    const none = await traceOf(rising, { total: 5 });
    const { page } = await visit(publish(await renderHtml(none)));
    await press(page, 'Next');
    expect(await page.locator('.dm-commentary h2').innerText()).toBe('No solution');
    expect(await page.locator('.dm-rules li').count()).toBe(none.conflict.length);
    expect(await violations(page)).toEqual([]);
  });

  it('draws mistakes, a heat map, a selection, and two boards side by side', async () => {
    const { numbering } = timeline.layout;
    const [printed, solved] = [timeline.layout.printed(), timeline.position(story.frames.length - 1)];
    const [first, second] = [...printed.keys()].filter((cell) => printed[cell] === null);
    const heat = printed.map((_, cell) => (cell === second ? { level: 4, label: '>12' } : null));
    const snapshot = {
      position: printed.with(first, 3),
      mistakes: [numbering.code(first, 3)],
      selected: [first],
      heat,
    };
    const compare = [printed, solved].map((position, n) => ({ position, caption: `Board ${n}` }));
    const frames = [
      { id: 'a', label: 'A', headline: 'A', snapshot },
      { id: 'b', label: 'B', headline: 'B', compare },
    ];
    const { page } = await visit(publish(await renderStory({ ...story, frames })));
    expect(await cellsWith(page, '.wrong-ring')).toEqual([first]);
    expect(await page.locator(`[data-cell="${second}"]`).textContent()).toBe('>12');
    expect(await page.locator('#viewer :is(.heat-4, .selected-ring)').count()).toBe(2);
    await press(page, 'Next');
    expect(await page.locator('.dm-live:visible').count()).toBe(2);
  });

  it("keeps a model's and a puzzle's text as text", async () => {
    const hostile = await traceOf(hostileModel, hostilePuzzle);
    const address = publish(await renderHtml(hostile));
    const { page, requests } = await visit(address);
    expect(await page.locator('h1').textContent()).toContain(HOSTILE);
    await page.keyboard.press('ArrowRight');
    await page.locator('.dm-lines li').first().hover();
    expect(await page.locator('.dm-rules').textContent()).toContain(HOSTILE);
    expect(await page.locator('.dm-live').textContent()).toContain(HOSTILE);
    await page.emulateMedia({ media: 'print' });
    await page.locator('#end .dm-board').waitFor();
    expect(await page.locator('img, script').count()).toBe(2);
    expect(requests).toEqual([address]);

    const picture = await visit(publish(renderSvg(hostile, { step: 1 }), 'svg'));
    expect(await picture.page.locator('parsererror, img, script').count()).toBe(0);
    expect(await picture.page.locator('text').allTextContents()).toContainEqual(expect.stringContaining(HOSTILE));
  });

  it('has a policy under which nothing loads and no other script runs', async () => {
    const { page, errors } = await visit(url);
    const refused = await page.evaluate(async () => {
      const directives = [];
      document.addEventListener('securitypolicyviolation', (event) => directives.push(event.effectiveDirective));
      document.body.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' }));
      await new Promise((onerror) => Object.assign(new Image(), { onerror, src: 'missing.png' }));
      await fetch('data:,text').catch(() => {});
      while (directives.length < 3) await new Promise((resolve) => setTimeout(resolve));
      return directives.sort();
    });
    expect(refused).toEqual(['connect-src', 'img-src', 'script-src-elem']);
    errors.length = 0;
  });

  it('redraws only the cells that a step changes', async () => {
    const { page } = await visit(`${url}#step-${hard}`);
    const redrawn = await page.evaluate(() => {
      const observer = new MutationObserver(() => {});
      observer.observe(document.querySelector('[data-layer=cells]'), { childList: true, subtree: true });
      document.querySelector('[data-action=next]').click();
      return observer.takeRecords().length;
    });
    expect(redrawn).toBeGreaterThan(0);
    expect(redrawn).toBeLessThan(45);
  });
});
