// One puzzle as a booklet has it: drawn as it is printed, with its first hint, and solved.
import { drawLayers } from '../board/draw.js';
import { Layout } from '../board/layout.js';
import type { Snapshot } from '../board/snapshot.js';
import type { RatedPuzzle } from '../generate/order.js';
import { isBlank } from '../hint/blanks.js';
import { hint } from '../hint/hint.js';
import type { Compiled } from '../load/compiled.js';
import type { PositionOptions } from '../load/options.js';
import { tellHint } from '../render/answers/hint.js';
import { undrawnLines } from '../render/undrawn.js';
import { cruxOf } from '../trace/moves.js';
import { Names } from '../wording/names.js';
import type { Drawing } from './frame.js';

export interface Entry {
  number: number;
  kind?: string;
  rules: string[];
  grade?: string;
  puzzle: Drawing;
  /** What the board does not show. */
  notes: string[];
  hint?: { board: Drawing; where: string; technique?: string; text: string };
  /** The techniques of the hardest steps. */
  needs: string[];
  solution: Drawing;
}

export async function entryOf(
  compiled: Compiled,
  { solution, rating }: RatedPuzzle,
  number: number,
  options: PositionOptions,
): Promise<Entry> {
  const first = await hint(compiled, { ...options, level: 1 });
  const { trace, step } = first;
  const { puzzle, frames } = tellHint(first);
  const [{ headline, snapshot }] = frames;
  const [labelled, plain] = [new Layout(puzzle), new Layout({ ...puzzle, unlabelled: true })];
  const crux = step && cruxOf({ ...first, step });
  const names = new Names(trace.variables);
  // Crosses and dots are a solver's own notes.
  const isNote = (cell: number, value: number): boolean =>
    plain.given(cell) < 0 && isBlank(names, trace, plain.numbering.decode(plain.numbering.code(cell, value)));
  const solved = plain.numbering
    .position(solution)
    .map((value, cell) => (isNote(cell, value as number) ? null : value));
  return {
    number,
    kind: trace.kind,
    rules: [trace.description ?? '', ...(trace.notes ?? [])].filter(Boolean),
    grade: rating.grade,
    // Clues that are only words speak of cells by name.
    puzzle: drawDrawing(trace.board.clues.length > 0 ? labelled : plain, { position: plain.printed() }),
    notes: [...undrawnLines(trace.board), ...trace.board.clues],
    hint: crux
      ? {
          board: drawDrawing(labelled, { position: labelled.printed(), ...snapshot }),
          where: headline,
          technique: crux.technique,
          text: crux.text,
        }
      : undefined,
    needs: (rating.hardest ?? 0) > 1 ? (rating.hardestTechniques ?? []) : [],
    solution: drawDrawing(plain, { position: solved }),
  };
}

function drawDrawing(layout: Layout, snapshot: Snapshot): Drawing {
  const sites = layout.sites.filter((site) => site !== undefined);
  const left = sites.reduce((least, { x }) => Math.min(least, x), layout.width);
  const top = sites.reduce((least, { y }) => Math.min(least, y), layout.height);
  return { layers: drawLayers(layout, snapshot), reach: [left, top, layout.width - left, layout.height - top] };
}
