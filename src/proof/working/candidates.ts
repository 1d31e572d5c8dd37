// What each cell of a rule can still be, in the numbers of the ground formulas.
import type { Literal } from '../../encode/cnf.js';
import type { EncodedCell, EncodedRule, Puzzle } from '../../encode/puzzle.js';
import type { Cell } from '../../ground/instance.js';

/** A cell has a value, or has not. */
export interface Claim {
  cell: Cell;
  value: number;
  holds: boolean;
}

export function has(cell: Cell, value: number): Claim {
  return { cell, value, holds: true };
}

export function lacks({ cell, value }: Claim): Claim {
  return { cell, value, holds: false };
}

/** Immutable. Values ascend. */
export class Candidates {
  constructor(
    /** What the puzzle allows in a cell before anything is known. */
    readonly atFirst: (cell: Cell) => readonly number[],
    /** The cells that differ from `earlier`, and those that have been asked for. */
    private readonly narrowed = new Map<Cell, readonly number[]>(),
    private readonly earlier?: Candidates,
  ) {}

  of(cell: Cell): readonly number[] {
    let values = this.narrowed.get(cell);
    if (!values) this.narrowed.set(cell, (values = this.earlier?.of(cell) ?? this.atFirst(cell)));
    return values;
  }

  isOpen(cell: Cell): boolean {
    return this.of(cell).length > 1;
  }

  with(claims: readonly Claim[]): Candidates {
    const narrowed = new Map<Cell, readonly number[]>();
    for (const { cell, value, holds } of claims) {
      const left = (narrowed.get(cell) ?? this.of(cell)).filter((other) => (other === value) === holds);
      narrowed.set(cell, left);
    }
    return new Candidates(this.atFirst, narrowed, this);
  }

  /** The candidates that some claims rule out, each once, as the value in its cell. */
  against(claims: readonly Claim[]): Claim[] {
    const after = this.with(claims);
    return [...after.narrowed].flatMap(([cell, left]) =>
      this.of(cell).flatMap((value) => (left.includes(value) ? [] : [has(cell, value)])),
    );
  }
}

const ON = [1];

/** Goes between a puzzle's literals and claims. */
export class ClaimTable {
  private readonly encoded = new Map<Cell, EncodedCell>();
  /** By variable. */
  private readonly owners: (EncodedCell | undefined)[];
  private readonly limits = new Map<Cell, readonly number[]>();

  constructor({ cells, auxiliaries, givens, cnf }: Puzzle) {
    this.owners = new Array<EncodedCell | undefined>(cnf.variables);
    for (const one of [...cells, ...auxiliaries]) {
      this.encoded.set(one.cell, one);
      for (const literal of one.literals) this.owners[literal >> 1] = one;
    }
    for (const given of givens) {
      const { cell, literals } = cells[given.cell];
      if (given.facts.some((fact) => literals.includes(fact))) continue;
      const values = this.limits.get(cell) ?? cell.variable.domain.values;
      const isAllowed = (value: number): boolean => !given.facts.includes(this.literal(has(cell, value)) ^ 1);
      this.limits.set(cell, values.filter(isAllowed));
    }
  }

  isAuxiliary(variable: number): boolean {
    return this.owners[variable]?.cell.variable.role === 'aux';
  }

  claim(fact: Literal): Claim {
    const { cell, literals } = this.owners[fact >> 1]!;
    const holds = literals.includes(fact);
    return { cell, value: cell.variable.domain.values[literals.indexOf(holds ? fact : fact ^ 1)], holds };
  }

  /** −1 for a cell that has no literals of its own, such as a switch. */
  literal({ cell, value, holds }: Claim): Literal {
    const literal = this.encoded.get(cell)?.literals[cell.variable.domain.values.indexOf(value)];
    return literal === undefined ? -1 : literal ^ Number(!holds);
  }

  /** With a rule on, and some facts known. They uncover the `$#REVEAL` cells that have their index and value. */
  candidates(rule: EncodedRule, facts: readonly Literal[]): Candidates {
    const claims = facts.map((fact) => this.claim(fact));
    const isUncovered = ({ index }: Cell): boolean =>
      claims.some(({ cell, value, holds }) => holds && [...cell.index, value].join() === index.join());
    const atFirst = (cell: Cell): readonly number[] =>
      cell === rule.cell || (cell.variable.role === 'reveal' && isUncovered(cell))
        ? ON
        : (this.limits.get(cell) ?? cell.variable.domain.values);
    return new Candidates(atFirst).with(claims);
  }
}

const tables = new WeakMap<Puzzle, ClaimTable>();

export function claimTableOf(puzzle: Puzzle): ClaimTable {
  if (!tables.has(puzzle)) tables.set(puzzle, new ClaimTable(puzzle));
  return tables.get(puzzle)!;
}
