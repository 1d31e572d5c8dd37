import { it } from 'vitest';
import { otherKinds } from '../../support/quick-kinds.js';
import { playByHints } from './game-in-play.js';

it.each(otherKinds)('plays %s to the end by hints, and undoes it all', playByHints);
