// What one line can hand to another that is less than a fact. `F` is how a fact is written. See docs/trace.md.

/** The number of `facts` that hold is one of `counts`, which ascend. */
export interface Among<F> {
  kind: 'among';
  facts: F[];
  counts: number[];
}

/** The values of `cells`, each times its weight, add up to exactly or at most `total`. */
export interface Sum<F> {
  kind: 'sum';
  /** A fact of each cell. */
  cells: F[];
  weights: number[];
  side: 'exactly' | 'most';
  total: number;
}

/** An even number of `facts` hold, or an odd one. */
export interface Parity<F> {
  kind: 'parity';
  facts: F[];
  isOdd: boolean;
}

export type Statement<F> = Among<F> | Sum<F> | Parity<F>;

/** A line's own part in a chain of statements. Its `rules` and `uses` are those of the whole chain up to it. */
export interface Link<F> {
  /** How many of the line's rules, from the first, it applies itself. */
  own: number;
  /** The facts that it applies them to. */
  uses: F[];
  /** Statements that earlier lines found. */
  takes: (Among<F> | Sum<F>)[];
  /** A line that finds a statement gives no fact, unless that is a parity, or a sum of one cell. */
  finds?: Statement<F>;
  /** The line before found the last of `takes`. */
  isNext?: true;
  /** Where it adds up its rules: for each, 1 or −1, and the total of its own sum. */
  signs?: number[];
  totals?: number[];
}

function mapStatement<A, B>(statement: Statement<A>, convert: (fact: A) => B): Statement<B> {
  return statement.kind !== 'sum'
    ? { ...statement, facts: statement.facts.map((fact) => convert(fact)) }
    : { ...statement, cells: statement.cells.map((fact) => convert(fact)) };
}

export function mapLink<A, B>({ uses, takes, finds, ...rest }: Link<A>, convert: (fact: A) => B): Link<B> {
  return {
    ...rest,
    uses: uses.map((fact) => convert(fact)),
    takes: takes.map((statement) => mapStatement(statement, convert) as Among<B> | Sum<B>),
    ...(finds && { finds: mapStatement(finds, convert) }),
  };
}

/** A fact of each cell that a link's statements speak of. */
export function statedBy<F>({ takes, finds }: Link<F>): F[] {
  return [...takes, ...(finds ? [finds] : [])].flatMap((one) => (one.kind === 'sum' ? one.cells : one.facts));
}
