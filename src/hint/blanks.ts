// Values that a player need not write in, such as the grass round a tent.
import { emptyPictures } from '../board/pictures.js';
import type { Fact, Trace } from '../trace/trace.js';
import type { Variables } from '../trace/variables.js';

const EDGES = ['horizontal', 'vertical', 'lattice', 'lines', 'borders'];

/** Whether a value is drawn as nothing, is no line, or only says on which side of a loop its cell lies. */
export function isBlank(variables: Variables, { board }: Pick<Trace, 'board'>, fact: Fact): boolean {
  const variable = variables.variables.findIndex(({ name }) => name === fact.var);
  const picture = board.variables[variable]?.pictures?.[variables.placeOf(fact)] ?? '';
  if (picture === 'open' || emptyPictures.includes(picture)) return true;
  return board.panels.some(({ layers, decorations }) => {
    const placement = layers.find((layer) => layer.variable === variable)?.placement;
    if (placement === undefined) return false;
    return EDGES.includes(placement) ? Number(fact.value) === 0 : decorations.some(({ type }) => type === 'loop');
  });
}
