import { reserve } from '../base/lists.js';
import { explainForced, forcedBy, type Implication, type Native } from '../constraints/native.js';
import { TRUE, type Cnf, type Literal } from '../encode/cnf.js';
import { occurrencesOf } from './occurrences.js';
import type { RecentLiterals } from './recent.js';
import { Triggers } from './triggers.js';
import { Watches } from './watches.js';

// A reason is two numbers: the one or two true literals that implied this one, or LONG and a clause, or NATIVE
// and how long the trail was when a native constraint forced it.
const NONE = -1;
const LONG = -2;
const NATIVE = -3;

/**
 * Unit propagation with reasons. Binary and ternary clauses, which are most of a puzzle, sit in fixed lists beside
 * each of their literals; longer ones, and learnt ones, are watched. Native constraints cost far more, so they run
 * only once the clauses have nothing left to give.
 */
export class Propagator {
  /** 1 for each true literal. */
  readonly truth: Uint8Array;
  /** The true literals, in the order in which they became so; the first `trailSize` are live. */
  readonly trail: Int32Array;
  trailSize = 0;
  /** How many assumptions are open. */
  level = 0;
  /** The level at which each assigned variable was set. */
  readonly levels: Int32Array;
  /** False once the clauses and the fixed literals are known to clash. */
  consistent = true;
  /** Work done, in clause visits: a clock that runs the same on every machine. */
  ticks = 0;
  /** Literals in learnt clauses. */
  learntSize = 0;
  /** Leaves the native constraints until `catchUp`, for a caller with many assumptions to make. */
  isDeferring = false;

  private readonly reasons: Int32Array;
  private readonly levelStarts: number[] = [];
  private head = 0;
  private readonly binaryStarts: Int32Array;
  private readonly binaries: Int32Array;
  private readonly ternaryStarts: Int32Array;
  private readonly ternaries: Int32Array;
  /** Each clause is its length, then its literals, the two watched ones first. */
  private arena: Int32Array;
  private arenaSize = 0;
  private readonly watches: Watches;
  /** After a conflict: a false literal, and the reason why it had to be true. */
  private readonly clash = new Int32Array(3);
  private readonly seen: Uint8Array;
  private readonly triggers?: Triggers;
  /** How much of the trail the native constraints have seen; and how much they had as each level was opened. */
  private nativeHead = 0;
  private readonly nativeHeads: number[] = [];
  /** By literal: the native constraint that last forced it, and once that is asked for, why. */
  private readonly sources = new Map<Literal, Native | Implication>();

  constructor(cnf: Cnf) {
    const { variables, literals, starts } = cnf;
    this.truth = new Uint8Array(2 * variables);
    this.trail = new Int32Array(variables);
    this.levels = new Int32Array(variables);
    this.reasons = new Int32Array(2 * variables);
    this.seen = new Uint8Array(variables);
    this.watches = new Watches(2 * variables);

    const { binaries, ternaries, long, longSize, units, hasEmpty } = occurrencesOf(cnf);
    this.binaryStarts = binaries.starts;
    this.binaries = binaries.items;
    this.ternaryStarts = ternaries.starts;
    this.ternaries = ternaries.items;
    this.arena = new Int32Array(longSize);
    for (const clause of long) this.attach(literals, starts[clause], starts[clause + 1] - starts[clause]);
    if (cnf.natives) this.triggers = new Triggers(cnf, cnf.natives);
    this.consistent = !hasEmpty;
    for (const unit of [TRUE, ...units]) this.fix(unit);
  }

  isTrue(literal: Literal): boolean {
    return this.truth[literal] === 1;
  }

  /** Where on the trail the level above `level` starts. */
  endOfLevel(level: number): number {
    return level < this.level ? this.levelStarts[level] : this.trailSize;
  }

  /** Closes every level and makes the literal true for good. Returns `consistent`. */
  fix(literal: Literal): boolean {
    this.backtrack(0);
    return (this.consistent &&= this.imply(literal, NONE, NONE) && this.propagate());
  }

  /** Opens a level, sets the literal and propagates. After false, read the conflict, then backtrack below this level. */
  assume(literal: Literal): boolean {
    if (this.triggers) this.nativeHeads[this.level] = this.nativeHead;
    this.levelStarts[this.level++] = this.trailSize;
    return this.imply(literal, NONE, NONE) && this.propagate();
  }

  /** Undoes the levels above `level`. */
  backtrack(level: number): void {
    if (level >= this.level) return;
    const { truth, trail } = this;
    const size = this.levelStarts[level];
    for (let i = this.trailSize - 1; i >= size; i--) truth[trail[i]] = 0;
    this.trailSize = this.head = size;
    this.level = level;
    if (this.triggers) this.nativeHead = this.nativeHeads[level];
  }

  /** Stops deferring, and lets the native constraints propagate at the current level. False at a conflict. */
  catchUp(): boolean {
    this.isDeferring = false;
    return !this.triggers || this.propagate();
  }

