import { reserve } from '../base/lists.js';
import type { Literal } from '../encode/cnf.js';

/** For each literal, the long clauses that watch it, as pairs of a blocking literal and a clause, in one pool. */
export class Watches {
  pool: Int32Array = new Int32Array(1024);
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  private readonly limits: Int32Array;
  private used = 0;

  constructor(literals: number) {
    this.starts = new Int32Array(literals);
    this.ends = new Int32Array(literals);
    this.limits = new Int32Array(literals);
  }

  /** May replace `pool`, but moves no other literal's list. */
  add(literal: Literal, blocker: Literal, clause: number): void {
    if (this.ends[literal] === this.limits[literal]) this.grow(literal);
    const end = this.ends[literal];
    this.pool[end] = blocker;
    this.pool[end + 1] = clause;
    this.ends[literal] = end + 2;
  }

  clear(): void {
    this.ends.set(this.starts);
  }

  private grow(literal: Literal): void {
    const start = this.starts[literal];
    const size = this.ends[literal] - start;
    const room = 2 * size + 4;
    const pool = (this.pool = reserve(this.pool, this.used + room));
    for (let i = 0; i < size; i++) pool[this.used + i] = pool[start + i];
    this.starts[literal] = this.used;
    this.ends[literal] = this.used + size;
    this.limits[literal] = this.used += room;
  }
}
