import { group, type Lists } from '../base/lists.js';
import type { Cnf } from '../encode/cnf.js';
import { Components } from '../encode/components.js';
import { Role } from '../encode/puzzle.js';

/**
 * A gadget is a set of gates and `$#AUX` variables that clauses connect: one sum's counter, say. It is not what a rule
 * owns: a rule may have many, an `$#AUX` joins those of several rules, and they fall apart as facts close clauses.
 */
export interface Gadgets {
  /** The gadget of each inner variable, from 1; 0 for the other variables. */
  of: Int32Array;
  count: number;
  /** For gadget g, list 2g has the cell variables in its clauses, and list 2g + 1 the rule variables. */
  borders: Lists;
}

export function findGadgets({ variables, literals, starts }: Cnf, roles: Uint8Array): Gadgets {
  const components = new Components(variables);
  const of = new Int32Array(variables);
  // Pairs of an inner variable and a clause that it is in, one for each clause that has any.
  const members: number[] = [];
  for (let clause = 0; clause + 1 < starts.length; clause++) {
    let root = 0;
    for (let i = starts[clause]; i < starts[clause + 1]; i++) {
      const variable = literals[i] >> 1;
      const role = roles[variable];
      if (role !== Role.gate && role !== Role.aux && role !== Role.proxy) continue;
      of[variable] = -1;
      root = components.join(root, variable);
    }
    if (root !== 0) members.push(root, clause);
  }

  let count = 1;
  for (let variable = 1; variable < variables; variable++) {
    if (of[variable] === 0) continue;
    const root = components.rootOf(variable);
    of[variable] = root === variable ? count++ : of[root];
  }
  for (let i = 0; i < members.length; i += 2) members[i] = of[members[i]];
  const clauses = group(count, members);

  const lastGadget = new Int32Array(variables);
  const border: number[] = [];
  for (let gadget = 1; gadget < count; gadget++) {
    for (let k = clauses.starts[gadget]; k < clauses.starts[gadget + 1]; k++) {
      for (let i = starts[clauses.items[k]]; i < starts[clauses.items[k] + 1]; i++) {
        const variable = literals[i] >> 1;
        if (lastGadget[variable] === gadget) continue;
        lastGadget[variable] = gadget;
        if (roles[variable] === Role.cell) border.push(2 * gadget, variable);
        else if (roles[variable] === Role.rule) border.push(2 * gadget + 1, variable);
      }
    }
  }
  return { of, count, borders: group(2 * count, border) };
}
