// A rule's formulas as they stand once some facts are known: the parts that still bind, and the shapes among them.
import { cellsOf, isCell } from '../../encode/evaluate.js';
import { not } from '../../ground/build.js';
import type { Formula, Term } from '../../ground/formula.js';
import type { Cell } from '../../ground/instance.js';
import type { Candidates, Claim } from './candidates.js';

/** A rule of more cells than this is not read. */
export const MOST_CELLS = 1000;

/** One thing that must hold. */
export interface Part {
  formula: Formula;
  cells: readonly Cell[];
}

/** The weighted sum of `terms` lies from `least` to `most`, and is one of `values` if there are any. */
export interface Linear {
  terms: { term: Term; weight: number }[];
  least: number;
  most: number;
  values?: readonly number[];
}

const cellLists = new WeakMap<object, readonly Cell[]>();

export class Reading {
  readonly parts: Part[] = [];
  private sums?: Linear[];
  private kept?: readonly Cell[];
  /** By term: the groups that it is in, of terms that all differ. */
  private groups?: Map<Term, (readonly Term[])[]>;

  constructor(
    formulas: readonly Formula[],
    readonly candidates: Candidates,
  ) {
    for (const formula of formulas) this.gather(formula, true);
  }

  with(claims: readonly Claim[]): Reading {
    return new Reading(
      this.parts.map(({ formula }) => formula),
      this.candidates.with(claims),
    );
  }

  /** The cells of the parts, in order, but for switches and `$#REVEAL` cells that are on. */
  get cells(): readonly Cell[] {
    const isKept = (cell: Cell): boolean =>
      cell.variable.role === 'var' || cell.variable.role === 'aux' || this.candidates.isOpen(cell);
    if (this.kept) return this.kept;
    const all = new Set<Cell>();
    for (const { cells } of this.parts) for (const cell of cells) all.add(cell);
    return (this.kept = [...all].filter(isKept).sort((a, b) => a.id - b.id));
  }

  get linears(): Linear[] {
    return (this.sums ??= this.parts.flatMap(({ formula }) => linearOf(formula) ?? []));
  }

  /** Whether a part says that two cells differ. */
  differ(a: Cell, b: Cell): boolean {
    this.groups ??= byMember(this.parts.map(differingIn), (group) => group);
    return a !== b && (this.groups.get(a)?.some((group) => group.includes(b)) ?? false);
  }

  allDiffer(cells: readonly Cell[]): boolean {
    return cells.every((a, at) => cells.slice(0, at).every((b) => this.differ(a, b)));
  }

  /** An open cell's candidates, less the values of those settled cells among some that it must differ from. */
  free(cell: Cell, among: readonly Cell[]): readonly number[] {
    const { candidates } = this;
    let values = candidates.of(cell);
    for (const other of among) {
      const theirs = candidates.of(other);
      if (theirs.length === 1 && this.differ(cell, other)) values = values.filter((value) => value !== theirs[0]);
    }
    return values;
  }

  /** Splits conjunctions, and goes into a disjunction that has one way left. */
  private gather(formula: Formula, sign: boolean): void {
    if (typeof formula !== 'object') {
      if (formula !== sign) this.parts.push({ formula: false, cells: [] });
      return;
    }
    if (formula.kind === 'not') return this.gather(formula.operand, !sign);
    if (formula.kind === 'and' || formula.kind === 'or') {
      if ((formula.kind === 'and') === sign) return formula.operands.forEach((operand) => this.gather(operand, sign));
      const isBranched = hasBranches(formula);
      const truths = formula.operands.map((operand) => truthOf(operand, this.candidates, isBranched));
      const left = formula.operands.filter((_, at) => truths[at] !== !sign);
      if (left.length === 1) return this.gather(left[0], sign);
      if (truths.includes(sign)) return;
    }
    if (!cellLists.has(formula)) cellLists.set(formula, cellsOf(formula, MOST_CELLS) ?? []);
    this.parts.push({ formula: sign ? formula : not(formula), cells: cellLists.get(formula)! });
  }
}

/** The terms that a part says all differ. */
function differingIn({ formula }: Part): readonly Term[] {
  if (typeof formula !== 'object') return [];
  if (formula.kind === 'allDifferent') return formula.except === undefined ? formula.operands : [];
  const denied = formula.kind === 'not' && formula.operand;
  return typeof denied === 'object' && denied.kind === 'equal' ? [denied.left, denied.right] : [];
}

/** Some items, in order, under each of their members. */
export function byMember<Item, Member>(
  items: readonly Item[],
  membersOf: (item: Item) => readonly Member[],
): Map<Member, Item[]> {
  const index = new Map<Member, Item[]>();
  for (const item of items) {
    for (const member of membersOf(item)) if (!index.get(member)?.push(item)) index.set(member, [item]);
  }
  return index;
}

/**
 * Whether a formula holds, where that is plain with no arithmetic and no cases. Two cells are compared only within one
 * of several alternatives: elsewhere a line gives their bounds.
 */
