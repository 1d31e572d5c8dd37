// Most steps apply one rule of the form "one of these" or "no two of these". Their premises can be read off its clauses.
import type { Literal } from '../encode/cnf.js';
import { Role, type EncodedRule, type Puzzle } from '../encode/puzzle.js';
import type { Cells } from './cells.js';
import type { Knowledge } from './knowledge.js';
import type { Slices } from './slices.js';
import { inference, type Inference } from './tree.js';

/** What is needed to read a step off a rule's clauses. */
export interface Surroundings {
  puzzle: Puzzle;
  cells: Cells;
  slices: Slices;
  knowledge: Knowledge;
}

/**
 * The inference by which a rule gives facts, or undefined if the rule is not so plain. It must speak of one value of
 * each of its cells, and the background of none of them: the cells are then independent, so no premise is spare.
 */
export function applyPlainly(
  { puzzle, cells, slices, knowledge }: Surroundings,
  rule: EncodedRule,
): Inference | undefined {
  const { literals, starts } = puzzle.cnf;
  const { roles } = puzzle;
  const { scope } = rule;
  const seen = new Set<number>();
  for (const variable of scope) {
    const cell = cells.of(2 * variable);
    if (cell < 0 || seen.size === seen.add(cell).size || !slices.isFree(cell)) return undefined;
  }
  /** The known fact that makes a literal false. */
  const against = (literal: Literal): Literal | undefined => {
    const value = knowledge.valueOf(cells.of(literal));
    if (value === undefined) return knowledge.has(literal ^ 1) ? literal ^ 1 : undefined;
    return (cells.isValue(literal) ? value !== literal : value === (literal ^ 1)) ? value : undefined;
  };
  const off = rule.literal ^ 1;
  const run = slices.runOf(rule.literal);
  if (!run) return undefined;
  const { first, end } = run;

  if (end - first === 1) {
    const uses: Literal[] = [];
    const gives: Literal[] = [];
    for (let i = starts[first]; i < starts[end]; i++) {
      if (literals[i] === off) continue;
      if (!scope.includes(literals[i] >> 1)) return undefined;
      const fact = against(literals[i]);
      if (fact === undefined) gives.push(literals[i]);
      else uses.push(fact);
    }
    return gives.length === 1 ? inference([0], uses, gives) : undefined;
  }

  const placed = scope.filter((variable) => knowledge.has(2 * variable));
  if (placed.length !== 1 || !cells.isValue(2 * placed[0])) return undefined;
  const lost = 2 * placed[0] + 1;
  const gives: Literal[] = [];
  if (starts[end] - starts[first] !== 3 * (end - first)) return undefined;
  for (let clause = first, at = starts[first]; clause < end; clause++, at += 3) {
    // The two literals beside the switch, wherever that stands.
    const a = literals[at + 1] === off ? literals[at] : literals[at + 1];
    const b = literals[at + 2] === off ? literals[at] : literals[at + 2];
    const hasSwitch = (literals[at] ^ literals[at + 1] ^ literals[at + 2] ^ a ^ b) === off;
    if (starts[clause] !== at || !hasSwitch || (a & b & 1) === 0) return undefined;
    if (roles[a >> 1] !== Role.cell || roles[b >> 1] !== Role.cell) return undefined;
    if (a === lost || b === lost) gives.push(a ^ b ^ lost);
  }
  return inference([0], [lost ^ 1], gives);
}
