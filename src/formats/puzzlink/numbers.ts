// The types whose puzzle is one grid of numbers from 1.
import type { Contents } from '../kinds/kind.js';
import type { Values } from '../reading.js';
import { clueGrid, type Link } from './codings.js';
import type { PzprFile } from './layouts.js';

export function numberLink(link: Link, width: number, height: number): Values {
  return { clues: clueGrid(link, width, height, 1) };
}

/** The numbers, and then the player's shading. */
export function shadedFile(file: PzprFile, width: number, height: number): Contents {
  return { values: { clues: file.clues(height, width, 1) }, position: { grid: file.notedShadings(height, width) } };
}
