import { describe } from 'vitest';
import { otherKinds } from '../support/quick-kinds.js';
import { testDrawing } from './drawing.js';

describe.each(otherKinds)('%s', testDrawing);
