import type { Span } from '../base/error.js';
import { exceed, type Limits } from '../base/limits.js';
import { reserve } from '../base/lists.js';
import { checkMemory, MEMORY_STRIDE } from '../base/memory.js';
import type { Body, Native } from '../constraints/native.js';
import { FALSE, TRUE, type Cnf, type Literal } from './cnf.js';
import { UNGUARDED, type Guard } from './ownership.js';
import { Role } from './puzzle.js';

/** Literals added to each clause of a constraint, so that it binds only when all of them are false. */
export type Unless = readonly Literal[];

export const ALWAYS: Unless = [];

/** The clause limit also bounds memory: clauses may be this long on average. */
const LITERALS_PER_CLAUSE = 8;

/** A growing CNF. Constants and repeats are dropped from each clause, and so is a clause that always holds. */
export class Clauses {
  count = 0;
  variables = 1;
  /** What is being encoded, for the refusal at a limit. */
  span?: Span;
  /** The guard of what is being encoded, which is recorded for each new variable. */
  guard: Guard = UNGUARDED;

  private literals: Int32Array = new Int32Array(1 << 14);
  private size = 0;
  private starts: Int32Array = new Int32Array(1 << 12);
  private roles: Int32Array = new Int32Array(1 << 10);
  private guards: Int32Array = new Int32Array(1 << 10);
  /** For each literal, the last clause offered that has it. */
  private stamps: Int32Array = new Int32Array(1 << 11);
  private stamp = 0;
  private readonly natives: Native[] = [];
  private nativesSize = 0;

  constructor(private readonly limits: Limits) {}

  /** How many clauses and native constraints it has. */
  get posted(): number {
    return this.count + this.natives.length;
  }

  /** The positive literal of a new variable. */
  fresh(role: number = Role.gate): Literal {
    const variable = this.variables++;
    if (variable === this.roles.length) {
      if (variable > this.limits.clauses) this.refuse();
      this.roles = reserve(this.roles, variable + 1);
      this.guards = reserve(this.guards, variable + 1);
      this.stamps = reserve(this.stamps, 2 * this.roles.length);
    }
    this.roles[variable] = role;
    this.guards[variable] = this.guard;
    return 2 * variable;
  }

  /** Adds the clause of all the literals given. */
  add(literals: readonly Literal[], a: Literal = FALSE, b: Literal = FALSE, c: Literal = FALSE): void {
    const { length } = literals;
    if (this.size + length + 3 > this.literals.length) {
      if (this.size > LITERALS_PER_CLAUSE * this.limits.clauses) this.refuse();
      this.literals = reserve(this.literals, this.size + length + 3);
    }
    const { stamps, literals: arena } = this;
    const stamp = ++this.stamp;
    let end = this.size;
    for (let i = 0; i < length + 3; i++) {
      const literal = i < length ? literals[i] : i === length ? a : i === length + 1 ? b : c;
      if (literal === FALSE || stamps[literal] === stamp) continue;
      if (literal === TRUE || stamps[literal ^ 1] === stamp) return;
      stamps[literal] = stamp;
      arena[end++] = literal;
    }
    if (++this.count > this.limits.clauses) this.refuse();
    if (this.count % MEMORY_STRIDE === 0) checkMemory(this.span);
    if (this.count === this.starts.length) this.starts = reserve(this.starts, this.count + 1);
    this.starts[this.count] = this.size = end;
  }

  addNative(guards: Unless, body: Body): void {
    const unless = [...new Set(guards)].filter((literal) => literal !== FALSE);
    if (unless.some((literal) => literal === TRUE || unless.includes(literal ^ 1))) return;
    // Each is indexed by all its literals, even where it shares its graph.
    this.nativesSize += body.graph.active.length + body.graph.used.length;
    if (this.nativesSize > LITERALS_PER_CLAUSE * this.limits.clauses) this.refuse();
    const switches = unless.filter((literal) => literal & 1 && this.roles[literal >> 1] === Role.rule);
    this.natives.push({ ...body, unless, switches });
  }

  /** Refuses at once where `count` more clauses would pass the limit. */
  expect(count: number): void {
    if (this.count + count > this.limits.clauses) this.refuse();
  }

  finish(): { cnf: Cnf; roles: Uint8Array; guards: Int32Array } {
    const { variables, natives } = this;
    const [literals, starts] = [this.literals.slice(0, this.size), this.starts.slice(0, this.count + 1)];
    return {
      cnf: { variables, literals, starts, ...(natives.length > 0 && { natives }) },
      roles: new Uint8Array(this.roles.subarray(0, variables)),
      guards: this.guards.subarray(0, variables),
    };
  }

  private refuse(): never {
    exceed(this.limits, 'clauses', 'the puzzle needs too many clauses by the time that this is encoded', this.span);
  }
}
