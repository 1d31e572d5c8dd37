// A rule that counts: the count is reached, there is just room for it, or one cell decides it.
import { isCell } from '../../encode/evaluate.js';
import type { Formula, Term } from '../../ground/formula.js';
import type { Cell } from '../../ground/instance.js';
import { Candidates, has, type Claim } from './candidates.js';
import { finding, type Finder } from './finding.js';
import { negated, truthOf, type Linear } from './reading.js';
import type { Tally } from './reason.js';

/** Something that is counted: a fact, or several that must all hold. */
export interface Counted {
  formula: Formula;
  cells: readonly Cell[];
}

/** A count as it stands, and what is counted. */
export interface Counting {
  counted: Counted[];
  tally: Tally<Claim>;
}

function countedIn(term: Term): Counted | undefined {
  if (isCell(term)) {
    const isBit = term.variable.domain.values.join() === '0,1';
    return isBit ? { formula: { kind: 'equal', left: term, right: 1 }, cells: [term] } : undefined;
  }
  if (typeof term !== 'object' || term.kind !== 'toInt') return undefined;
  const formula = term.operand;
  const facts =
    typeof formula === 'object' && (formula.kind === 'and' || formula.kind === 'or') ? formula.operands : [formula];
  const cells = facts.map(decider);
  return cells.every((cell) => cell !== undefined) ? { formula, cells } : undefined;
}

/** The one cell that decides a formula, with no arithmetic. */
function decider(formula: Formula): Cell | undefined {
  const atom = typeof formula === 'object' && formula.kind === 'not' ? formula.operand : formula;
  if (typeof atom !== 'object') return undefined;
  if (isCell(atom)) return atom;
  const sides =
    atom.kind === 'in'
      ? [atom.operand]
      : atom.kind === 'equal' || atom.kind === 'atMost'
        ? [atom.left, atom.right]
        : [];
  const [cell, ...others] = sides.filter((side) => typeof side !== 'number');
  return isCell(cell) && others.length === 0 ? cell : undefined;
}

/** The counts that a linear constraint makes: its own, or each of two that it matches. */
export function countingsOf(linear: Linear, candidates: Candidates): Counting[] {
  const all = linear.terms.map(({ term, weight }) => (Math.abs(weight) === 1 ? countedIn(term) : undefined));
  if (all.includes(undefined)) return [];
  const isMatched = linear.terms.some(({ weight }) => weight < 0);
  return (isMatched ? [linear, negated(linear)] : [linear]).map(({ terms, least, most, values }) => {
    const [ours, theirs] = [1, -1].map((sign) => {
      const counted = all.filter((_, at) => terms[at].weight === sign) as Counted[];
      const truths = counted.map(({ formula }) => truthOf(formula, candidates));
      const found = truths.filter(Boolean).length;
      return { counted, found, open: truths.filter((truth) => truth === undefined).length };
    });
    const { counted, found, open } = ours;
    const isAllowed = (total: number): boolean =>
      total - theirs.found >= least &&
      total - theirs.found - theirs.open <= most &&
      (isMatched || (values?.includes(total) ?? true));
    const totals = [...Array(counted.length + 1).keys()].filter(isAllowed);
    return { counted, tally: { form: 'tally', found, open, totals, ...(isMatched && { isMatched }) } };
  });
}

/** The one value that makes a cell count, if there is just one. */
function exampleOf({ formula, cells: [cell] }: Counted): Claim | undefined {
  const values = cell.variable.domain.values.filter((value) => truthOf(formula, new Candidates(() => [value])));
  return values.length === 1 ? has(cell, values[0]) : undefined;
}

export const findTally: Finder = ({ linears, candidates }, targets) =>
  linears
    .flatMap((linear) => countingsOf(linear, candidates))
    .flatMap(({ counted, tally }) => {
      const { found, open, totals, isMatched } = tally;
      const misses = (least: number, most: number): boolean => !totals.some((n) => n >= least && n <= most);
      const isBroken = misses(found, found + open);
      // A count that is broken already says nothing of one cell more than of another.
      if (isBroken && targets.length > 0) return [];
      const shown = counted.find(({ cells }) => cells.length === 1 && cells[0].variable.role === 'var');
      const example = shown && !isMatched ? exampleOf(shown) : undefined;
      return finding(
        { ...tally, ...(example && { counted: example }) },
        targets,
        (target) => {
          const tried = candidates.with([target]);
          const truths = counted
            .filter(({ cells, formula }) => cells.includes(target.cell) && truthOf(formula, candidates) === undefined)
            .map(({ formula }) => truthOf(formula, tried));
          const gained = truths.filter(Boolean).length;
          // That one more cell would complete a whole shape is worth saying, so it is left to be tried.
          if (gained > 0 && counted.some(({ cells }) => cells.length > 2)) return false;
          return misses(found + gained, found + open - truths.filter((truth) => truth === false).length);
        },
        isBroken,
      );
    });
