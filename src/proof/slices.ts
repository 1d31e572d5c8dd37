// An argument about a few rules needs only their own clauses, and the background of the cells that they touch.
import { group, type Lists } from '../base/lists.js';
import type { Cnf, Literal } from '../encode/cnf.js';
import { Role, type Puzzle } from '../encode/puzzle.js';
import type { Cells } from './cells.js';

/** Some of a puzzle's clauses, with their variables numbered afresh. */
export interface Slice {
  cnf: Cnf;
  roles: Uint8Array;
  /** The puzzle's number for each variable. */
  originals: number[];
}

/** By `Role`, a power of two: how tightly a variable binds the clauses that it is in. */
const GRIPS = new Uint8Array(5).fill(1);
GRIPS[Role.gate] = GRIPS[Role.rule] = 4;
const NEAR_GRIPS = GRIPS.slice();
NEAR_GRIPS[Role.aux] = NEAR_GRIPS[Role.reveal] = 2;

/**
 * Sorts clauses into parts. Those that rule variables and gates connect are a rule's part, which says nothing while
 * the rule is off. The rest are background, in parts that share no variable. A part is named by one of its variables.
 */
export class Slices {
  private readonly parents: Int32Array;
  /** For each part, its runs of consecutive clauses: the first clause of each, and then its end. */
  private readonly parts: Lists;
  /** By part: the one cell that it speaks of, from 1; −1 if it speaks of more. */
  private readonly subjects: Int32Array;
  private readonly renumbered: Int32Array;

  constructor(
    private readonly puzzle: Puzzle,
    private readonly cells: Cells,
    /** Reach background that has variables of its own only through those, and not from the cells in it. */
    private readonly isNear = false,
  ) {
    const { cnf, roles } = puzzle;
    this.parents = new Int32Array(cnf.variables);
    this.renumbered = new Int32Array(cnf.variables);
    this.parts = this.divide(this.findRuns());
    this.subjects = new Int32Array(cnf.variables);
    for (let variable = 1; variable < cnf.variables; variable++) {
      const cell = roles[variable] === Role.cell ? cells.of(2 * variable) + 1 : -1;
      const part = this.partOf(variable);
      if (cell !== 0) this.subjects[part] = this.subjects[part] === 0 || this.subjects[part] === cell ? cell : -1;
    }
  }

  /** The first of a rule's own clauses, and their end; undefined unless they stand together. */
  runOf(rule: Literal): { first: number; end: number } | undefined {
    const { starts, items } = this.parts;
    const part = this.partOf(rule >> 1);
    return starts[part + 1] - starts[part] === 2
      ? { first: items[starts[part]], end: items[starts[part] + 1] }
      : undefined;
  }

  /** Whether all that the background says of a cell is that it has one value. */
  isFree(cell: number): boolean {
    return this.subjects[this.partOf(this.cells.values(cell)[0] >> 1)] > 0;
  }

  /** The most clauses in a part of the background that speaks of more than one cell. */
  get sprawl(): number {
    const { starts, items } = this.parts;
    let most = 0;
    for (let part = 1; part < this.subjects.length; part++) {
      if (this.subjects[part] >= 0 || this.puzzle.roles[part] === Role.rule) continue;
      let clauses = 0;
      for (let k = starts[part]; k < starts[part + 1]; k += 2) clauses += items[k + 1] - items[k];
      most = Math.max(most, clauses);
    }
    return most;
  }

