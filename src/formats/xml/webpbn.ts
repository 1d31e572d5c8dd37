// A `<puzzle>` of webpbn's XML: its clues, or else the picture that they come from, and perhaps a saved grid.
import { counted, raise } from '../../base/error.js';
import { quoted } from '../lines.js';
import { COLOUR, nonogramReading, type Clue } from '../nonogram/clues.js';
import { mapGrid, type Reading } from '../reading.js';
import type { Element } from './elements.js';

type Picture = (number | null)[][];

export function readWebpbn(puzzle: Element): Reading {
  const { type = 'grid' } = puzzle.attributes;
  if (type.toLowerCase() !== 'grid') {
    raise(
      `an XML puzzle of the type ${quoted(type)} cannot be read; only webpbn's nonograms, of the type 'grid', can`,
      puzzle,
    );
  }
  const part = (name: string, wanted: string, usual?: string): Element | undefined => {
    const [first, second] = puzzle.children.filter(
      (child) => child.name === name && (child.attributes.type ?? usual)?.toLowerCase() === wanted,
    );
    return second && name === 'clues' ? raise(`this is a second set of clues for the ${wanted}`, second) : first;
  };
  const [across, down, goal, saved] = [
    part('clues', 'rows'),
    part('clues', 'columns'),
    part('solution', 'goal', 'goal'),
    part('solution', 'saved'),
  ];
  const odd = puzzle.children.find(
    ({ name, attributes }) => name === 'solution' && !/^(goal|solution|saved)$/i.test(attributes.type ?? 'goal'),
  );
  if (odd) raise("a solution's type must be 'goal', 'solution' or 'saved'", odd);

  let rows: Clue[];
  let columns: Clue[];
  if (across && down) {
    [rows, columns] = [across, down].map((clues) => cluesOf(clues, puzzle.attributes.defaultcolor ?? 'black'));
  } else if (goal && !across && !down) {
    const picture = pictureOf(goal, puzzle);
    if (picture.flat().includes(null)) raise('this goal has cells of no one colour, so it gives no clues', goal);
    const turned = picture[0].map((_, c) => picture.map((row) => row[c]));
    [rows, columns] = [picture, turned].map((lines) => lines.map((line) => runsOf(line, goal)));
  } else raise(`this puzzle has no <clues type="${across ? 'columns' : 'rows'}">`, puzzle);

  const reading = nonogramReading(rows, columns, puzzle);
  if (!saved) return reading;
  const grid = pictureOf(saved, puzzle);
  if (grid.length !== rows.length || grid[0].length !== columns.length) {
    raise(`this saved grid must have ${counted(rows.length, 'row')} of ${columns.length}, as the puzzle has`, saved);
  }
  return { ...reading, position: { grid } };
}

function cluesOf(clues: Element, usualColour: string): Clue[] {
  const only = (parent: Element, name: string): Element[] => {
    const odd = parent.children.find((child) => child.name !== name);
    if (odd || parent.text) raise(`<${parent.name}> may hold only <${name}>`, odd ?? parent);
    return parent.children;
  };
  return only(clues, 'line').map((line) => {
    const runs = only(line, 'count').map((count) => {
      if (!/^\d{1,9}$/.test(count.text)) raise(`${quoted(count.text)} is not the length of a run`, count);
      // Beside others, 0 is a blotted number.
      if (Number(count.text) === 0 && line.children.length > 1)
        raise('this run is of unknown length, which the model cannot state', count);
      return { length: Number(count.text), colour: count.attributes.color ?? usualColour, at: count };
    });
    return { runs, at: line };
  });
}

function runsOf(line: Picture[number], at: Element): Clue {
  return { runs: (line.join('').match(/1+/g) ?? []).map(({ length }) => ({ length, colour: '', at })), at };
}

/** Rows stand between bars. A cell is a colour's character, `?` for any, or those that it may be in brackets. */
function pictureOf(solution: Element, puzzle: Element): Picture {
  const image =
    solution.children.find(({ name }) => name === 'image') ?? raise('this solution has no <image>', solution);
  const characters = new Map([
    ['white', '.'],
    ['black', 'X'],
  ]);
  for (const { name, attributes } of puzzle.children) {
    if (name === 'color' && attributes.name && attributes.char) characters.set(attributes.name, attributes.char);
  }
  const background = characters.get(puzzle.attributes.backgroundcolor ?? 'white');
  const rows = image.text
    .split('|')
    .map((row) => row.match(/\[[^\]]*\]|\S/g) ?? [])
    .filter((row) => row.length > 0);
  if (rows.length === 0 || rows.some((row) => row.length !== rows[0].length))
    raise('the rows of this image must be of one length', image);
  const known = [...characters.values()];
  let ink: string | undefined;
  return mapGrid(rows, (written) => {
    const cell = written.replace(/^\[(.)\]$/, '$1');
    if (cell === '?' || cell.length > 1) return null;
    if (!known.includes(cell)) raise(`${quoted(cell)} in this image is the character of no <color>`, image);
    if (cell !== background && cell !== (ink ??= cell)) raise(COLOUR, image);
    return Number(cell !== background);
  });
}
