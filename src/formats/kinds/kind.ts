// All that is particular to one kind of puzzle, in the formats that hold many kinds.
import type { Cursor } from '../cursor.js';
import type { Link } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import type { Reading, Values } from '../reading.js';
import type { Player } from '../tatham/moves.js';

export interface Kind {
  /** Its bundled model. */
  name: string;
  pzpr?: PzprType;
  tatham?: TathamGame;
  typed?: Notation<unknown>;
  /** The names of formats that hold this kind alone. */
  otherFormats?: string[];
}

/** A type of puzzle in pzprjs, the program of puzz.link and pzv.jp. */
export interface PzprType {
  /** What a link or a file may call it. */
  names: string[];
  /** Its grid is square. Where only a list of sides is allowed, a file states one size and not two. */
  sides?: 'any' | number[];
  flags?: Flag[];
  /** Reads a link's body, after `TYPE/WIDTH/HEIGHT/`. */
  link(link: Link, width: number, height: number): Values;
  /** Reads a pzprv3 file's lines, after its size. */
  file(file: PzprFile, width: number, height: number): Contents;
}

/** A puzzle, and the player's marks on it. */
export type Contents = Pick<Reading, 'values' | 'position'>;

export interface Flag {
  letter: string;
  /** What a file has, where that is not the letter. */
  word?: string;
  /** How it changes the rules, if it does. */
  rule?: string;
  /** The parameters that state that rule. With none, the puzzle is refused. */
  values?: Values;
}

/** How people type the cells of a grid, where whole numbers for the model's one matrix would not do. */
export interface Notation<T> {
  /** A matrix of the bundled model, and its least value. A model without it has conventions of its own. */
  matrix: { name: string; least: number };
  /** What a cell may be, for messages. */
  example: string;
  /** None where every cell must be written. */
  blank?: T;
  /** Reads a cell that is in small letters, or gives undefined. */
  cell(text: string): T | undefined;
  values(cells: T[][], fail: (message: string, r: number, c: number) => never): Values;
}

/** One of Simon Tatham's games. */
export interface TathamGame {
  /** As a save file has it. A link has it in small letters, with no space. */
  title: string;
  /** What a link has, where that is shorter. */
  page?: string;
  /** Other bundled models that its IDs may be for. */
  variants?: string[];
  /** In its descriptions, capitals and small letters differ in meaning. */
  caseMatters?: boolean;
  /** Reads `params:description`. Settings that only steer the generator are passed over. */
  id(id: Cursor): Reading;
  /** Starts a game, to which a save file's moves are then applied. */
  start(values: Values): Player;
  /** Whether a bare ID that it can read is likely its own, where other games write theirs in the same way. */
  isLikely?(values: Values, id: string): boolean;
  /** Other games' IDs often pass for its own, so it is guessed only where no other is likely. */
  givesWay?: boolean;
}
