// The stored form of an explanation. Fields may be added within a version, but none may change: see docs/trace.md.
import type { Grids, Json, State, Value } from '../base/data.js';
import type { Link } from '../proof/link/statement.js';
import type { Working } from '../proof/working/reason.js';
import type { Board } from './board.js';

export const TRACE_FORMAT = 'demystify-trace';
export const TRACE_VERSION = 1;

/** A cell has, or does not have, a value. A Boolean cell is always told by the value that it has. */
export interface Fact {
  var: string;
  index: Value[];
  value: Value;
  holds: boolean;
}

/** An earlier fact that a step needs. */
export interface Premise extends Fact {
  /** The place of the step that found it. A fact of the starting position has none. */
  step?: number;
  /** The step follows without the extra premises. Its argument cites them so as to keep to what the board shows. */
  extra?: true;
}

/** One cell of a `$#CON`. */
export interface Rule {
  name: string;
  index: Value[];
  text: string;
  /** The cells that it constrains, numbered from 0 through `Trace.variables`, last index fastest. */
  cells: number[];
  /** Where the model states it, from 1. */
  line: number;
  /** The included file that has that line, if it is not the model's own. */
  file?: string;
  /** It holds only because the puzzle has one solution: its `$#CON` is marked `$#UNIQUE`. */
  assumesUnique?: true;
}

/**
 * `suppose`, `case` and `lemma` each open a block: the lines after them that are deeper. What a block finds is
 * forgotten at its end. Below, "its grounds" are a line's `rules` and `uses`, with the background.
 *
 * - `derive`: its grounds force all of `gives`. It gives nothing only if it finds a statement: see `link`.
 * - `contradiction`: its grounds cannot all hold. It ends its block.
 * - `suppose`: its block assumes the one fact in `gives`, and ends in a contradiction.
 * - `split`: its grounds force at least one of `gives`. A `case` follows for each, in order.
 * - `case`: its block assumes the one fact in `gives`.
 * - `conclusion`: follows a `suppose` block, and gives the opposite of what was supposed; or follows the last `case`,
 *   and gives facts found in every case that did not end in a contradiction. If it gives nothing, every case did, and
 *   it counts as a contradiction itself.
 * - `lemma`: its block finds all of `gives`, which stay known after it.
 *
 * A cell has one value. So to find its value is also to find that it has no other, and where it has only two, to rule
 * one out is to find the other: a `conclusion` or a `lemma` may give these too. A clue that `$#REVEAL` covers counts in
 * a line only if the line uses the premise that uncovers it.
 */
export const lineKinds = ['derive', 'contradiction', 'suppose', 'split', 'case', 'conclusion', 'lemma'] as const;
export type LineKind = (typeof lineKinds)[number];

/** One line of an argument. Its facts may also speak of an `$#AUX` that the model names. */
export interface Line {
  kind: LineKind;
  /** How many blocks it stands in. */
  depth: number;
  text: string;
  /** Places in the step's `rules`. */
  rules: number[];
  /** Each is a premise, or was given by an earlier line and is not yet forgotten. */
  uses: Fact[];
  gives: Fact[];
  /** Its kind of inference: docs/trace.md lists them. The fields below are the operands, from which `text` is made. */
  form?: string;
  /** The grounds that the text mentions, as the board shows them, where they are not just `uses`. */
  cites?: Fact[];
  /** The places in `gives` of facts that the board shows already. */
  seen?: number[];
  /** It has no rule, and uses only what the line before it gave. */
  immediate?: true;
  /** The lemmas that it uses, numbered from 0 through the argument. */
  lemmas?: number[];
  /** In `last-place`: the value that the rule needs a place for. */
  sought?: Pick<Fact, 'var' | 'value'>;
  /** In `places`: the `$#CELL` names of the `$#AUX` cells that the board leaves the rule to choose from. */
  places?: string[];
  /** In `count`. */
  count?: Count;
  /** In `moves`: each one's place in the line's `rules`, and how many of its `gives` it finds. */
  moves?: { rule: number; found: number }[];
  /** In `link`, `sums` and `parity`. */
  link?: Link<Fact>;
  /** In `direct`, `tally`, `bounds` and the other forms that open up one rule. */
  working?: Working<Fact>;
  /** In `way-out`, `walled-in`, `full`, `closing`, `misfit` and `out-of-reach`. */
  region?: Region;
  /** In `last-candidate`: nothing uses the value, so the step's text only adds it at the end. */
  afterthought?: true;
  /** Its words, where it was stored without operands: all of them, and those before what it gives. */
  verbatim?: { clause: string; reasons?: string };
}

/** Cells or edges that are joined, in a line about a graph. */
export interface Region {
  /** Those that are known to be in it. */
  facts: Fact[];
  /** The edges of the loop; or the cells that the piece must have, or may not pass. */
  size?: number;
  /** The loop is closed, or the piece has its size, before what the line rules out. */
  isComplete?: true;
  /** What the piece must reach is the rest of its kind. */
  isFromRest?: true;
  /** The piece must have one clue, which limits its size. */
  isOfClue?: true;
}