export function truthOf(formula: Formula, candidates: Candidates, isAlternative = false): boolean | undefined {
  if (typeof formula !== 'object') return formula;
  const test = (cell: Cell, passes: (value: number) => boolean): boolean | undefined => {
    const values = candidates.of(cell);
    return values.some(passes) ? values.every(passes) || undefined : false;
  };
  switch (formula.kind) {
    case 'cell':
      return candidates.isOpen(formula) ? undefined : candidates.of(formula)[0] === 1;
    case 'not': {
      const truth = truthOf(formula.operand, candidates, isAlternative);
      return truth === undefined ? undefined : !truth;
    }
    case 'and':
    case 'or': {
      const decisive = formula.kind === 'or';
      let result: boolean | undefined = !decisive;
      for (const operand of formula.operands) {
        const truth = truthOf(operand, candidates, isAlternative || (decisive && hasBranches(formula)));
        if (truth === decisive) return decisive;
        if (truth === undefined) result = undefined;
      }
      return result;
    }
    case 'iff': {
      const [left, right] = [truthOf(formula.left, candidates), truthOf(formula.right, candidates)];
      return left === undefined || right === undefined ? undefined : left === right;
    }
    case 'equal': {
      const { left, right } = formula;
      if (!isCell(left)) return undefined;
      if (typeof right === 'number') return test(left, (value) => value === right);
      if (!isCell(right)) return undefined;
      const isShared = test(left, (value) => candidates.of(right).includes(value));
      return isShared && (candidates.isOpen(left) || candidates.isOpen(right)) ? undefined : isShared;
    }
    case 'atMost': {
      const { left, right } = formula;
      if (isAlternative && isCell(left) && isCell(right)) {
        const [lows, highs] = [candidates.of(left), candidates.of(right)];
        return lows[0] > highs[highs.length - 1] ? false : lows[lows.length - 1] <= highs[0] || undefined;
      }
      if (isCell(left) && typeof right === 'number') return test(left, (value) => value <= right);
      return isCell(right) && typeof left === 'number' ? test(right, (value) => left <= value) : undefined;
    }
    case 'in':
      return isCell(formula.operand) ? test(formula.operand, (value) => formula.values.includes(value)) : undefined;
    case 'allDifferent': {
      const settled = formula.operands
        .flatMap((term) => (isCell(term) && !candidates.isOpen(term) ? candidates.of(term) : []))
        .filter((value) => value !== formula.except);
      return new Set(settled).size < settled.length ? false : undefined;
    }
    default:
      return undefined;
  }
}

/** Whether each alternative has several parts, as "between, one way round or the other" has. A rule's guard has not. */
function hasBranches({ operands }: { operands: readonly Formula[] }): boolean {
  return operands.every((operand) => typeof operand === 'object' && operand.kind === 'and');
}

/** The cell that a term is, as a number or as 0 or 1. */
export function cellIn(term: Term): Cell | undefined {
  if (isCell(term)) return term;
  return typeof term === 'object' && term.kind === 'toInt' && isCell(term.operand) ? term.operand : undefined;
}

/** The factors of a product of cells. */
export function factorsOf(term: Term): Cell[] | undefined {
  if (isCell(term)) return [term];
  if (typeof term !== 'object' || term.kind !== 'times') return undefined;
  const [left, right] = [factorsOf(term.left), factorsOf(term.right)];
  return left && right && [...left, ...right];
}

/** The same constraint, with every sign changed. */
export function negated({ terms, least, most, values }: Linear): Linear {
  return {
    terms: terms.map(({ term, weight }) => ({ term, weight: -weight })),
    least: 0 - most,
    most: 0 - least,
    values: values?.map((value) => 0 - value).reverse(),
  };
}

/** It has a positive weight, and each term once. */
function linearOf(formula: Formula): Linear | undefined {
  if (typeof formula !== 'object') return undefined;
  const inner = formula.kind === 'not' ? formula.operand : formula;
  if (typeof inner !== 'object' || (inner !== formula && inner.kind !== 'atMost')) return undefined;
  const weights = new Map<Term, number>();
  let constant = 0;
  const add = (term: Term, weight: number): void => {
    if (typeof term === 'number') constant += weight * term;
    else if (term.kind !== 'sum') weights.set(term, (weights.get(term) ?? 0) + weight);
    else {
      constant += weight * term.constant;
      term.operands.forEach((operand, at) => add(operand, weight * term.weights[at]));
    }
  };
  let range: Omit<Linear, 'terms'>;
  if (inner.kind === 'in') {
    add(inner.operand, 1);
    const values = inner.values.map((value) => value - constant);
    range = { least: values[0], most: values[values.length - 1], values };
  } else if (inner.kind === 'equal' || inner.kind === 'atMost') {
    add(inner.left, 1);
    add(inner.right, -1);
    const total = 0 - constant;
    if (inner !== formula) range = { least: total + 1, most: Infinity };
    else range = { least: inner.kind === 'equal' ? total : -Infinity, most: total };
  } else return undefined;
  const terms = [...weights].flatMap(([term, weight]) => (weight === 0 ? [] : [{ term, weight }]));
  if (terms.length === 0) return undefined;
  return terms.every(({ weight }) => weight < 0) ? negated({ terms, ...range }) : { terms, ...range };
}
