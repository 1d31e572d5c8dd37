// Peers: cells of one variable that can never have the same value, as two in a row of a sudoku.
import type { Task } from '../../base/task.js';
import type { Literal } from '../../encode/cnf.js';
import type { Compiled } from '../../load/compiled.js';
import { Propagator } from '../../sat/propagator.js';

/** Past this much propagation, the remaining cells get no peers: a game with vast domains must still open. */
const MOST_TICKS = 50_000_000;

/**
 * By cell, numbered as on the board. Whatever value the cell has, some one rule then strikes that value out of each
 * of its peers, by unit propagation. No given is used, so nothing of the solution is given away.
 */
export function* findPeers({ puzzle, instance }: Compiled): Task<number[][]> {
  const propagator = new Propagator(puzzle.cnf);
  const switches = new Map<number, Literal[]>();
  for (const { literal, scope } of puzzle.rules) {
    for (const variable of scope) {
      if (!switches.has(variable)) switches.set(variable, []);
      switches.get(variable)!.push(literal);
    }
  }

  /** Those of `others` that lose a value when a cell takes it. `literalOf` gives their literals for it. */
  function losers(placed: Literal, others: number[], literalOf: (other: number) => Literal): number[] {
    const keeps = (other: number): boolean => !propagator.isTrue(literalOf(other) ^ 1);
    let left = propagator.assume(placed) ? others.filter(keeps) : [];
    for (const rule of switches.get(placed >> 1) ?? []) {
      if (!left.length) break;
      left = propagator.assume(rule) ? left.filter(keeps) : [];
      propagator.backtrack(1);
    }
    propagator.backtrack(0);
    const kept = new Set(left);
    return others.filter((other) => !kept.has(other));
  }

  const peers: number[][] = [];
  for (const variable of instance.variables.filter(({ role }) => role === 'var')) {
    const cells = puzzle.cells.filter(({ cell }) => cell.variable === variable);
    const first = peers.length;
    for (const [place, { literals }] of cells.entries()) {
      let others = variable.domain.type === 'bool' ? [] : [...cells.keys()].filter((other) => other !== place);
      for (let value = 0; value < literals.length && others.length; value++) {
        if (propagator.ticks > MOST_TICKS) others = [];
        else others = losers(literals[value], others, (other) => cells[other].literals[value]);
      }
      peers.push(others.map((other) => first + other));
      yield;
    }
  }
  return peers;
}