/** `needing` rules put at least `need` in the cells of `wanted`; `limiting` ones allow at most `room` in `limited`. */
export interface Comparison {
  /** What is compared: how many of the cells have one value, or the sum of their values. */
  kind: 'count' | 'sum';
  /** Places in the step's `rules`. */
  needing: number[];
  limiting: number[];
  need: number;
  room: number;
  /** One fact for each cell. In a count, it has the value that is counted. */
  wanted: Fact[];
  limited: Fact[];
  /** The cells of `limited`, where they fall into groups of which none can have the value in every cell. */
  groups?: Fact[][];
  /** The `needing` rules already have some of what is counted. */
  isMore?: boolean;
  /** The `need` and the `room` are both met exactly, whatever the cells hold. */
  isExact?: boolean;
}

/** As many cells as values: the cells can take no other values (`naked`), or the values have no other cells. */
export interface Subset {
  kind: 'naked' | 'hidden';
  candidates: Fact[];
}

export type Count = Comparison | Subset;

/** A set of rules that force new facts, and the argument. */
export interface Step {
  /** Empty for what the background alone gives, such as the givens. */
  rules: Rule[];
  /** No rule is spare for the first. */
  deductions: Fact[];
  /** No step here has fewer rules. */
  lowerBound: number;
  /** The rules' total weight, where the search was for lightest steps. */
  weight?: number;
  /** No step here is lighter. */
  weightBound?: number;
  technique?: string;
  /** The deductions in a few words, with no full stop and without the technique: "r3c5 is 7". */
  headline: string;
  /** The step in a sentence. */
  text: string;
  /** Enough for every deduction, with none to spare but the `extra` ones. A fact that uncovers a `$#REVEAL` clue is one. */
  premises: Premise[];
  /** Every deduction is given by a line at depth 0. */
  reasoning: Line[];
  /** Where the whole step comes down to one count: that count, which its text tells. */
  count?: Count;
  /** Its text without the afterthoughts, where it was stored without operands. */
  verbatim?: string;
}

/** Why some rules cannot all hold. */
export interface Refutation {
  rules: Rule[];
  /** The argument in a sentence. */
  text: string;
  /** The givens and entries that take part, with none to spare. */
  premises: Premise[];
  /** Its last line at depth 0 is a contradiction, or a conclusion that gives nothing. */
  reasoning: Line[];
}

/** An entry of a parameter that the model marks as clues; or, standing for one, a given cell or a rule. */
export interface NamedClue {
  kind: 'parameter' | 'given' | 'rule';
  /** Of the parameter, the `$#VAR` or the `$#CON`. */
  name: string;
  /** A parameter's counts from 1. */
  index: Value[];
  /** "the 5 at r1c2", or what the given or the rule says. */
  text: string;
  /** Where it is on the board, numbered as in a `Rule`. There may be none. */
  cells: number[];
}

/** Clues that were each taken out alone. */
export interface ClueList {
  clues: NamedClue[];
  /** How many others the effort did not stretch to. */
  untried: number;
}

/** The clues of which removing any one would give the puzzle a solution. */
export interface Mends extends ClueList {
  /** Where no one would: a few that would together, with none to spare. */
  together?: NamedClue[];
}

/** A `$#FACT`: how to say that a cell has a value, and that it has not. */
export interface Phrasing {
  /** The one value that it is for; otherwise, all the rest. */
  value?: Value;
  holds: string;
  fails?: string;
}

/** A `$#VAR`, and the words for it. */
export interface TraceVariable {
  name: string;
  /** The values of each index; none for a scalar. */
  indices: Value[][];
  domain: Value[];
  /** The name of each cell, last index fastest. */
  cellNames: string[];
  /** The name of each value of `domain`, as it follows "is". An irregular plural comes after a `|`. */
  valueNames?: string[];
  phrasings?: Phrasing[];
}

/** A whole explanation, with all that is needed to check it and to show it. */
export interface Trace {
  format: typeof TRACE_FORMAT;
  version: typeof TRACE_VERSION;
  title: string;
  /** The puzzle's `$#KIND`. */
  kind?: string;
  /** The puzzle's rules as a whole. */
  description?: string;
  /** Each `$#INFO`. */
  notes?: string[];
  solutions: 'none' | 'one' | 'many';
  /** Nothing more can be deduced, even if cells are still open. */
  complete: boolean;
  /** The largest step's size; 0 where there is no step. */
  hardest: number;
  /** The trace is complete, and `hardest` equals the largest `lowerBound`. */
  proved: boolean;
  grade?: string;
  /** How long it takes a person, relative to others of its kind; larger is harder. */
  score?: number;
  /** Hard steps that the solution does not need are left out. Each `lowerBound` then speaks of its first deduction. */
  shortest?: true;
  /** `files` has the text of each file that the model includes, by name. */
  model: { name: string; text: string; files?: Record<string, string> };
  /** In Conjure's JSON form. */
  parameters: Record<string, Json>;
  variables: TraceVariable[];
  /** Each `$#AUX` that the model names, and a line speaks of. */
  auxiliaries?: TraceVariable[];
  board: Board;
  /** The position, where the trace starts from one. */
  start?: State;
  /** One MUS a step, never merged. */
  steps: Step[];
  /** Null where a cell is still open. */
  final: Grids<Value | null>;
  /** With no solution: the clues to blame. */
  mends?: Mends;
  /** With no solution: a minimal set of rules that cannot all hold. */
  conflict?: Rule[];
  /** With no solution: the argument. Its lines cite places in `conflict`. */
  refutation?: Omit<Refutation, 'rules'>;
  /** A short lesson for each technique that a step names. */
  lessons?: Record<string, string>;
}
