import { group, type Lists } from '../base/lists.js';
import { Random } from '../base/random.js';
import type { Cnf, Literal } from '../encode/cnf.js';
import { Role } from '../encode/puzzle.js';
import { findGadgets, type Gadgets } from './gadgets.js';
import { NativeChecker } from './natives.js';
import type { Propagator } from './propagator.js';

/** How much worse it is to break a clause that must be mended than one whose rule can give way. */
const HARD = 4;

/** A cut may have hundreds of literals, and this many of them are weighed against each other. */
const MENDS_WEIGHED = 24;

/** By `Role`: which variables keep their value from the solution first. What comes last gives way. */
const PRIORITY = new Uint8Array(6);
PRIORITY[Role.rule] = 1;
PRIORITY[Role.aux] = 2;
PRIORITY[Role.gate] = 3;
PRIORITY[Role.proxy] = 3;
PRIORITY[Role.reveal] = 4;

/**
 * Completes a partial assignment to a model, staying near a known solution. A variable that is not assigned is read
 * from the solution, so only the clauses of a flipped variable can be false, and the work follows what changed.
 * Cells keep their values where they can, and then rules stay on where they can.
 */
export class Repair {
  /** For each literal of the solution, the clauses that its loss may leave false with no unit to propagate. */
  private readonly fragile: Lists;
  private readonly gadgets: Gadgets;
  /** The pass in which each gadget's border was last settled. */
  private readonly settled: Float64Array;
  private pass = 0;
  /** False clauses that a rule will give way to, unless they are mended first. */
  private readonly excused: number[] = [];
  private readonly natives?: NativeChecker;
  private readonly random = new Random();

  constructor(
    private readonly cnf: Cnf,
    private readonly roles: Uint8Array,
    private readonly solution: Uint8Array,
    private readonly propagator: Propagator,
  ) {
    this.fragile = findFragile(cnf, solution);
    this.gadgets = findGadgets(cnf, roles);
    this.settled = new Float64Array(this.gadgets.count);
    if (cnf.natives) this.natives = new NativeChecker(cnf, cnf.natives, solution, propagator);
  }

  /** Decides variables until every clause holds. Returns false at a conflict, which is left for the caller. */
  complete(): boolean {
    const { propagator, solution } = this;
    const { starts, items } = this.fragile;
    const { excused } = this;
    this.pass++;
    excused.length = 0;
    for (let i = propagator.endOfLevel(0); ;) {
      for (; i < propagator.trailSize; i++) {
        const lost = propagator.trail[i] ^ 1;
        if (solution[lost] === 0) continue;
        propagator.ticks += 3 * (starts[lost + 1] - starts[lost]);
        for (let k = starts[lost]; k < starts[lost + 1]; k++) {
          const clause = items[k];
          if (!this.isFalse(clause)) continue;
          if (this.excuse(clause) !== 0) excused.push(clause);
          else while (this.isFalse(clause)) if (!this.decideIn(clause)) return false;
        }
      }
      // Rules give way last, as other changes may mend them.
      const clause = excused.pop();
      if (clause === undefined) {
        const mends = this.natives?.mends();
        if (!mends) return true;
        if (!this.lean(this.chooseMend(mends))) return false;
        continue;
      }
      while (this.isFalse(clause)) {
        const off = this.excuse(clause);
        if (!(off === 0 ? this.decideIn(clause) : this.lean(off))) return false;
      }
    }
  }

  /** One of the literals that would mend a native constraint: of those that give way soonest, a harmless one. */
  private chooseMend(literals: readonly Literal[]): Literal {
    const priorityOf = (literal: Literal): number => PRIORITY[this.roles[literal >> 1]];
    const last = literals.reduce((most, literal) => Math.max(most, priorityOf(literal)), 0);
    const options = literals.filter((literal) => priorityOf(literal) === last);
    const size = Math.min(options.length, MENDS_WEIGHED);
    return this.leastHarmful(options, this.random.below(options.length - size + 1), size);
  }

  /** For a false clause that only switching a rule off or changing a cell can mend: that rule's negation. Else 0. */
  private excuse(clause: number): Literal {
    const { roles } = this;
    const { truth } = this.propagator;
    const { literals, starts } = this.cnf;
    let off = 0;
    for (let i = starts[clause], end = starts[clause + 1]; i < end; i++) {
      const literal = literals[i];
      if (truth[literal ^ 1] === 1) continue;
      const role = roles[literal >> 1];
      if (role === Role.rule) off = literal;
      else if (role !== Role.cell && role !== Role.proxy) return 0;
    }
    return off;
  }

  private isFalse(clause: number): boolean {
    const { solution } = this;
    const { truth } = this.propagator;
    const { literals, starts } = this.cnf;
    for (let i = starts[clause], end = starts[clause + 1]; i < end; i++) {
      const literal = literals[i];
      if ((truth[literal] | (solution[literal] & ~truth[literal ^ 1])) === 1) return false;
    }
    return true;
  }

