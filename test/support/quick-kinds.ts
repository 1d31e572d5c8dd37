// A test that is too slow to run on every kind takes these in `npm test`, and the others in the long suite.
import { bundledNames } from '../../src/load/bundled.js';

/** Digits, pictures, lines on edges and lines between cells. */
export const quickKinds = ['sudoku', 'tents', 'slitherlink', 'hashi'];

export const otherKinds = bundledNames.map(({ name }) => name).filter((name) => !quickKinds.includes(name));