  /** The clauses that bear on some rules and facts. */
  around(seeds: Iterable<Literal>): Slice {
    const { literals, starts } = this.puzzle.cnf;
    const { renumbered, parts } = this;
    const originals = [0];
    const add = (variable: number): number => (renumbered[variable] = originals.push(variable) - 1);
    for (const seed of seeds) if (renumbered[seed >> 1] === 0) add(seed >> 1);

    const taken = new Set<number>();
    const sliced: number[] = [];
    const ends = [0];
    for (let next = 1; next < originals.length; next++) {
      const part = this.partOf(originals[next]);
      if (taken.has(part)) continue;
      taken.add(part);
      for (let k = parts.starts[part]; k < parts.starts[part + 1]; k += 2) {
        for (let clause = parts.items[k], i = starts[clause]; clause < parts.items[k + 1]; clause++) {
          for (const end = starts[clause + 1]; i < end; i++) {
            sliced.push(2 * (renumbered[literals[i] >> 1] || add(literals[i] >> 1)) + (literals[i] & 1));
          }
          ends.push(sliced.length);
        }
      }
    }
    const roles = new Uint8Array(originals.length);
    for (let variable = 1; variable < originals.length; variable++) {
      renumbered[originals[variable]] = 0;
      roles[variable] = this.puzzle.roles[originals[variable]];
    }
    const cnf = { variables: originals.length, literals: new Int32Array(sliced), starts: new Int32Array(ends) };
    return { cnf, roles, originals };
  }

  /** Every clause: for a model in which a rule's part binds even while the rule is off. */
  whole(): Slice {
    const { cnf, roles } = this.puzzle;
    return { cnf, roles, originals: [...roles.keys()] };
  }

  private partOf(variable: number): number {
    const { parents } = this;
    let root = variable;
    while (parents[root] !== 0) root = parents[root];
    if (root !== variable) parents[variable] = root;
    return root;
  }

  /** A rule variable names its part, if the part has one. */
  private join(part: number, variable: number): number {
    const other = this.partOf(variable);
    if (part === 0 || part === other) return other;
    const { roles } = this.puzzle;
    const keep = roles[other] === Role.rule || (roles[part] !== Role.rule && other < part) ? other : part;
    return (this.parents[keep ^ part ^ other] = keep);
  }

  /**
   * Joins the variables of each clause that bind most tightly: its gates and rule variables, if it has any. Gives pairs
   * of a clause and one of those variables, wherever the part changes.
   */
  private findRuns(): number[] {
    const { roles, cnf } = this.puzzle;
    const { literals, starts } = cnf;
    const { parents } = this;
    const grips = this.isNear ? NEAR_GRIPS : GRIPS;
    const runs: number[] = [];
    let last = -1;
    for (let clause = 0; clause + 1 < starts.length; clause++) {
      const end = starts[clause + 1];
      let grip = 0;
      for (let i = starts[clause]; i < end; i++) grip |= grips[roles[literals[i] >> 1]];
      let home = 0;
      for (let i = starts[clause]; i < end; i++) {
        const variable = literals[i] >> 1;
        if (2 * grips[roles[variable]] <= grip) continue;
        const isInLast = (variable === last || parents[variable] === last) && parents[last] === 0;
        home = isInLast && (home === 0 || home === last) ? last : this.join(home, variable);
      }
      if (home !== last && (last <= 0 || home !== this.partOf(last))) runs.push(clause, home);
      last = home;
    }
    runs.push(starts.length - 1);
    return runs;
  }

  /** Background that has gates is joined to its cells only now, when it is known to be no rule's. */
  private divide(runs: readonly number[]): Lists {
    const { roles, cnf } = this.puzzle;
    const { literals, starts } = cnf;
    const hasGates = roles.includes(Role.gate, 1);
    for (let k = 0; k + 1 < runs.length; k += 2) {
      let home = this.partOf(runs[k + 1]);
      if (roles[home] === Role.rule || home === 0 || !hasGates) continue;
      for (let i = starts[runs[k]]; i < starts[runs[k + 2]]; i++) {
        if (!this.isNear || roles[literals[i] >> 1] !== Role.cell) home = this.join(home, literals[i] >> 1);
      }
    }
    const pairs: number[] = [];
    for (let k = 0; k + 1 < runs.length; k += 2) {
      const part = this.partOf(runs[k + 1]);
      pairs.push(part, runs[k], part, runs[k + 2]);
    }
    return group(cnf.variables, pairs);
  }
}
