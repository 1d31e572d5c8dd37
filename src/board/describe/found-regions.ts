// The role `regions`, for a variable whose values divide the grid.
import type { FoundRegions } from '../../trace/board.js';
import type { BoardBuilder } from './builder.js';
import { blanks, cannotDraw, choose, type Show } from './show.js';

export function foundRegions(builder: BoardBuilder, show: Show): void {
  const found: FoundRegions = { type: 'found-regions' };
  for (const word of show.words) found[choose(word, ['small', 'sized', 'rectangles'] as const, show.role)] = true;
  const name = show.options.get('of');
  if (name !== undefined) {
    const isBlank = blanks(show, '-1');
    const clues = builder.grid({ ...show, name, options: new Map([['on', show.name]]) });
    const owners = clues.flatMap((clue, tile) => (isBlank(clue) ? [] : [tile]));
    const { length } = builder.variables[builder.variable(show.name)].domain.values;
    if (owners.length !== length) cannotDraw(`'${name}' has ${owners.length} clues for ${length} values`);
    Object.assign(found, { small: true, owners });
  } else if (found.rectangles) cannotDraw("'rectangles' needs of=, to name the clues that own them");
  builder.panel(show, show.name).decorations.push(found);
}
