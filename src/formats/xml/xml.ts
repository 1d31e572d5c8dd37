// The XML formats: webpbn's nonograms, and OpenSudoku's collections.
import { raise, type Source } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import { quoted } from '../lines.js';
import { MANY, type Reading } from '../reading.js';
import { parseElements, type Element } from './elements.js';
import { readOpenSudoku } from './opensudoku.js';
import { readWebpbn } from './webpbn.js';

/** By the name of a puzzle's element, which may also stand alone. */
const readers = new Map([
  ['puzzle', readWebpbn],
  ['game', readOpenSudoku],
]);

const COLLECTIONS = ['puzzleset', 'opensudoku', 'folder'];

export function readXml(source: Source, limits: Limits): Reading {
  const puzzles = puzzlesInXml(source, limits);
  if (puzzles.length > 1) raise(`this file holds ${puzzles.length} puzzles; ${MANY}`, puzzles[1]);
  const [puzzle] = puzzles;
  const read = readers.get(puzzle.name);
  if (!read) raise(`XML with ${quoted(`<${puzzle.name}>`)} cannot be read; only webpbn's and OpenSudoku's can`, puzzle);
  return read(puzzle);
}

/** At least one. An element of another name counts if it holds what a puzzle does, so that it is refused and not lost. */
export function puzzlesInXml(source: Source, limits: Limits): Element[] {
  const puzzlesIn = (element: Element): Element[] => {
    if (!COLLECTIONS.includes(element.name)) return [element];
    if (element.text) raise(`this has ${quoted(element.text)} between its elements; was a '<' lost?`, element);
    return element.children.filter(mayHoldPuzzle).flatMap(puzzlesIn);
  };
  const root = parseElements(source, limits);
  const puzzles = puzzlesIn(root);
  return puzzles.length > 0 ? puzzles : raise('this file holds no puzzle', root);
}

function mayHoldPuzzle({ name, attributes, children }: Element): boolean {
  return (
    readers.has(name) ||
    'data' in attributes ||
    children.some((child) => child.name === 'clues' || mayHoldPuzzle(child))
  );
}
