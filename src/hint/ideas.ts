// Many sets of rules may tell one idea: a hidden pair has a rule for its row and one for its box, for each value.
import type { Move } from '../trace/answers.js';
import type { Fact, Step } from '../trace/trace.js';
import type { Variables } from '../trace/variables.js';

/**
 * Leaves out each move that adds nothing to others of its idea: those that argue from the same cells, or that find the
 * same by the same technique. The first move stays; of the rest, those with fewest lines for what they find.
 */
export function distinctIdeas(variables: Variables, moves: readonly Move[]): Move[] {
  const keysOf = (facts: readonly Fact[]): string[] => facts.map((fact) => String(variables.keyOf(fact))).sort();
  const groundsOf = ({ premises, deductions }: Step): string => {
    const cells = [...new Set(premises.map((fact) => variables.cellOf(fact)))].sort((a, b) => a - b);
    // What is known of a cell that the step changes mostly serves to say what that cell has left.
    const others = cells.filter((cell) => !deductions.some((fact) => variables.cellOf(fact) === cell));
    return (others.length > 0 ? others : cells).join();
  };
  const length = ({ step }: Move): number => step.reasoning.length / step.deductions.length;
  const plainest = moves.slice(1).sort((a, b) => length(a) - length(b));

  const foundFrom = new Map<string, Set<string>>();
  const findings = new Set<string>();
  const kept = new Set<Move>();
  for (const move of [...moves.slice(0, 1), ...plainest]) {
    const { step } = move;
    const facts = keysOf(step.deductions);
    const finding = JSON.stringify([step.technique, facts]);
    const grounds = groundsOf(step);
    const found = foundFrom.get(grounds) ?? new Set();
    if (findings.has(finding) || facts.every((fact) => found.has(fact))) continue;
    for (const fact of facts) found.add(fact);
    foundFrom.set(grounds, found);
    findings.add(finding);
    kept.add(move);
  }
  return moves.filter((move) => kept.has(move));
}
