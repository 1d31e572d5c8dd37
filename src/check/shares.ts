import { Role, type Puzzle } from '../encode/puzzle.js';
import type { Variable } from '../ground/instance.js';

/**
 * How many clauses each `$#CON` accounts for: those that mention one of its rules, and those that gates connect to
 * such a clause. One that two could claim goes to the first.
 */
export function countClauses({ cnf, roles, rules }: Puzzle): Map<Variable, number> {
  const { variables, literals, starts } = cnf;
  const parents = Int32Array.from({ length: variables }, (_, variable) => variable);
  const root = (variable: number): number => {
    while (parents[variable] !== variable) variable = parents[variable] = parents[parents[variable]];
    return variable;
  };
  const cons = new Map(rules.map(({ cell, literal }) => [literal >> 1, cell.variable]));

  // A rule and a gate of each clause, or 0.
  const switches = new Int32Array(starts.length - 1);
  const gates = new Int32Array(starts.length - 1);
  for (let clause = 0; clause < gates.length; clause++) {
    for (let i = starts[clause]; i < starts[clause + 1]; i++) {
      const variable = literals[i] >> 1;
      if (roles[variable] === Role.rule) switches[clause] ||= variable;
      else if (roles[variable] === Role.gate) parents[root(variable)] = root((gates[clause] ||= variable));
    }
  }
  const owners = new Int32Array(variables);
  gates.forEach((gate, clause) => gate && (owners[root(gate)] ||= switches[clause]));

  const counts = new Map<Variable, number>();
  gates.forEach((gate, clause) => {
    const con = cons.get(switches[clause] || owners[root(gate)]);
    if (con) counts.set(con, (counts.get(con) ?? 0) + 1);
  });
  return counts;
}
