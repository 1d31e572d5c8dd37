// Three cells in a line that cannot all be alike, as in Binairo.
import { cellsOf, evaluate } from '../../encode/evaluate.js';
import type { StepView } from './step-view.js';
import { distinct, type Technique } from './technique.js';

export const triples: Technique<StepView>[] = [
  {
    name: 'Pair',
    matches: (view) => [0, 2].includes(openPlace(view)),
  },
  {
    name: 'Gap',
    matches: (view) => openPlace(view) === 1,
  },
];

/** Which cell of the three is open, if the step's one rule is of this sort; otherwise −1. */
function openPlace(view: StepView): number {
  const { step, puzzle, parsedRules } = view;
  if (step.rules.length !== 1 || puzzle.rules[step.rules[0]].scope.length > 6) return -1;
  const { cells } = view;
  if (cells.length !== 3 || distinct(cells, ({ variable }) => variable) > 1) return -1;
  const { values } = cells[0].variable.domain;
  const strides = cells[0].index.map((_, axis) => cells.map(({ index }) => index[axis] - cells[0].index[axis]).join());
  if (values.length !== 2 || strides.filter((stride) => stride !== '0,0,0').join() !== '0,1,2') return -1;

  const rule = { kind: 'and', operands: parsedRules[0].body } as const;
  if (cellsOf(rule, 3)?.length !== 3) return -1;
  const given = new Float64Array(cells[2].id + 1);
  for (let mixed = 1; mixed < 7; mixed++) {
    cells.forEach(({ id }, place) => (given[id] = values[(mixed >> place) & 1]));
    if (!evaluate(rule, given)) return -1;
  }
  return cells.indexOf(view.open[0]);
}