  /** A native constraint that ran late may find a conflict among earlier levels. This undoes those above it. */
  backtrackToConflict(): void {
    if (this.triggers) this.backtrack(this.conflict.reduce((most, one) => Math.max(most, this.levels[one >> 1]), 0));
  }

  /** How a native constraint forced a true literal, if one did. With no literal: how one caused the conflict. */
  implicationOf(literal?: Literal): Implication | undefined {
    const [at, reasons] = literal === undefined ? [1, this.clash] : [literal & ~1, this.reasons];
    return reasons[at] === NATIVE ? this.explain(literal ?? this.clash[0], reasons[at + 1]) : undefined;
  }

  /** The true literals that made a true literal so; none if it was assumed or fixed. */
  reasonFor(literal: Literal): Literal[] {
    const at = literal & ~1;
    return this.antecedents(literal, this.reasons[at], this.reasons[at + 1]);
  }

  /** After a conflict: true literals that cannot all hold. If the assumption was already false, just its negation. */
  get conflict(): Literal[] {
    const { clash } = this;
    return [clash[0] ^ 1, ...this.antecedents(clash[0], clash[1], clash[2])];
  }

  /** After a conflict: the assumptions behind it, in the order in which they were made. */
  core(): Literal[] {
    const { trail, seen, levels } = this;
    const core = this.clash[1] === NONE ? [this.clash[0]] : [];
    const mark = (literal: Literal): void => void (levels[literal >> 1] > 0 && (seen[literal >> 1] = 1));
    this.conflict.forEach(mark);
    const root = this.endOfLevel(0);
    for (let i = this.trailSize - 1; i >= root; i--) {
      const literal = trail[i];
      if (seen[literal >> 1] === 0) continue;
      seen[literal >> 1] = 0;
      if (this.reasons[literal & ~1] === NONE) core.push(literal);
      else this.reasonFor(literal).forEach(mark);
    }
    this.ticks += this.trailSize - root;
    return core.reverse();
  }

  /**
   * After a conflict above level 0: learns the clause at the first unique implication point, jumps back to where it
   * is unit, and propagates. Returns false on a further conflict. It notes the literals that it meets in `recent`.
   */
  learn(recent?: RecentLiterals): boolean {
    const { trail, seen, levels } = this;
    let clause = [0];
    let pending = 0;
    let at = this.trailSize;
    for (let causes = this.conflict; ; causes = this.reasonFor(trail[at])) {
      this.ticks += 4 * causes.length;
      for (const cause of causes) {
        const variable = cause >> 1;
        if (seen[variable] === 1 || levels[variable] === 0) continue;
        seen[variable] = 1;
        recent?.add(cause);
        if (levels[variable] === this.level) pending++;
        else clause.push(cause ^ 1);
      }
      while (seen[trail[--at] >> 1] === 0);
      seen[trail[at] >> 1] = 0;
      if (--pending === 0) break;
    }
    clause[0] = trail[at] ^ 1;
    const whole = clause;
    clause = whole.filter((literal, place) => place === 0 || !this.followsFromSeen(literal ^ 1));
    for (const literal of whole) seen[literal >> 1] = 0;
    if (clause.length === 1) return this.fix(clause[0]);

    for (let i = 1; i < clause.length; i++) {
      const literal = clause[i];
      if (levels[literal >> 1] <= levels[clause[1] >> 1]) continue;
      clause[i] = clause[1];
      clause[1] = literal;
    }
    this.backtrack(levels[clause[1] >> 1]);
    this.learntSize += clause.length + 1;
    return this.imply(clause[0], LONG, this.attach(clause, 0, clause.length)) && this.propagate();
  }

  /** Closes every level and drops the learnt clauses. */
  forget(): void {
    this.backtrack(0);
    const { arena, watches } = this;
    this.arenaSize -= this.learntSize;
    this.learntSize = 0;
    watches.clear();
    for (let clause = 0; clause < this.arenaSize; clause += arena[clause] + 1) {
      watches.add(arena[clause + 1], arena[clause + 2], clause);
      watches.add(arena[clause + 2], arena[clause + 1], clause);
    }
    for (let i = 0; i < this.trailSize; i++) this.reasons[this.trail[i] & ~1] = NONE;
  }

  /** Whether a true literal's reason is within the clause being learnt, which then does not need it. */
  private followsFromSeen(literal: Literal): boolean {
    const first = this.reasons[literal & ~1];
    if (first === NONE || first === NATIVE) return false;
    this.ticks += 4;
    return this.reasonFor(literal).every((cause) => this.seen[cause >> 1] === 1 || this.levels[cause >> 1] === 0);
  }

  private attach(literals: ArrayLike<Literal>, start: number, size: number): number {
    const clause = this.arenaSize;
    const arena = (this.arena = reserve(this.arena, (this.arenaSize += size + 1)));
    arena[clause] = size;
    for (let i = 0; i < size; i++) arena[clause + 1 + i] = literals[start + i];
    this.watches.add(literals[start], literals[start + 1], clause);
    this.watches.add(literals[start + 1], literals[start], clause);
    return clause;
  }