  /** Assigns some of the variables around a false clause. */
  private decideIn(clause: number): boolean {
    const { roles, gadgets } = this;
    const { truth } = this.propagator;
    const { literals, starts } = this.cnf;
    const start = starts[clause];
    const size = starts[clause + 1] - start;
    this.propagator.ticks += 2 * size;

    let first = 0;
    let firstPriority = PRIORITY.length;
    let onlyCells = true;
    for (let n = 0, k = this.random.below(size); n < size; n++, k = k + 1 === size ? 0 : k + 1) {
      const literal = literals[start + k];
      if (truth[literal ^ 1] === 1) continue;
      const gadget = gadgets.of[literal >> 1];
      if (gadget !== 0 && this.settled[gadget] !== this.pass) return this.settle(gadget);
      const priority = PRIORITY[roles[literal >> 1]];
      if (priority !== 0) onlyCells = false;
      if (priority >= firstPriority) continue;
      first = literal;
      firstPriority = priority;
    }
    // Where one cell or another must change, changing one at once saves ruling out the rest.
    return this.lean(onlyCells ? this.leastHarmful(literals, start, size) : first ^ 1);
  }

  /** The open literal of a false clause that would break fewest other clauses, less those that it would mend. */
  private leastHarmful(choices: ArrayLike<Literal>, start: number, size: number): Literal {
    const { roles, solution, propagator, fragile, excused } = this;
    const { truth } = propagator;
    const { literals, starts } = this.cnf;
    let best = 0;
    let leastHarm = Infinity;
    for (let n = 0, k = this.random.below(size); n < size; n++, k = k + 1 === size ? 0 : k + 1) {
      const literal = choices[start + k];
      const lost = literal ^ 1;
      if (truth[lost] === 1) continue;
      let harm = 0;
      for (const other of excused) {
        for (let i = starts[other]; i < starts[other + 1]; i++) if (literals[i] === literal) harm--;
      }
      propagator.ticks += 3 * (fragile.starts[lost + 1] - fragile.starts[lost] + excused.length);
      clauses: for (let j = fragile.starts[lost]; j < fragile.starts[lost + 1] && harm < leastHarm; j++) {
        const other = fragile.items[j];
        let cost = HARD;
        for (let i = starts[other], end = starts[other + 1]; i < end; i++) {
          const one = literals[i];
          if (one === lost || truth[one ^ 1] === 1) continue;
          if ((truth[one] | solution[one]) === 1) continue clauses;
          if (roles[one >> 1] === Role.rule) cost = 1;
        }
        harm += cost;
      }
      if (harm >= leastHarm) continue;
      best = literal;
      leastHarm = harm;
    }
    return best;
  }

  /** Fixes a gadget's cells and then its rules. Deciding its gates first would push changes on to other cells. */
  private settle(gadget: number): boolean {
    const { solution } = this;
    const { starts, items } = this.gadgets.borders;
    const cells = starts[2 * gadget];
    const rules = starts[2 * gadget + 1];
    this.settled[gadget] = this.pass;
    // A cell's own value settles all its variables at once.
    for (let i = cells; i < rules; i++) if (solution[2 * items[i]] === 1 && !this.lean(2 * items[i])) return false;
    return this.leanAll(cells, rules) && this.leanAll(rules, starts[2 * gadget + 2]);
  }

  private leanAll(start: number, end: number): boolean {
    const { items } = this.gadgets.borders;
    const size = end - start;
    if (size === 0) return true;
    this.propagator.ticks += size;
    for (let n = 0, k = this.random.below(size); n < size; n++, k = k + 1 === size ? 0 : k + 1) {
      const positive = 2 * items[start + k];
      if (!this.lean(positive + this.solution[positive + 1])) return false;
    }
    return true;
  }

  private lean(literal: Literal): boolean {
    const { propagator } = this;
    if ((propagator.truth[literal] | propagator.truth[literal ^ 1]) === 1 || propagator.assume(literal)) return true;
    propagator.backtrack(propagator.level - 1);
    return propagator.assume(literal ^ 1);
  }
}

function findFragile({ variables, literals, starts }: Cnf, solution: Uint8Array): Lists {
  const pairs: number[] = [];
  for (let clause = 0; clause + 1 < starts.length; clause++) {
    const start = starts[clause];
    const end = starts[clause + 1];
    if (end - start < 3) continue;
    let unsatisfied = end - start;
    for (let i = start; i < end; i++) unsatisfied -= solution[literals[i]];
    if (unsatisfied < 2) continue;
    for (let i = start; i < end; i++) if (solution[literals[i]] === 1) pairs.push(literals[i], clause);
  }
  return group(2 * variables, pairs);
}
