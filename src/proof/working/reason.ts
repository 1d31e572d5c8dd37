// The working of one rule, as data. `F` is how a fact is written: each stage has its own way. See docs/trace.md.

interface Shared<F> {
  /** What it shows, where its line has several reasons. */
  gives?: F[];
  /** It shows that this value, put in its cell, would break the rule. */
  supposed?: F;
}

/** The rule, read with the known facts, says so: no sum is made, and no case is tried. */
export interface Direct {
  form: 'direct';
}

/** Each of `through` is direct, given those before it. */
export interface Chain<F> {
  form: 'chain';
  through: F[];
}

/** Of the things that the rule counts, `found` are there and `open` may be. */
export interface Tally<F> {
  form: 'tally';
  /** One of those things. */
  counted?: F;
  found: number;
  open: number;
  /** The counts that the rule allows, ascending. */
  totals: number[];
  /** The rule matches two counts, and `totals` are those that the other can still be. */
  isMatched?: true;
}

/** A sum is `total`, and without any one of `cells` it comes to at least, at most or exactly the sum of `amounts`. */
export interface Bounds<F> {
  form: 'bounds';
  /** A fact of each cell that is bounded. With none, `amounts` are the whole sum, and miss the total. */
  cells: F[];
  side: 'least' | 'most' | 'exactly';
  amounts: number[];
  total: number;
  /** What each of `cells` is multiplied by, if it holds a number and that is not 1. */
  weight?: number;
  /** The amounts are as they are because some of the cells may not be equal. */
  isDistinct?: true;
  /** Where the rule compares two cells: the other, at its bound. */
  other?: F;
}

/** With one other cell open, each of `tried` would need one of `needs` there, and those are ruled out. */
export interface Partners<F> {
  form: 'partners';
  tried: F[];
  /** A fact of the other cell. */
  other: F;
  needs: F[];
}

/** The open `cells` must make `total`. Their candidates make it as `sets`, and as `unfit`, which cannot be placed. */
export interface Combinations<F> {
  form: 'combinations';
  cells: F[];
  /** With `choice`, each cell adds a number of its own, or nothing. */
  operation: 'sum' | 'product' | 'choice';
  total: number;
  sets: number[][];
  unfit: number[][];
}

/** Every way in which the rule's open `cells` can be filled. */
export interface Ways<F> {
  form: 'ways';
  cells: F[];
  ways: F[][];
}

/** A table whose rows each mark some cells. All the rows that are left have the marks `always`, and none those `never`. */
export interface Placings<F> {
  form: 'placings';
  /** The marks of each of those rows, where they are few. */
  ways?: F[][];
  always: F[];
  never: F[];
}

/** Each of `cells` in turn is `left` only some values, by parts of the rule that have one other cell open. */
export interface Narrowing<F> {
  form: 'narrowing';
  cells: F[];
  left: F[][];
  /** Where that breaks the rule: cells that must differ, and have too few values between them. */
  crowded: F[];
}

/** Cells that differ must have every value, and that of `counted` has only its cell left; or has none. */
export interface OnlyPlace<F> {
  form: 'place';
  counted: F;
}

/** The `cells` hold consecutive numbers, from one of `starts`. Each has a candidate in those from `unfit`, but they fail. */
export interface Spans<F> {
  form: 'spans';
  cells: F[];
  starts: number[];
  unfit: number[];
}

/** A line of `cells` needs room for `total` marks, no two side by side. `runs` are its open stretches. */
export interface Room<F> {
  form: 'room';
  cells: F[];
  runs: Run[];
  total: number;
}

/** A run of filled cells. It starts at a place in its line. */
export interface Run {
  start: number;
  length: number;
}

/** The `cells` of a line hold runs of these `lengths`. Each is given as filled. */
export interface Runs<F> {
  form: 'runs';
  cells: F[];
  lengths: number[];
  /**
   * `overlap`: one run, pushed each way. `reach`: the runs before and after some cells, pushed towards them. `fit`: each
   * run that can get as far as some cells, at its first place. `block`: each way to cover the filled cell at `anchor`.
   */
  by: 'overlap' | 'reach' | 'fit' | 'block';
  runs: Run[];
  anchor?: number;
}

