// An argument about a few rules needs only their own clauses, and the background of the cells that they touch.
import { group, reserve, type Lists } from '../base/lists.js';
import { renamed, variablesOf, type Native } from '../constraints/native.js';
import type { Cnf, Literal } from '../encode/cnf.js';
import { Components } from '../encode/components.js';
import { BACKGROUND, Role, type Puzzle } from '../encode/puzzle.js';
import type { Cells } from './cells.js';

/** Some of a puzzle's clauses, with their variables numbered afresh. */
export interface Slice {
  cnf: Cnf;
  roles: Uint8Array;
  /** The puzzle's number for each variable. */
  originals: number[];
  /** From the puzzle's number for a variable to the slice's, for those that are facts, rules or clues. */
  locals: Map<number, number>;
  /** The cells that it can speak of, ascending. */
  cells: number[];
  /** Whether some of its variables are an `$#AUX` with no name. */
  hasUnnamedAux: boolean;
}

/** The literals in all the slices of single rules that are kept. */
const MOST_KEPT = 1_000_000;

/**
 * Sorts clauses into parts. A rule's part is what it owns, with the parts of any rules that share a clause with
 * it. The background is in parts that share no variable. A part is named by one of its variables: a rule's by a switch.
 */
export class Slices {
  private readonly components: Components;
  /** For each part, its runs of consecutive clauses: the first clause of each, and then its end. */
  private readonly parts: Lists;
  /** By part: the one cell that it speaks of, from 1; −1 if it speaks of more. */
  private readonly subjects: Int32Array;
  private readonly renumbered: Int32Array;
  /** By part. */
  private readonly natives = new Map<number, Native[]>();
  /** By a rule's literal. */
  private readonly kept = new Map<Literal, Slice>();
  private keptSize = 0;
  /** Where a slice's clauses are written, before its size is known. */
  private literals: Int32Array = new Int32Array(0);

  constructor(
    private readonly puzzle: Puzzle,
    private readonly cells: Cells,
    /** Reach background that has variables of its own only through those, and not from the cells in it. */
    private readonly isNear = false,
  ) {
    const { cnf, roles } = puzzle;
    this.components = new Components(cnf.variables);
    this.renumbered = new Int32Array(cnf.variables);
    this.joinSharingRules();
    const homes = (cnf.natives ?? []).map((native) => this.joinNative(native));
    this.parts = this.listRuns(this.joinBackground());
    cnf.natives?.forEach((native, place) => {
      const part = this.components.rootOf(homes[place]);
      if (!this.natives.get(part)?.push(native)) this.natives.set(part, [native]);
    });
    this.subjects = new Int32Array(cnf.variables);
    for (let variable = 1; variable < cnf.variables; variable++) {
      const cell = roles[variable] === Role.cell ? cells.of(2 * variable) + 1 : -1;
      const part = this.partOf(variable);
      if (cell !== 0) this.subjects[part] = this.subjects[part] === 0 || this.subjects[part] === cell ? cell : -1;
    }
  }

