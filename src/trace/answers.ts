// What `hint`, `why`, `difficulty` and `solve` answer with. Each is plain JSON: see docs/hints.md.
import type { Grids, Value } from '../base/data.js';
import type { Fact, Mends, Refutation, Step, Trace } from './trace.js';

/** One cell of a `$#VAR`. */
export type Place = Pick<Fact, 'var' | 'index'>;

/** A step, and what must be found before it. A premise's `step` is a place in `leadUp`. */
export interface Move {
  step: Step;
  /** The earlier steps that `step` needs, each cut down to the facts that are needed. */
  leadUp?: Step[];
}

/** Two solutions that differ. */
export type Examples = [Grids<Value>, Grids<Value>];

/** The answer of `hint`, and of `why`. */
export interface Hint {
  /** Of the puzzle, whatever the position. With `none`, `trace` has the conflict. */
  solutions: 'none' | 'one' | 'many';
  /** What the position claims and no solution has. If there are any, `step` is null. */
  mistakes: Fact[];
  /** Null where nothing is left, or the fact is open. */
  step: Step | null;
  /** The earlier steps that `step` needs. A premise's `step` is a place here. */
  leadUp?: Step[];
  /** The answer in a few sentences, which give away no more than `level` allows. */
  text: string;
  /** From `hint`: how much `text` and `render` tell. The other fields are the same at every level. */
  level?: 1 | 2 | 3;
  /** From `hint`: the cells to look at. */
  where?: Place[];
  /** From `hint`: the position is a whole solution, but for blanks such as grass. `step` may still find those. */
  solved?: true;
  /** For each of `mistakes`: the shortest argument for its opposite, from the marks that are right. */
  corrections?: Move[];
  /** In place of `corrections`, where the `mistakes` are each possible, but not all together. None is spare. */
  clash?: Refutation;
  /** With the option `all`: every smallest step, with this hint's first. */
  all?: Move[];
  /** With the option `all`: false if effort ran out, so that there may be more. */
  exhaustive?: boolean;
  /** From `why`: the fact that was asked about. */
  fact?: Fact;
  /** From `why`. With `false`, the step explains the opposite. */
  status?: 'forced' | 'false' | 'open';
  /** From `why`, where `step` is large: a way to the same fact by smaller steps. */
  easier?: Move;
  /** With the status `open`: a solution that has the fact, and one that has not. */
  examples?: Examples;
  /** The puzzle and the position; then, as steps, what the puzzle gives, `leadUp` and `step`. `verify` takes it. */
  trace: Trace;
}

/** How hard it is to find anything about one open cell. */
export interface CellDifficulty extends Place {
  /** The size of the smallest step that says anything about it. Null if none was found. */
  size: number | null;
  /** Where effort ran out: every such step has more rules than this. Without it, a null `size` means there is none. */
  moreThan?: number;
}

export interface DifficultyMap {
  solutions: 'none' | 'one' | 'many';
  /** Every open cell, in reading order. */
  cells: CellDifficulty[];
  /** The puzzle and the position. With no solution, it has the conflict. */
  trace: Trace;
}

export interface Solved {
  solutions: 'none' | 'one' | 'many';
  /** What every solution agrees on, with null where they differ. Empty where there is none. */
  forced: Grids<Value | null>;
  /** With `count`: the distinct assignments of the `$#VAR`s. */
  count?: number;
  /** With `candidates`: the values that each cell has in some solution. Empty where there is none. */
  candidates?: Grids<Value[]>;
  /** With `mends` or `explain`, and `none`: the clues to blame. */
  mends?: Mends;
  /** With `explain` and `many`: the cells where solutions differ. */
  open?: Place[];
  /** With `explain` and `many`: two solutions, which differ in few cells. */
  examples?: Examples;
  /** With `explain` and `none`: rules, and as its premises givens, that cannot all hold. None of either is spare. */
  conflict?: Refutation;
  /** With `explain`: the puzzle, as `render` needs it. */
  trace?: Trace;
}
