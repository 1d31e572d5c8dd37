// One puzzle as a booklet has it: drawn as it is printed, with its first hint, and solved.
import { drawBoard } from '../board/draw.js';
import { Layout } from '../board/layout.js';
import { UNIT } from '../board/tiling.js';
import type { NewPuzzle } from '../generate/order.js';
import { isBlank } from '../hint/blanks.js';
import { hint } from '../hint/hint.js';
import type { Compiled } from '../load/compiled.js';
import type { PositionOptions } from '../load/options.js';
import { tellHint } from '../render/answers/hint.js';
import { undrawnLines } from '../render/undrawn.js';
import { cruxOf } from '../trace/moves.js';
import { Names } from '../wording/names.js';

/** Each board is SVG markup, and all else is plain text. */
export interface Entry {
  number: number;
  kind?: string;
  rules: string[];
  grade?: string;
  /** In millimetres: the least width at which the puzzle can be read and written in. */
  room: number;
  puzzle: string;
  /** What the board does not show. */
  notes: string[];
  hint?: { board: string; where: string; technique?: string; text: string };
  /** The techniques of the hardest steps. */
  needs: string[];
  solution: string;
}

/** In millimetres: the side of a cell that a pencil needs, and the smallest type that can be read. */
const [LEAST_CELL, LEAST_TYPE] = [7, 2];

function roomFor({ width }: Layout, board: string): number {
  const sizes = [...board.matchAll(/font-size="([\d.]+)"/g)].map(([, size]) => Number(size));
  return width * sizes.reduce((most, size) => Math.max(most, LEAST_TYPE / size), LEAST_CELL / UNIT);
}

export async function typeset(
  compiled: Compiled,
  { solution, rating }: NewPuzzle,
  number: number,
  options: PositionOptions,
): Promise<Entry> {
  const first = await hint(compiled, { ...options, level: 1 });
  const { trace, step } = first;
  const { puzzle, frames } = tellHint(first);
  const [{ headline, snapshot }] = frames;
  const [labelled, plain] = [new Layout(puzzle), new Layout({ ...puzzle, unlabelled: true })];
  const crux = step && cruxOf({ ...first, step });
  // Clues that are only words speak of cells by name.
  const board = drawBoard(trace.board.clues.length > 0 ? labelled : plain, `Puzzle ${number}`);
  // Crosses and dots are a solver's own notes.
  const isNote = (cell: number, value: number): boolean =>
    plain.given(cell) < 0 && isBlank(names, trace, plain.numbering.decode(plain.numbering.code(cell, value)));
  const names = new Names(trace.variables);
  const solved = plain.numbering
    .position(solution)
    .map((value, cell) => (isNote(cell, value as number) ? null : value));
  return {
    number,
    kind: trace.kind,
    rules: [trace.description ?? '', ...(trace.notes ?? [])].filter(Boolean),
    grade: rating.grade,
    room: roomFor(plain, board),
    puzzle: board,
    notes: [...undrawnLines(trace.board), ...trace.board.clues],
    hint: crux
      ? {
          board: drawBoard(labelled, `Hint ${number}`, { position: labelled.printed(), ...snapshot }),
          where: headline,
          technique: crux.technique,
          text: crux.text,
        }
      : undefined,
    needs: (rating.hardest ?? 0) > 1 ? (rating.hardestTechniques ?? []) : [],
    solution: drawBoard(plain, `Solution ${number}`, { position: solved }),
  };
}
