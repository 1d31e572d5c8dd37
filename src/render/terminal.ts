// A board in characters, for a terminal.
import { regionsOf } from '../board/found-regions.js';
import type { Layout } from '../board/layout.js';
import { holds } from '../board/numbering.js';
import { Painter } from '../board/painter.js';
import type { Snapshot } from '../board/snapshot.js';
import type { Passage } from '../trace/passage.js';
import type { Trace } from '../trace/trace.js';
import { Canvas } from './canvas.js';
import { listEdges, listFigures } from './listed.js';
import { PanelText } from './panel-text.js';
import { tellStory } from './story.js';
import { Timeline } from './timeline.js';

/**
 * Gives a function that draws, as lines of text, the board at `passages[place]` with that passage marked on it; at
 * `passages.length`, the final board; at −1, where no passage tells the givens, the board at the start.
 * It gives no lines where the board is wider than `columns`.
 */
export function terminalBoards(
  trace: Trace,
  passages: readonly Passage[],
  { colour, columns = 100 }: { colour: boolean; columns?: number },
): (place: number) => string[] {
  let timeline: Timeline | undefined;
  return (place) => {
    timeline ??= new Timeline(tellStory(trace, {}, [...passages]));
    const frame = passages[0]?.kind === 'givens' ? place : place + 1;
    return drawInText(timeline.layout, timeline.snapshot(frame), { colour, columns, listed: frame === 0 });
  };
}

interface BoardTextOptions {
  colour: boolean;
  columns: number;
  /** Say what the marks mean. */
  keyed?: boolean;
  /** List the clues that cannot be drawn in characters. By default, they go with the key. */
  listed?: boolean;
}

/** No lines where the board is wider than `columns`. */
export function drawInText(
  layout: Layout,
  snapshot: Snapshot,
  { colour, columns, keyed = true, listed = keyed }: BoardTextOptions,
): string[] {
  const painter = new Painter(layout, snapshot);
  for (const candidates of [true, false]) {
    const canvases = layout.panels.map((panelLayout) => new PanelText(panelLayout, painter, candidates).draw());
    if (canvases.some(({ width }) => width > columns)) continue;
    const lines = canvases.flatMap((canvas, n) => [...(n ? [''] : []), ...canvas.lines(colour)]);
    const isUnsure = layout.layers()[0].length > 0 && lines.some((line) => /\S\?/.test(line));
    const key = keyed && [keyTo(painter), isUnsure ? '? not yet settled' : ''].filter(Boolean).join('   ');
    const figures = listed ? layout.panels.flatMap((panelLayout) => listFigures(panelLayout, painter)) : [];
    const list = new Canvas();
    const entries = [...figures, ...listEdges(painter)];
    entries.forEach((entry, row) => list.write(0, row, [[entry, 'plain']]));
    return [...lines, ...(key && lines.length ? [key] : []), ...(entries.length ? list.lines(false) : [])];
  }
  return [];
}

/** What the marks of a step mean. */
function keyTo(painter: Painter): string {
  const { layout, snapshot, values } = painter;
  const { numbering, sites } = layout;
  const entries = (snapshot.deductions ?? []).map((code): string => {
    const cell = numbering.cell(code);
    const site = sites[cell];
    if (painter.isManyValued(cell)) return '━ ┃ one found   ▬ ▮ two found   X none   ╌ ╎ at least one';
    if (site?.kind === 'edge') return site.style === 'line' ? '━ ┃ X found' : '═ ║ X found';
    if (!site || !layout.shows(cell) || site.panelLayout.panel.style === 'dots') return '';
    return holds(code) ? '( ) found' : values[cell] < 0 || site.kind === 'logic' ? '- ruled out' : '';
  });
  if (entries.length && layout.panels.some((panelLayout) => regionsOf(panelLayout)?.owners)) {
    entries.push('↑ belongs to a clue that way');
  }
  for (const code of snapshot.mistakes ?? []) {
    const kind = sites[numbering.cell(code)]?.kind;
    if (kind === 'tile' || (kind === 'edge' && holds(code))) entries.push(holds(code) ? '! wrong' : '+ wrongly erased');
  }
  return [...new Set(entries)].filter(Boolean).sort().join('   ');
}
