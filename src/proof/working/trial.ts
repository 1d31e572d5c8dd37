// Where no reason fits a line of one rule: an argument inside the rule, which settles another cell and then breaks it.
import type { Literal } from '../../encode/cnf.js';
import type { Cells } from '../cells.js';
import { needs, type Inference, type ProofNode } from '../tree.js';
import { leadingForm } from './reason.js';

/** How many values one line may be argued out of, and through how many cells that is tried. */
const MOST_TRIED = 2;
const MOST_CELLS = 4;
/** How many of a cell's values are tried as the one that is left. */
const MOST_KEPT = 2;
const MOST_REASONS = 4;

/** A rule, as it stands with some facts. */
export interface Opening {
  cells: Cells;
  /** The candidates of each of its cells that is open, by those facts and the board. */
  choices(facts: readonly Literal[]): Literal[][];
  /** The one line with a working for an inference, if there is one. */
  work(node: Inference): Inference | undefined;
}

/** `targets` are the values that the line rules out. */
export function byTrial(node: Inference, targets: readonly Literal[], opening: Opening): ProofNode[] | undefined {
  const { cells } = opening;
  if (node.gives.length === 0) return refutation(node, opening);
  if (targets.length > MOST_TRIED || !node.gives.every((fact) => targets.includes(cells.opposite(fact))))
    return undefined;
  const nodes: ProofNode[] = [];
  for (const fact of node.gives) {
    const assumed = cells.opposite(fact);
    const inner = refutation({ ...node, uses: [...node.uses, assumed], gives: [] }, opening);
    if (!inner) return undefined;
    nodes.push({ kind: 'supposition', assumed, nodes: inner, uses: needs(inner, assumed), gives: [fact] });
  }
  return nodes;
}

/** Its grounds cannot hold, so they force any value. The one is taken that needs fewest reasons, there and after. */
function refutation(node: Inference, opening: Opening): Inference[] | undefined {
  let best: Inference[] | undefined;
  let least = MOST_REASONS + 1;
  const choices = opening.choices(node.uses).sort((a, b) => a.length - b.length);
  for (const values of choices.slice(0, MOST_CELLS)) {
    let tries = MOST_KEPT;
    for (const value of values.toReversed()) {
      const last = opening.work({ ...node, uses: [...node.uses, value] });
      // To find a value that plainly breaks the rule would only puzzle the reader.
      if (!last || leadingForm(last.ruleWorking!) === 'direct') continue;
      const first = opening.work({ ...node, gives: [value] });
      const reasons = first ? first.ruleWorking!.reasons.length + last.ruleWorking!.reasons.length : Infinity;
      if (reasons < least) [best, least] = [[first!, last], reasons];
      if (least === 2) return best;
      if (--tries === 0) break;
    }
  }
  return best;
}
