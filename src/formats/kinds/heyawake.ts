import { readNumberedRooms, readRoomNumbers } from '../puzzlink/rooms.js';
import type { Kind } from './kind.js';
import { numberedRooms } from './notations.js';

export const heyawake: Kind = {
  name: 'heyawake',
  typed: numberedRooms,
  pzpr: {
    names: ['heyawake', 'heyawacky'],
    link: (link, width, height) => readNumberedRooms(link, width, height, 0),
    file: (file, width, height) => ({
      values: readRoomNumbers(file, file.walls(height, width, 1), 0),
      position: { grid: file.notedShadings(height, width) },
    }),
  },
};
