import { counted } from '../../base/error.js';
import type { Cursor } from '../cursor.js';
import { makeEdges, type Edges } from '../edges.js';
import { clueGrid } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { EMPTY, mapGrid, setVariant, type Mark, type Marks, type Reading, type Values } from '../reading.js';
import { describe, size, symbolGrid } from '../tatham/codings.js';
import { Board, eachChange, type Player } from '../tatham/moves.js';
import type { Contents, Kind } from './kind.js';
import { numbers } from './notations.js';

export const hashi: Kind = {
  name: 'hashi',
  typed: numbers,
  pzpr: {
    names: ['hashi', 'hashikake', 'bridges'],
    link: (link, width, height) => ({ clues: clueGrid(link, width, height, 1, 8) }),
    file: readFile,
  },
  tatham: { title: 'Bridges', caseMatters: true, id: readId, start, isLikely: (_, id) => /^\w+m\d/i.test(id) },
};

/** The most bridges between two islands, unless a game says otherwise. */
const USUAL_MOST = 2;

function readFile(file: PzprFile, width: number, height: number): Contents {
  const clues = file.clues(height, width, 1, 8);
  const drawn = file.innerEdges(height, width, { '0': null, '1': 1, '2': 2, '-1': 0 });
  return { values: { clues }, position: positionOf(clues, drawn as Edges<number | null>, USUAL_MOST) };
}

function readId(id: Cursor): Reading {
  const [width, height] = size(id);
  id.take(/(i\d+)?(e\d+)?/y);
  const most = id.skip('m') ? id.number('the most bridges between two islands', 1, 4) : USUAL_MOST;
  const noLoops = id.skip('l');
  describe(id, /(d\d+)?/y);
  const clues = symbolGrid(id, width, height, '123456789ABCDEFG'.slice(0, 4 * most), EMPTY);
  const reading = { kind: 'hashi', values: { clues }, span: id.piece };
  if (most !== USUAL_MOST)
    setVariant(reading, `at most ${counted(most, 'bridge')} between two islands`, { mostBridges: most });
  if (noLoops) setVariant(reading, 'bridges that form no loop', { noLoops });
  return reading;
}

/**
 * `drawn` has, for each edge between cells, the bridges over it, or 0 for a cross. The model keeps them at the island
 * that they leave. A player may yet add to those drawn, unless an island at one end has all that it needs.
 */
function positionOf(clues: number[][], drawn: Edges<number | null>, most: number): Marks {
  const isFull = (r: number, c: number): boolean => {
    const around = [drawn.right[r][c - 1], drawn.right[r][c], drawn.below[r - 1]?.[c], drawn.below[r]?.[c]];
    return around.reduce((sum: number, count) => sum + (count ?? 0), 0) === clues[r][c];
  };
  const marks = (edges: (number | null)[][], down: number, across: number): Mark[][] =>
    mapGrid(clues, (clue, r, c): Mark => {
      // A line that starts in open water counts as its first cell's, and so is wrong.
      if (clue === EMPTY) return (!edges[r - down]?.[c - across] && edges[r]?.[c]) || null;
      const counts: number[] = [];
      let [i, j] = [r, c];
      do {
        counts.push(edges[i]?.[j] ?? -1);
        [i, j] = [i + down, j + across];
      } while (clues[i]?.[j] === EMPTY);
      const count = Math.max(...counts);
      if (count <= 0) return count === 0 ? 0 : null;
      if (count === most || isFull(r, c) || (clues[i]?.[j] !== undefined && isFull(i, j))) return count;
      return Array.from({ length: most - count + 1 }, (_, more) => count + more);
    });
  return { right: marks(drawn.right, 0, 1), below: marks(drawn.below, 1, 0) };
}

/**
 * `L` sets the bridges between two islands, and `N` flips the mark that they have none. `M` only ticks an island off.
 */
function start(values: Values): Player {
  const clues = values.clues as number[][];
  const most = (values.mostBridges ?? USUAL_MOST) as number;
  const board = new Board(mapGrid(clues, () => false));
  const { width, height } = board;
  const islands = clues.flat();
  const drawn = makeEdges<number | null>(width, height, () => null);
  const change = (move: Cursor): void => {
    const from = move.at;
    const action = move.take(/[LNMS]/y) || move.unexpected('L, N, M or S');
    if (action === 'S') return;
    const island = board.cell(move);
    if (action === 'M') return;
    move.expect(',', 'a second island');
    const [first, last] = [island, board.cell(move)].sort((a, b) => a - b);
    const isAcross = last - first < width - (first % width);
    const [edges, step] = isAcross ? [drawn.right, 1] : [drawn.below, width];
    if (first === last || (last - first) % step !== 0 || islands[first] === EMPTY || islands[last] === EMPTY) {
      move.fail('does not join two islands in one row or column', from);
    }
    if (action === 'L') move.expect(',', 'a number of bridges');
    const count = action === 'L' ? move.number('a number of bridges', 0, most) : undefined;
    for (let cell = first; cell < last; cell += step) {
      const [row, c] = [edges[Math.floor(cell / width)], cell % width];
      if (count === undefined) row[c] = row[c] === null ? 0 : row[c] || null;
      else row[c] = count || (row[c] === 0 ? 0 : null);
    }
  };
  return { play: (move) => eachChange(move, () => change(move)), position: () => positionOf(clues, drawn, most) };
}