  private antecedents(literal: Literal, first: number, second: number): Literal[] {
    if (first === NONE) return [];
    if (first === NATIVE) return this.explain(literal, second).reason;
    if (first !== LONG) return second === NONE ? [first] : [first, second];
    const causes: Literal[] = [];
    for (let i = second + this.arena[second]; i > second; i--) {
      if (this.arena[i] !== literal) causes.push(this.arena[i] ^ 1);
    }
    return causes;
  }

  /** Most reasons are never asked for, so each is worked out late, with the trail hidden back to where it was. */
  private explain(literal: Literal, trailSize: number): Implication {
    const { truth, trail } = this;
    const source = this.sources.get(literal)!;
    if ('reason' in source) return source;
    for (let i = trailSize; i < this.trailSize; i++) truth[trail[i]] = 0;
    const implication = explainForced(source, literal, this);
    for (let i = trailSize; i < this.trailSize; i++) truth[trail[i]] = 1;
    this.ticks += this.trailSize - trailSize;
    this.sources.set(literal, implication);
    return implication;
  }

  /** Makes a literal true for a reason, unless it is false: then records the conflict. */
  private imply(literal: Literal, first: number, second: number): boolean {
    const { truth } = this;
    if (truth[literal] === 1) return true;
    if (truth[literal ^ 1] === 1) {
      this.clash[0] = literal;
      this.clash[1] = first;
      this.clash[2] = second;
      return false;
    }
    truth[literal] = 1;
    this.trail[this.trailSize++] = literal;
    this.levels[literal >> 1] = this.level;
    this.reasons[literal & ~1] = first;
    this.reasons[literal | 1] = second;
    return true;
  }

  private propagate(): boolean {
    const { triggers } = this;
    while (this.propagateClauses()) {
      if (!triggers || this.isDeferring || this.nativeHead === this.trailSize) return true;
      const woken = triggers.woken(this.trail, this.nativeHead, (this.nativeHead = this.trailSize));
      for (const native of woken) {
        const { trailSize } = this;
        for (const literal of forcedBy(native, this)) {
          if (this.isTrue(literal)) continue;
          this.sources.set(literal, native);
          if (!this.imply(literal, NATIVE, trailSize)) return false;
        }
      }
    }
    return false;
  }

  private propagateClauses(): boolean {
    const { truth, trail, binaryStarts, binaries, ternaryStarts, ternaries, watches } = this;
    while (this.head < this.trailSize) {
      const literal = trail[this.head++];
      const lost = literal ^ 1;

      const binaryStart = binaryStarts[lost];
      const binaryEnd = binaryStarts[lost + 1];
      for (let i = binaryStart; i < binaryEnd; i++) {
        if (truth[binaries[i]] === 0 && !this.imply(binaries[i], literal, NONE)) return false;
      }

      const ternaryStart = ternaryStarts[lost];
      const ternaryEnd = ternaryStarts[lost + 1];
      for (let i = ternaryStart; i < ternaryEnd; i += 2) {
        const a = ternaries[i];
        const b = ternaries[i + 1];
        if ((truth[a ^ 1] | truth[b ^ 1]) === 0 || (truth[a] | truth[b]) === 1) continue;
        if (!(truth[a ^ 1] === 1 ? this.imply(b, literal, a ^ 1) : this.imply(a, literal, b ^ 1))) return false;
      }

      this.ticks += 4 + binaryEnd - binaryStart + ((ternaryEnd - ternaryStart) >> 1);
      if (watches.starts[lost] !== watches.ends[lost] && !this.visitWatchers(lost)) return false;
    }
    return true;
  }

  private visitWatchers(lost: Literal): boolean {
    const { truth, arena, watches } = this;
    let { pool } = watches;
    let end = watches.ends[lost];
    let ticks = 0;
    let consistent = true;
    for (let i = watches.starts[lost]; i < end && consistent; i += 2) {
      ticks++;
      if (truth[pool[i]] === 1) continue;
      const clause = pool[i + 1];
      const other = arena[clause + 1] ^ arena[clause + 2] ^ lost;
      pool[i] = other;
      if (truth[other] === 1) continue;

      const last = clause + arena[clause];
      let k = clause + 3;
      while (k <= last && truth[arena[k] ^ 1] === 1) k++;
      ticks += k - clause;
      if (k > last) {
        consistent = this.imply(other, LONG, clause);
        continue;
      }
      const replacement = arena[k];
      arena[clause + 1] = other;
      arena[clause + 2] = replacement;
      arena[k] = lost;
      end -= 2;
      pool[i] = pool[end];
      pool[i + 1] = pool[end + 1];
      i -= 2;
      watches.add(replacement, other, clause);
      pool = watches.pool;
    }
    watches.ends[lost] = end;
    this.ticks += ticks;
    return consistent;
  }
}
