// One rule that gives the sum, product, difference or quotient of some cells: a cage, or a kakuro's run.
import { cellsOf, evaluate } from '../../encode/evaluate.js';
import type { Formula, Term } from '../../ground/formula.js';
import type { Cell } from '../../ground/instance.js';
import { hasCandidates, isKind, partsOf, type Candidate } from './rule-index.js';
import type { StepView } from './step-view.js';
import type { Technique } from './technique.js';

/** The partial fillings that may be tried for one step. */
const MOST_FILLINGS = 3000;

export const cages: Technique<StepView>[] = [
  {
    name: 'Last cell',
    matches: (view) => targetOf(view) !== undefined && view.open.length === 1,
  },
  {
    name: 'Only combination',
    matches: (view) => {
      const combination = onlyCombination(view);
      return combination !== undefined && view.removed.some(({ value }) => !combination.includes(value));
    },
  },
];

/** The term that the step's one rule sets equal to a number, and that number. */
function targetOf(view: StepView): { term: Term; total: number } | undefined {
  const { parsedRules } = view;
  if (parsedRules.length !== 1 || !parsedRules[0].isBroad) return undefined;
  for (const part of parsedRules[0].body.flatMap(partsOf)) {
    if (!isKind(part, 'equal') || typeof part.right !== 'number' || !isArithmetic(part.left)) continue;
    const cells = cellsOf(part.left, view.cells.length);
    if (cells && cells.length > 1 && cells.length === view.cells.length) {
      return { term: part.left, total: part.right };
    }
  }
  return undefined;
}

function isArithmetic(term: Term): boolean {
  if (isKind(term, 'cell')) {
    // Cages lie on a grid and hold numbers: these are not places in a queue, or counts of 0, 1 or 2.
    const { indices, domain } = term.variable;
    return hasCandidates(term) && indices.length === 2 && domain.type === 'int' && domain.values.at(-1)! > 2;
  }
  if (isKind(term, 'times')) return isArithmetic(term.left) && isArithmetic(term.right);
  if (isKind(term, 'abs')) return isKind(term.operand, 'sum') && term.operand.operands.every(isArithmetic);
  return isKind(term, 'sum') && term.weights.every((weight) => weight === 1) && term.operands.every(isArithmetic);
}

/** The values that the open cells take, if those are the same in every way of meeting the rule. */
function onlyCombination(view: StepView): number[] | undefined {
  const target = targetOf(view);
  if (!target) return undefined;
  const { cells, open, parsedRules } = view;
  const rule: Formula = { kind: 'and', operands: parsedRules[0].body };
  if (!cellsOf(rule, cells.length)) return undefined;
  const values = new Float64Array(cells.at(-1)!.id + 1);
  const options = cells.map((cell) => view.left(cell));
  const isSum = isKind(target.term, 'sum') && target.term.operands.length === cells.length;
  const clash = (a: Candidate, b: Candidate): boolean =>
    a.value === b.value && parsedRules[0].clashes.some((set) => set.includes(a) && set.includes(b));

  /** Whether the sum can still be met, where the cells from `next` on are to come. */
  const isInReach = (next: number): boolean => {
    const extreme = (end: number): number => {
      for (const left of options.slice(next)) values[left[0].cell.id] = left.at(end)!.value;
      return evaluate(target.term, values);
    };
    return extreme(0) <= target.total && extreme(-1) >= target.total;
  };
  const valueOf = ({ id }: Cell): number => values[id];
  let fillingsLeft = MOST_FILLINGS;
  let found: number[] | undefined;
  /** Whether all the ways to complete `chosen` that meet the rule use the same values. False if there are too many. */
  const hasOneCombination = (chosen: Candidate[]): boolean => {
    if (fillingsLeft-- === 0) return false;
    if (isSum && !isInReach(chosen.length)) return true;
    if (chosen.length === cells.length) {
      if (!evaluate(rule, values)) return true;
      const combination = open.map(valueOf).sort((a, b) => a - b);
      return (found ??= combination).join() === combination.join();
    }
    return options[chosen.length].every((option) => {
      values[option.cell.id] = option.value;
      return chosen.some((other) => clash(other, option)) || hasOneCombination([...chosen, option]);
    });
  };
  return hasOneCombination([]) ? found : undefined;
}
