// A puzzle as group CNF, the input of MUS tools: group 0 is the background, and each rule is a group.
import type { Literal } from './cnf.js';
import type { Puzzle } from './puzzle.js';

export function dimacsLiteral(literal: Literal): number {
  return literal & 1 ? -(literal >> 1) : literal >> 1;
}

/** The rule at place k of `Puzzle.rules` is group k + 1. Each comment must be one line. */
export function writeGroupCnf({ cnf, rules, givens }: Puzzle, comments: readonly string[]): string {
  const { variables, literals, starts } = cnf;
  const groups = new Int32Array(variables);
  rules.forEach(({ literal }, place) => (groups[literal >> 1] = place + 1));
  const clauseAt = (clause: number): Literal[] => [...literals.subarray(starts[clause], starts[clause + 1])];
  const isSwitch = (literal: Literal): boolean => groups[literal >> 1] !== 0;

  // A rule that is more than the one guard of its clauses keeps its variable, and its group just switches that on.
  const kept = new Set<Literal>();
  for (let clause = 0; clause + 1 < starts.length; clause++) {
    const switches = clauseAt(clause).filter(isSwitch);
    if (switches.length > 1 || switches[0] % 2 === 0) for (const literal of switches) kept.add(literal & ~1);
  }

  const lines: string[][] = [[], ...rules.map(() => [])];
  const add = (group: number, clause: readonly Literal[]): void =>
    void lines[group].push([`{${group}}`, ...clause.map(dimacsLiteral), 0].join(' '));
  for (const { facts } of givens) for (const fact of facts) add(0, [fact]);
  for (let at = 0; at + 1 < starts.length; at++) {
    const clause = clauseAt(at);
    const guard = clause.findIndex((literal) => isSwitch(literal) && !kept.has(literal & ~1));
    add(guard < 0 ? 0 : groups[clause.splice(guard, 1)[0] >> 1], clause);
  }
  for (const literal of kept) add(groups[literal >> 1], [literal]);

  const body = lines.flat();
  const header = `p gcnf ${variables - 1} ${body.length} ${rules.length}`;
  return `${[...comments.map((comment) => `c ${comment}`), header].concat(body).join('\n')}\n`;
}
