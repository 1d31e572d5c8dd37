// A step as a player sees it: its rules, their cells, and the candidates that are left.
import type { Literal } from '../../encode/cnf.js';
import type { Puzzle } from '../../encode/puzzle.js';
import type { Cell } from '../../ground/instance.js';
import type { FoundStep } from '../../search/step.js';
import type { Candidate, ParsedRule, RuleIndex } from './rule-index.js';

export class StepView {
  readonly parsedRules: ParsedRule[];
  /** The `$#CON` cell of each rule. */
  readonly switches: Cell[];
  private cachedCells: Cell[] | undefined;
  private cachedRemoved: Candidate[] | undefined;

  constructor(
    readonly puzzle: Puzzle,
    readonly ruleIndex: RuleIndex,
    readonly step: Pick<FoundStep, 'rules' | 'facts'>,
    private readonly isKnown: (fact: Literal) => boolean,
  ) {
    this.parsedRules = step.rules.map((rule) => ruleIndex.parse(rule));
    this.switches = step.rules.map((rule) => puzzle.rules[rule].cell);
  }

  /** The `$#VAR` cells that its rules speak of, in index order. */
  get cells(): Cell[] {
    return (this.cachedCells ??= this.cellsOf(this.step.rules));
  }

  /** The same, for some of its rules. */
  cellsOf(rules: readonly number[]): Cell[] {
    const cells = new Set<Cell | undefined>();
    for (const rule of rules) {
      for (const variable of this.puzzle.rules[rule].scope) cells.add(this.ruleIndex.cellOf(variable));
    }
    return [...cells].filter((cell) => cell !== undefined).sort((a, b) => a.id - b.id);
  }

  /** Those of `cells` that have no value yet. */
  get open(): Cell[] {
    return this.cells.filter((cell) => this.left(cell).length > 1);
  }

  /** The candidates that it rules out, whether it says so or gives their cells other values. */
  get removed(): Candidate[] {
    if (this.cachedRemoved) return this.cachedRemoved;
    const cells = new Set(this.step.facts.map((fact) => this.ruleIndex.cellOf(fact >> 1)!));
    return (this.cachedRemoved = [...cells].flatMap((cell) => {
      const kept = this.leftAfter(cell);
      return this.left(cell).filter((candidate) => !kept.includes(candidate));
    }));
  }

  /** A cell's candidates before the step. */
  left(cell: Cell): Candidate[] {
    return narrow(this.ruleIndex.candidates(cell), this.isKnown);
  }

  leftAfter(cell: Cell): Candidate[] {
    return narrow(this.left(cell), (fact) => this.step.facts.includes(fact));
  }
}

function narrow(candidates: Candidate[], holds: (fact: Literal) => boolean): Candidate[] {
  const placed = candidates.find(({ literal }) => holds(literal));
  return placed ? [placed] : candidates.filter(({ literal }) => !holds(literal ^ 1));
}
