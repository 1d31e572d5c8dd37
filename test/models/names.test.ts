// Users name rules in weights, techniques and ratings, so a bundled model may gain rules but keeps these.
import { expect, it } from 'vitest';
import { modelOf } from '../formats/support.js';

const released = {
  'akari': 'clue alone lit',
  'battleships': 'rowCount columnCount shape corners notTooLong atMost atLeast',
  'binairo': 'threeAcross threeDown rowHalf columnHalf rowsDiffer columnsDiffer',
  'country-road': 'through someLine oneLoop once length border stretch inner inward beside twice tour',
  'double-minesweeper': 'clue allMines',
  'fillomino': 'size room large',
  'futoshiki': 'rowOnce columnOnce rowHas columnHas sign',
  'garam': 'equation',
  'hashi': 'island crossing oneGroup tree pair',
  'heyawake': 'roomCount across down apart onePiece someShaded spread packed',
  'hitori': 'rowOnce columnOnce apart onePiece someShaded',
  'jigsaw': 'rowOnce columnOnce rowHas columnHas regionOnce regionHas diagonalOnce diagonalHas leftovers',
  'kakurasu': 'rowTotal columnTotal',
  'kakuro': 'runSum loneSum runOnce',
  'kenken': 'rowOnce columnOnce rowHas columnHas cage cageHas',
  'killer': 'rowOnce columnOnce boxOnce rowHas columnHas boxHas diagonalOnce diagonalHas cageSum cageOnce cageHas innies outies inniesAndOuties',
  'kurodoko': 'sees apart onePiece someShaded',
  'lits': 'tetromino unlike noSquare onePiece',
  'magic-square': 'once has rowSum columnSum diagonalSum centre fourSum',
  'masyu': 'through someLine oneLoop white whiteTurn black visit',
  'minesweeper': 'clue allMines',
  'miracle': 'rowOnce columnOnce boxOnce rowHas columnHas boxHas king knight consecutive',
  'mosaic': 'clue',
  'nonogram': 'line',
  'norinori': 'roomCount domino',
  'number-hive': 'blockOnce blockHas touch',
  'nurikabe': 'size owned noSquare onePiece',
  'nurimisaki': 'noSquare onePiece someShaded cape view noCape paths',
  'shikaku': 'rectangle covered',
  'skyscrapers': 'rowOnce columnOnce rowHas columnHas view',
  'slitherlink': 'clue dot rowSides columnSides someLine oneLoop',
  'star-battle': 'rowCount columnCount regionCount apart square',
  'sudoku': 'rowOnce columnOnce boxOnce rowHas columnHas boxHas',
  'tapa': 'clue someWall noSquare onePiece',
  'tents': 'rowCount columnCount apart needsTent needsTree rowRoom columnRoom',
  'thermometers': 'rises rowCount columnCount',
  'tridoku': 'hexagonOnce hexagonHas pointOnce',
  'variant': 'rowOnce columnOnce boxOnce rowHas columnHas boxHas',
  'x-sudoku': 'rowOnce columnOnce boxOnce rowHas columnHas boxHas diagonalOnce diagonalHas',
  'x-sums': 'rowOnce columnOnce boxOnce rowHas columnHas boxHas xSum remainder',
  'yajilin': 'apart through someLine oneLoop clue outside beside spaced',
  'zebra': 'oneEach placedClue sameClue differentClue nextToClue justBeforeClue beforeClue betweenClue eitherClue',
};

it.each(Object.entries(released))('%s keeps the names of its rules', (kind, names) => {
  const { roles } = modelOf(kind);
  expect(names.split(' ').filter((name) => roles.get(name) !== 'con')).toEqual([]);
});
