import { wallsBetween, type Edges } from '../edges.js';
import { places, wallList, type Link } from '../puzzlink/codings.js';
import { walledRooms } from '../puzzlink/rooms.js';
import { toRows } from '../reading.js';
import type { Kind } from './kind.js';
import { rooms } from './notations.js';

export const lits: Kind = {
  name: 'lits',
  typed: rooms,
  pzpr: {
    names: ['lits'],
    flags: [{ letter: 'c' }, { letter: 'd' }],
    link: (link, width, height) => walledRooms(readWalls(link, width, height)),
    file: (file, width, height) => ({
      values: walledRooms(file.walls(height, width, 1)),
      position: { grid: file.notedShadings(height, width) },
    }),
  },
};

/** The flag `d` marks the first coding, which has a character for each cell, and `c` the one that took its place. */
function readWalls(link: Link, width: number, height: number): Edges<boolean> {
  if (!link.flags.includes('d')) return wallList(link, width, height);
  const labels = places(link, width * height, '', () => [link.take(/[\da-z]/y) || link.unexpected("a room's label")]);
  return wallsBetween(toRows(labels, width));
}
