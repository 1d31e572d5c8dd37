import { numberLink } from '../puzzlink/numbers.js';
import type { Kind } from './kind.js';
import { numbers } from './notations.js';

export const nurikabe: Kind = {
  name: 'nurikabe',
  typed: numbers,
  pzpr: {
    names: ['nurikabe'],
    link: numberLink,
    file(file, width, height) {
      const { clues, grid } = file.shadedClues(height, width, (word) => file.clue(word, 'a clue', 1));
      return { values: { clues }, position: { grid } };
    },
  },
};
