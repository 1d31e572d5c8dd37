// Holds a puzzle's solutions against what its text claims, so that no other puzzle is solved in its place unnoticed.
import { counted, type Warn } from '../base/error.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { Claims } from '../formats/fpuzzles/fpuzzles.js';
import type { Backbone } from '../search/backbone.js';

const TEXT_ONLY = 'some of its rules may be only in its text, which Demystify does not follow';

export function checkClaims(claims: Claims, puzzle: Puzzle, backbone: Backbone | null, warn: Warn): void {
  const { span, solution, drawings, hasRules } = claims;
  const drawn = drawings.length > 0;
  if (!backbone) {
    if (solution) warn(`this puzzle comes with a solution, but as it is read it has none; ${TEXT_ONLY}`, span);
    else if (hasRules || drawn) warn(`as it is read, this puzzle has no solution; ${TEXT_ONLY}`, span);
    return;
  }
  if (backbone.open.length > 0 && (drawn || hasRules || solution)) {
    const matches =
      drawings.length === 1 ? `matches no clue (${drawings[0]})` : `match no clue (such as ${drawings[0]})`;
    const unread = drawn ? `, and ${counted(drawings.length, 'drawing')} that ${matches}` : '';
    warn(`this puzzle has several solutions${unread}; ${TEXT_ONLY}`, span);
  }
  const forced = new Set(backbone.forced);
  for (const { cell, literals } of solution ? puzzle.cells : []) {
    const [row, column] = cell.index;
    const theirs = cell.variable.name === 'grid' && solution![row - 1]?.[column - 1];
    const place = cell.variable.domain.values.indexOf(theirs || 0);
    if (!theirs || (place >= 0 && !forced.has(literals[place] ^ 1))) continue;
    const differs = `it has ${theirs} in r${row}c${column}, which the clues as they are read rule out`;
    return warn(`the solution that comes with this puzzle differs from Demystify's: ${differs}; ${TEXT_ONLY}`, span);
  }
}
