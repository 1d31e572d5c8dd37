// The types whose boards are cut into rooms, with perhaps a number in each.
import { pairsWhere, roomsOf, secondNumber, type Edges } from '../edges.js';
import { EMPTY, filled, mapGrid, toRows, type Values } from '../reading.js';
import { hexList, wallList, type Link } from './codings.js';
import type { PzprFile } from './layouts.js';

/** A map cannot tell of a wall that has one room on both sides. Where there is one, all the walls are given too. */
export function walledRooms(walls: Edges<boolean>): Values & { rooms: number[][] } {
  const rooms = roomsOf(walls);
  const cells = rooms.flat();
  const hasInner = pairsWhere(walls, Boolean).some(([a, b]) => cells[a] === cells[b]);
  return { rooms, ...(hasInner && { bordersRight: walls.right, bordersBelow: walls.below }) };
}

/** The walls, and then a number for each room. It stands in the top cell of the room's first column. */
export function readNumberedRooms(link: Link, width: number, height: number, least: number): Values {
  const values = walledRooms(wallList(link, width, height));
  const corners: number[] = [];
  for (let c = 0; c < width; c++) values.rooms.forEach((row, r) => (corners[row[c] - 1] ??= r * width + c));
  const clues = filled(width * height, EMPTY);
  hexList(link, corners.length, "a room's number", least).forEach((clue, room) => (clues[corners[room]] = clue));
  return { ...values, clues: toRows(clues, width) };
}

/** The same in a file, where any cell may have the number. */
export function readRoomNumbers(file: PzprFile, walls: Edges<boolean>, least: number): Values {
  const values = walledRooms(walls);
  const { rooms } = values;
  const words = file.grid(rooms.length, rooms[0].length, 'the numbers');
  const clues = mapGrid(words, (word) => file.clue(word, "a room's number", least));
  const second = secondNumber(rooms, clues);
  return second ? file.fail('has a second number in one room', words[second[0]][second[1]]) : { ...values, clues };
}
