// What is drawn on a board, beyond the puzzle as printed.
import type { CellStates, Code } from './numbering.js';

/** A rule that a step uses. */
export interface Citation {
  name: string;
  cells: readonly number[];
  /** Its first index, which tells two clues on the same cells apart. */
  item?: number;
}

/** What a board shows at one moment. */
export interface Snapshot {
  /** The board before `deductions`. */
  position: CellStates;
  /** Drawn as placed, or as crossed out. */
  deductions?: readonly Code[];
  premises?: readonly Code[];
  /** Wrong entries, and candidates wrongly erased. */
  mistakes?: readonly Code[];
  /** Cells to shade: where to look. */
  scope?: readonly number[];
  /** The pieces and loops that a step is about, each outlined. */
  pieces?: readonly (readonly number[])[];
  /** Their clues are lit. */
  cited?: readonly Citation[];
  selected?: readonly number[];
  /** By cell: a colour from 0 (easiest) to 4, and a label to show in place of its candidates. */
  heat?: readonly ({ level: number; label: string } | null)[];
}

/** What is lit up over a snapshot, while the reader points at something. */
export interface Spotlight {
  cells?: readonly number[];
  /** In place of the snapshot's. */
  cited?: readonly Citation[];
  /** The cells are those of rules that cannot hold. */
  clash?: boolean;
  /** The board is shown without the snapshot's deductions, as the argument has yet to reach them. */
  early?: boolean;
  /** Known facts that are pointed out. */
  uses?: readonly Code[];
  /** Facts that an argument supposes or finds. */
  gives?: readonly Code[];
  arrows?: readonly (readonly [from: Code, to: Code])[];
  /** The argument so far, drawn more faintly. */
  trail?: Pick<Spotlight, 'gives' | 'arrows'>;
}