  /** The first of a rule's own clauses, and their end; undefined unless they stand together, and are all it has. */
  runOf(rule: Literal): { first: number; end: number } | undefined {
    const { starts, items } = this.parts;
    const part = this.partOf(rule >> 1);
    return starts[part + 1] - starts[part] === 2 && !this.natives.has(part)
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

  /** The clauses that bear on one rule. The same rules come up step after step. */
  ofRule(rule: Literal): Slice {
    let slice = this.kept.get(rule);
    if (slice) return slice;
    if (this.keptSize > MOST_KEPT) {
      this.kept.clear();
      this.keptSize = 0;
    }
    this.kept.set(rule, (slice = this.around([rule])));
    this.keptSize += slice.cnf.literals.length + 20 * slice.cnf.variables;
    return slice;
  }

  /** The clauses that bear on some rules and facts. */
  around(seeds: readonly Literal[]): Slice {
    const { renumbered, parts } = this;
    const originals = [0];
    const local = (literal: Literal): Literal =>
      2 * (renumbered[literal >> 1] ||= originals.push(literal >> 1) - 1) + (literal & 1);
    seeds.forEach(local);

    const taken = new Set<number>();
    const ends = [0];
    const natives: Native[] = [];
    for (let next = 1; next < originals.length; next++) {
      const part = this.partOf(originals[next]);
      if (taken.size === taken.add(part).size) continue;
      this.natives.get(part)?.forEach((native) => natives.push(renamed(native, local)));
      for (let k = parts.starts[part]; k < parts.starts[part + 1]; k += 2) {
        this.copy(parts.items[k], parts.items[k + 1], originals, ends);
      }
    }
    const roles = new Uint8Array(originals.length);
    for (let variable = 1; variable < originals.length; variable++) {
      renumbered[originals[variable]] = 0;
      roles[variable] = this.puzzle.roles[originals[variable]];
    }
    const literals = this.literals.slice(0, ends[ends.length - 1]);
    const cnf = { variables: originals.length, literals, starts: new Int32Array(ends) };
    return this.describe(natives.length > 0 ? { ...cnf, natives } : cnf, roles, originals);
  }

  /** Every clause: for a model in which a rule's part binds even while the rule is off. */
  whole(): Slice {
    const { cnf, roles } = this.puzzle;
    return this.describe(cnf, roles, [...roles.keys()]);
  }

  /** Appends a run of clauses to the slice that is being made, and numbers their new variables. */
  private copy(first: number, end: number, originals: number[], ends: number[]): void {
    const { literals, starts } = this.puzzle.cnf;
    const { renumbered } = this;
    const shift = ends[ends.length - 1] - starts[first];
    const last = starts[end];
    const sliced = (this.literals = reserve(this.literals, last + shift));
    for (let i = starts[first]; i < last; i++) {
      const literal = literals[i];
      sliced[i + shift] = 2 * (renumbered[literal >> 1] ||= originals.push(literal >> 1) - 1) + (literal & 1);
    }
    for (let clause = first + 1; clause <= end; clause++) ends.push(starts[clause] + shift);
  }

  private describe(cnf: Cnf, roles: Uint8Array, originals: number[]): Slice {
    const locals = new Map<number, number>();
    const cells = new Set<number>();
    let hasUnnamedAux = false;
    for (let variable = 1; variable < originals.length; variable++) {
      const role = roles[variable];
      if (role === Role.gate) continue;
      const cell = this.cells.of(2 * originals[variable]);
      if (cell >= 0) cells.add(cell);
      else if (role === Role.aux) hasUnnamedAux = true;
      if (cell >= 0 || role >= Role.rule) locals.set(originals[variable], variable);
    }
    return { cnf, roles, originals, locals, cells: [...cells].sort((a, b) => a - b), hasUnnamedAux };
  }

  private partOf(variable: number): number {
    const { rules, ownership } = this.puzzle;
    const owner = ownership.variables[variable];
    return this.components.rootOf(owner === BACKGROUND ? variable : rules[owner].literal >> 1);
  }

  private joinSharingRules(): void {
    const { cnf, ownership } = this.puzzle;
    for (const clause of ownership.shared) {
      let part = 0;
      for (const literal of cnf.literals.subarray(cnf.starts[clause], cnf.starts[clause + 1])) {
        if (ownership.variables[literal >> 1] !== BACKGROUND)
          part = this.components.join(part, this.partOf(literal >> 1));
      }
    }
  }

  /** Gives a native constraint's part: that of the rules whose variables it reads, or else that of all its variables. */
  private joinNative(native: Native): number {
    const variables = variablesOf(native);
    const owned = variables.filter((variable) => this.puzzle.ownership.variables[variable] !== BACKGROUND);
    const members = owned.length > 0 ? owned : variables;
    return members.reduce((part, variable) => this.components.join(part, this.partOf(variable)), 0);
  }

  /** Joins the variables of each background clause. Gives pairs of a clause and its part, wherever that may change. */
  private joinBackground(): number[] {
    const { cnf, roles, rules, ownership } = this.puzzle;
    const { literals, starts } = cnf;
    const { components, isNear } = this;
    const changes: number[] = [];
    for (let clause = 0, last = -1; clause + 1 < starts.length; clause++) {
      const owner = ownership.clauses[clause];
      let part = 0;
      if (owner !== BACKGROUND) part = rules[owner].literal >> 1;
      else {
        const end = starts[clause + 1];
        let skipsCells = false;
        for (let i = starts[clause]; isNear && i < end; i++) skipsCells ||= roles[literals[i] >> 1] !== Role.cell;
        for (let i = starts[clause]; i < end; i++) {
          if (!skipsCells || roles[literals[i] >> 1] !== Role.cell) part = components.join(part, literals[i] >> 1);
        }
      }
      if (part !== last) changes.push(clause, (last = part));
    }
    return changes;
  }

  private listRuns(changes: readonly number[]): Lists {
    const { variables, starts } = this.puzzle.cnf;
    const pairs: number[] = [];
    for (let k = 0, last = -1; k < changes.length; k += 2) {
      const part = this.components.rootOf(changes[k + 1]);
      const end = k + 2 < changes.length ? changes[k + 2] : starts.length - 1;
      if (part === last) pairs[pairs.length - 1] = end;
      else pairs.push(part, changes[k], part, end);
      last = part;
    }
    return group(variables, pairs);
  }
}
