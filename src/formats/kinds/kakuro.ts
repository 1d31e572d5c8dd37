import { slice, type Piece } from '../lines.js';
import { places, type Link } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { cellName, filled, mapGrid, toRows, type Values } from '../reading.js';
import type { Contents, Kind } from './kind.js';

export const kakuro: Kind = {
  name: 'kakuro',
  pzpr: { names: ['kakuro'], link: readLink, file: readFile },
};

/** A black cell. A sum of 0 is none. */
interface Block {
  across: number;
  down: number;
  fail(predicate: string): never;
}

/** The model leaves out the top row and left column of clues, and has each sum on the first white cell of its run. */
function valuesOf(
  blocks: (Block | null)[],
  width: number,
): { white: number[][]; across: number[][]; down: number[][] } {
  const [across, down] = [filled(blocks.length, 0), filled(blocks.length, 0)];
  blocks.forEach((block, cell) => {
    if (!block) return;
    const place = (sums: number[], total: number, first: number, inside: boolean): void => {
      if (inside && !blocks[first]) sums[first] = total;
      else if (total) block.fail(`has the sum ${total} at ${cellName(cell, width)}, with no white cell after it`);
    };
    place(across, block.across, cell + 1, (cell + 1) % width !== 0);
    place(down, block.down, cell + width, cell + width < blocks.length);
  });
  const white = blocks.map((block) => Number(!block));
  return { white: toRows(white, width), across: toRows(across, width), down: toRows(down, width) };
}

/** The cells, and then the sums above and to the left of those that are white. */
function readLink(link: Link, width: number, height: number): Values {
  const sum = (): number => {
    const symbol = link.take(/[-\da-jA-Z]/y) || link.unexpected('a sum');
    return symbol === '-' ? 0 : parseInt(symbol, 36) + (/[A-Z]/.test(symbol) ? 10 : 0);
  };
  const blocks = places<Block | null>(link, width * height, null, () => {
    const from = link.at;
    const fail = (predicate: string): never => link.fail(predicate, from);
    const run = link.take(/[k-z]/y);
    if (run) return filled(parseInt(run, 36) - 19, null);
    return [link.skip('.') ? { down: 0, across: 0, fail } : { down: sum(), across: sum(), fail }];
  });
  const { white, across, down } = valuesOf(blocks, width);
  const edgeSum = (): number => places(link, 1, 0, () => [sum()])[0];
  for (let c = 0; c < width; c++) if (white[0][c]) down[0][c] = edgeSum();
  for (let r = 0; r < height; r++) if (white[r][0]) across[r][0] = edgeSum();
  return { white, across, down };
}

/** The grid with its top row and left column, where a block is `across,down`; then the entries, without them. */
function readFile(file: PzprFile, width: number, height: number): Contents {
  const [[, ...above], ...rows] = file.grid(height + 1, width + 1, 'the clues');
  const sum = (word: Piece): number => (word.text === '.' ? 0 : Math.max(0, file.number(word, 'a sum', -1, 45)));
  const blockOf = (word: Piece): Block | null => {
    if (word.text === '.') return null;
    const comma = word.text.indexOf(',');
    if (comma < 0) file.unexpected(word, "'.' or two sums");
    const fail = (predicate: string): never => file.fail(predicate, word);
    return { across: sum(slice(word, 0, comma)), down: sum(slice(word, comma + 1)), fail };
  };
  const { white, across, down } = valuesOf(
    rows.flatMap((row) => row.slice(1).map(blockOf)),
    width,
  );
  for (let c = 0; c < width; c++) if (white[0][c]) down[0][c] = sum(above[c]);
  for (let r = 0; r < height; r++) if (white[r][0]) across[r][0] = sum(rows[r][0]);
  const grid = mapGrid(file.entries(height, width, 9), (mark, r, c) => (white[r][c] ? mark : null));
  return { values: { white, across, down }, position: { grid } };
}
