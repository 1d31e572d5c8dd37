import type { Kind } from './kind.js';
import { circledClues } from './kurodoko.js';
import { numbers } from './notations.js';

export const nurimisaki: Kind = { name: 'nurimisaki',
  typed: numbers, pzpr: { names: ['nurimisaki'], ...circledClues } };
