import { roomsOf } from '../edges.js';
import { wallList } from '../puzzlink/codings.js';
import type { Kind } from './kind.js';
import { rooms } from './notations.js';

/** A wall inside a room changes nothing here. */
export const norinori: Kind = {
  name: 'norinori',
  typed: rooms,
  pzpr: {
    names: ['norinori'],
    link: (link, width, height) => ({ rooms: roomsOf(wallList(link, width, height)) }),
    file: (file, width, height) => ({
      values: { rooms: roomsOf(file.walls(height, width, 1)) },
      position: { grid: file.notedShadings(height, width) },
    }),
  },
};
