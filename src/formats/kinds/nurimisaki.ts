import type { Kind } from './kind.js';
import { circledClues } from './kurodoko.js';

export const nurimisaki: Kind = { name: 'nurimisaki', pzpr: { names: ['nurimisaki'], ...circledClues } };
