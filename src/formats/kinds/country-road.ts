import type { PzprFile } from '../puzzlink/layouts.js';
import { readNumberedRooms, readRoomNumbers } from '../puzzlink/rooms.js';
import { mapGrid } from '../reading.js';
import type { Contents, Kind } from './kind.js';
import { numberedRooms } from './notations.js';

export const countryRoad: Kind = {
  name: 'country-road',
  typed: numberedRooms,
  pzpr: {
    names: ['country'],
    flags: [
      {
        letter: 'e',
        word: 'country_empty',
        rule: 'a loop that need not visit every room',
        values: { emptyRooms: true },
      },
    ],
    link: (link, width, height) => readNumberedRooms(link, width, height, 1),
    file: readFile,
  },
};

/** After the lines come the cells' marks: 1 is a circle, for a cell on the loop, and 2 is a cross. */
function readFile(file: PzprFile, width: number, height: number): Contents {
  const values = readRoomNumbers(file, file.walls(height, width, 2), 1);
  const lines = file.innerEdges(height, width);
  const marks = file.played(height, width, "the cells' marks", '0');
  const grid = mapGrid(marks, (word) => file.symbol(word, { '0': null, '1': 1, '2': 0 }));
  return { values, position: { ...lines, grid } };
}
