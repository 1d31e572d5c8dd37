import { numberLink, shadedFile } from '../puzzlink/numbers.js';
import type { Kind } from './kind.js';
import { numbers } from './notations.js';

export const nurimisaki: Kind = {
  name: 'nurimisaki',
  typed: numbers,
  pzpr: { names: ['nurimisaki'], link: numberLink, file: shadedFile },
};
