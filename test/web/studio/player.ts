// Plays a game in the studio as a person would, by mouse, by finger or by keys. It knows cells by their roles alone.
import type { Page } from 'playwright-core';
import type { Point } from '../../../src/browser/viewer.js';
import { cellToward } from '../../../web/studio/solve/edge-keys.js';
import type { GameInPlay } from '../../../web/studio/solve/game-in-play.js';
import { keysFor } from '../../../web/studio/solve/keypad.js';
import { ownersAt } from '../../../web/studio/solve/rectangles.js';

export type Device = 'mouse' | 'touch' | 'keys';

const arrows: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** `game` is the page's game as it starts. It is only read. */
export async function playerOf(page: Page, game: GameInPlay, device: Device) {
  const { layout, opened } = game;
  const touch = device === 'touch' ? await page.context().newCDPSession(page) : undefined;
  const centre = (cell: number): Point => [layout.sites[cell]!.x, layout.sites[cell]!.y];
  let selected: number | undefined;

  /** Through points of the board. With one point, it is a click or a tap. */
  async function drag(places: Point[], button: 'left' | 'right' = 'left') {
    const points = await page.locator('.game .dm-live').evaluate(
      (svg: SVGSVGElement, all) => {
        svg.scrollIntoView({ block: 'nearest' });
        return all
          .map(([x, y]) => new DOMPoint(x, y).matrixTransform(svg.getScreenCTM()!))
          .map(({ x, y }) => ({ x, y }));
      },
      places.map(([x, y]) => [x, y]),
    );
    for (const [n, point] of points.entries()) {
      if (touch)
        await touch.send('Input.dispatchTouchEvent', { type: n ? 'touchMove' : 'touchStart', touchPoints: [point] });
      else await page.mouse.move(point.x, point.y).then(() => n || page.mouse.down({ button }));
    }
    await (touch?.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] }) ?? page.mouse.up({ button }));
  }

  /** By the fewest arrows. The first arrow selects the first edge, or else the first cell. */
  async function walkTo(goal: number) {
    if (selected === undefined) await page.keyboard.press('ArrowRight');
    const [cells, edges] = layout.layers();
    const ways = new Map<number, string[]>([[selected ?? edges[0] ?? cells[0], []]]);
    for (const [cell, way] of ways) {
      for (const [key, direction] of Object.entries(arrows)) {
        const next = cellToward(layout, cell, direction);
        if (!ways.has(next)) ways.set(next, [...way, key]);
      }
    }
    if (!ways.has(goal)) throw new Error(`no arrows lead to ${layout.numbering.cellName(goal)}`);
    for (const key of ways.get(goal)!) await page.keyboard.press(key);
    selected = goal;
  }

  async function rectangle(from: number, to: number) {
    if (device !== 'keys') return drag([...new Set([from, to])].map(centre));
    await walkTo(from);
    if (from === to) return page.keyboard.press('Space');
    for (const [axis, key] of ['ArrowRight', 'ArrowDown'].entries()) {
      for (; centre(selected!)[axis] < centre(to)[axis]; selected = cellToward(layout, selected!, arrows[key])) {
        await page.keyboard.press(`Shift+${key}`);
      }
    }
  }

  /** Writes a value that is not a blank in an empty cell. */
  async function write(cell: number, value: number) {
    const [site, keys] = [layout.sites[cell]!, keysFor(layout, cell, value)];
    if (device === 'keys') return walkTo(cell).then(() => page.keyboard.type(keys));
    if (site.kind === 'edge') {
      for (let stroke = 0; stroke < Number(keys); stroke++) await drag(site.ends);
      return;
    }
    await drag([centre(cell)]);
    if (game.isBinary(cell)) return;
    if (device === 'mouse') await page.keyboard.type(keys);
    else await page.locator('.keypad').getByRole('button', { name: keys, exact: true }).tap();
  }

  /** What must be written: each cell whose value is neither given nor a blank. */
  const moves = opened.forced.flatMap((value, cell): [number, number][] =>
    typeof value === 'number' && layout.shows(cell) && !game.isLocked(cell) && !game.isBlank(cell, value)
      ? [[cell, value]]
      : [],
  );

  async function solve() {
    if (!ownersAt(layout, moves[0][0])) for (const move of moves) await write(...move);
    else {
      for (const value of new Set(moves.map(([, each]) => each))) {
        await rectangle(opened.forced.indexOf(value), opened.forced.lastIndexOf(value));
      }
    }
  }

  return { centre, drag, rectangle, write, moves, solve };
}
