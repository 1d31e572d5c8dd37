// One rule that gives the sum, product, difference or quotient of some cells: a cage, or a kakuro's run.
import { cellsOf, evaluate } from '../../encode/evaluate.js';
import type { Formula, Term } from '../../ground/formula.js';
import type { Cell } from '../../ground/instance.js';
import { hasCandidates, isKind, partsOf, type Candidate } from './rule-index.js';
import type { StepView } from './step-view.js';
import { pairwise, type Technique } from './technique.js';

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
  {
    name: 'Sum limits',
    matches: (view) => explainsAll(view, isOutOfReach),
  },
  {
    name: 'Factors',
    matches: (view) => explainsAll(view, isNoFactor),
  },
  {
    name: 'No partner',
    matches: (view) => explainsAll(view, () => view.open.length === 2),
  },
];

interface Target {
  term: Term;
  total: number;
}

/** Whether `reason` holds of all that a cage's step crosses off, repeats of its placed values aside. */
function explainsAll(view: StepView, reason: (view: StepView, target: Target, gone: Candidate) => boolean): boolean {
  const target = targetOf(view);
  if (!target) return false;
  const placed = placedIn(view);
  const gone = view.removed.filter((one) => !placed.some((other) => clashIn(view, one, other)));
  return gone.length > 0 && gone.every((one) => reason(view, target, one));
}

function placedIn(view: StepView): Candidate[] {
  return view.cells.map((cell) => view.left(cell)).flatMap((left) => (left.length === 1 ? left : []));
}

function clashIn({ parsedRules }: StepView, a: Candidate, b: Candidate): boolean {
  return a.value === b.value && parsedRules[0].clashes.some((set) => set.includes(a) && set.includes(b));
}

/** Whether the sum is too large even with the other cells at their least, or too small with them at their most. */
function isOutOfReach(view: StepView, { term, total }: Target, gone: Candidate): boolean {
  if (!isKind(term, 'sum') || !term.operands.every((operand) => isKind(operand, 'cell'))) return false;
  const fixed = [gone, ...placedIn(view)];
  const options = view.open
    .filter((cell) => cell !== gone.cell)
    .map((cell) => view.left(cell).filter((one) => !fixed.some((other) => clashIn(view, one, other))));
  if (options.some((left) => left.length === 0)) return false;
  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  const rest = total - term.constant - sum(fixed.map(({ value }) => value));
  if (rest < sum(options.map((left) => left[0].value))) return true;
  if (rest > sum(options.map((left) => left.at(-1)!.value))) return true;

  const all = options.flat();
  if (!pairwise(all, (a, b) => a.value !== b.value || clashIn(view, a, b))) return false;
  const values = [...new Set(all.map(({ value }) => value))].sort((a, b) => a - b);
  return rest < sum(values.slice(0, options.length)) || rest > sum(values.slice(-options.length));
}

/** Whether it does not divide what the placed values leave of a product. */
function isNoFactor(view: StepView, { term, total }: Target, gone: Candidate): boolean {
  const isProduct = (part: Term): boolean =>
    isKind(part, 'cell') || (isKind(part, 'times') && isProduct(part.left) && isProduct(part.right));
  const product = placedIn(view).reduce((so, { value }) => so * value, gone.value);
  return isProduct(term) && total !== 0 && total % product !== 0;
}

/** The term that the step's one rule sets equal to a number, and that number. */
function targetOf(view: StepView): Target | undefined {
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
      return chosen.some((other) => clashIn(view, other, option)) || hasOneCombination([...chosen, option]);
    });
  };
  return hasOneCombination([]) ? found : undefined;
}