/** Looking along a line, with one of `tried` in its cell, at most or at least `seen` and `more` others would show. */
export interface View<F> {
  form: 'view';
  tried: F[];
  side: 'least' | 'most';
  /** A fact of each cell that could be seen, up to the one tried; or of each that must be. */
  seen: F[];
  /** How many taller ones could be seen behind those; or how many of the other cells must be. */
  more: number;
}

/** Each of some `rays` is seen as far as the first cell that blocks it, and `total` cells are seen in all. */
export interface Rays<F> {
  form: 'rays';
  /** The cells of each, nearest first, as they are when they do not block it. */
  rays: F[][];
  /** How many cells of each can still be seen, ascending. */
  lengths: number[][];
  total: number;
  /** The others are taken at their `most`, at their `least`, or in all their `sums`; or a `single` ray has them all. */
  by: 'most' | 'least' | 'sums' | 'single';
}

export type Reason<F> = Shared<F> &
  (
    | Direct
    | Chain<F>
    | Tally<F>
    | Bounds<F>
    | Partners<F>
    | Combinations<F>
    | Ways<F>
    | Placings<F>
    | Runs<F>
    | View<F>
    | Rays<F>
    | Narrowing<F>
    | OnlyPlace<F>
    | Spans<F>
    | Room<F>
  );
export type ReasonForm = Reason<unknown>['form'];
export const reasonForms = [
  'direct',
  'chain',
  'tally',
  'bounds',
  'partners',
  'combinations',
  'ways',
  'placings',
  'runs',
  'view',
  'rays',
  'narrowing',
  'place',
  'spans',
  'room',
] as const satisfies ReasonForm[];
export type ReasonOf<F, Form extends ReasonForm> = Extract<Reason<F>, { form: Form }>;

export interface Working<F> {
  /** In order: each may rest on what those before it give. */
  reasons: Reason<F>[];
  /** Known facts that the reasons rest on, though the line follows without them. */
  facts?: F[];
  /** It carries on from the line before, with the same rule. */
  isSequel?: true;
  /** In a contradiction: one of the facts that it uses. The reasons show the opposite from the others. */
  denied?: F;
}

/** The fields that hold facts, alone or in lists. No other field has one of these names. */
const factFields = [
  'gives',
  'supposed',
  'through',
  'counted',
  'cells',
  'other',
  'tried',
  'needs',
  'ways',
  'always',
  'never',
  'seen',
  'rays',
  'left',
  'crowded',
];

export function mapReason<A, B>(reason: Reason<A>, convert: (fact: A) => B): Reason<B> {
  const map = (value: unknown): unknown => (Array.isArray(value) ? value.map(map) : convert(value as A));
  const result: Record<string, unknown> = { ...reason };
  for (const field of factFields) if (result[field] !== undefined) result[field] = map(result[field]);
  return result as unknown as Reason<B>;
}

export function mapWorking<A, B>(
  { reasons, facts, isSequel, denied }: Working<A>,
  convert: (fact: A) => B,
): Working<B> {
  return {
    reasons: reasons.map((reason) => mapReason(reason, convert)),
    ...(facts && { facts: facts.map((fact) => convert(fact)) }),
    ...(isSequel && { isSequel }),
    ...(denied !== undefined && { denied: convert(denied) }),
  };
}

/** Every fact that some reasons speak of. */
export function factsIn<F>(reasons: readonly Reason<F>[]): F[] {
  const facts: F[] = [];
  for (const reason of reasons) mapReason(reason, (fact) => facts.push(fact));
  return facts;
}

/** A line takes the form of the first reason that does more than read the rule off. */
export function leadingForm({ reasons }: Working<unknown>): ReasonForm {
  return (reasons.find(({ form }) => form !== 'direct') ?? reasons[0]).form;
}
