import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { Layout } from '../../../src/browser/viewer.js';
import { jobs } from '../../../src/browser/worker.js';
import { packGame } from '../../../web/studio/saved/link.js';
import { arrows, bridges, pearls, walls } from '../../board/models.js';
import { describeBrowser, phone } from '../../support/browser.js';
import { hostStudio, press, see, startExample } from './site.js';

/** A row and a column from 1. A corner is half a cell from a centre. */
type Place = [number, number];

const control = { signal: new AbortController().signal, onProgress() {} };
const loop: Place[] = [
  [1, 1],
  [1, 4],
  [4, 4],
  [4, 2],
  [2, 2],
  [2, 1],
  [1, 1],
];
const lines = (page: Page) => page.locator('.game [data-cell] .edge').count();

describeBrowser('the studio, drawing', (visitor) => {
  const open = hostStudio(visitor);

  /** Opens a model's game, and gives a drag through places on its board: by finger on a phone, or else by mouse. */
  async function play(text: string, isPhone: boolean) {
    const sources = { model: { name: 'model.eprime', text }, puzzle: { name: '<puzzle>', text: '' } };
    const layout = new Layout((await jobs.open(sources, control)).story.puzzle);
    const page = await open(
      `#link/${await packGame({ title: 'Game', ...sources, undo: [], redo: [] })}`,
      isPhone ? phone : {},
    );
    const [first, second] = layout.panels[0].tiling.tiles;
    const side = second.x - first.x;
    const screen = (places: Place[]) =>
      page.locator('.game .dm-live').evaluate(
        (svg: SVGSVGElement, points) =>
          points.map(([x, y]) => new DOMPoint(x, y).matrixTransform(svg.getScreenCTM()!)).map(({ x, y }) => ({ x, y })),
        places.map(([row, column]) => [first.x + (column - 1) * side, first.y + (row - 1) * side]),
      );
    const device = await page.context().newCDPSession(page);
    async function drag(...places: Place[]) {
      const points = await screen(places);
      for (const [n, point] of points.entries()) {
        if (isPhone)
          await device.send('Input.dispatchTouchEvent', { type: n ? 'touchMove' : 'touchStart', touchPoints: [point] });
        else await page.mouse.move(point.x, point.y).then(() => n || page.mouse.down());
      }
      await (isPhone
        ? device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
        : page.mouse.up());
    }
    return { page, drag };
  }

  it.each([false, true])('draws, rubs out and finishes a loop with shading (phone: %s)', async (isPhone) => {
    const { page, drag } = await play(arrows, isPhone);
    await drag([3, 1], [3, 2], [4, 2], [4, 4], [4, 3]);
    expect(await lines(page)).toBe(3);
    await press(page, 'Check');
    await see(page, '1 mistake');
    await drag([3, 1], [3, 2]);
    expect(await lines(page)).toBe(2);
    await press(page, 'Undo');
    await press(page, 'Undo');
    expect(await lines(page)).toBe(0);
    await drag(...loop);
    expect(await lines(page)).toBe(12);
    await drag([3, 1]);
    await drag([3, 3]);
    await see(page, 'Solved');
  });

  it('builds single and double bridges by finger', async () => {
    const { page, drag } = await play(bridges, true);
    await drag([3, 4], [3, 1], [1, 1], [1, 5]);
    await press(page, 'Hint');
    await press(page, 'Tell me more');
    await drag([1, 1], [1, 5]);
    await see(page, 'Solved');
  });

  it('draws walls from corner to corner', async () => {
    const { page, drag } = await play(walls, false);
    await drag([0.5, 1.5], [2.5, 1.5], [2.5, 2.5]);
    expect(await lines(page)).toBe(3);
    await press(page, 'Check');
    await see(page, 'No mistakes');
  });

  it('draws a loop by keys', async () => {
    const { page } = await play(pearls, false);
    await page.locator('.game').waitFor();
    await page.keyboard.press('ArrowRight');
    for (const way of 'Right Right Right Down Down Down Left Left Up Up Left Up'.split(' '))
      await page.keyboard.press(`Shift+Arrow${way}`);
    await see(page, 'Solved');
  });

  it("draws along a slitherlink's edges", async () => {
    const page = await open();
    await startExample(page, 'Slitherlink');
    const edges = page.locator('.game [data-layer="edges"] > g');
    const [from, to] = [(await edges.nth(0).boundingBox())!, (await edges.nth(2).boundingBox())!];
    await page.mouse.move(from.x + 4, from.y + from.height / 2 + 4);
    await page.mouse.down();
    await page.mouse.move(to.x + to.width, to.y + to.height / 2, { steps: 5 });
    await page.mouse.up();
    expect(await lines(page)).toBe(3);
  });
});
