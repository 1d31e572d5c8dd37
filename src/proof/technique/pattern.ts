// From a step to its bare pattern: the fewest sets of candidates that rule one candidate out. Every technique of the
// sudoku family is a shape that such a pattern may have.
import type { Cell } from '../../ground/instance.js';
import { kindOf, type HouseKind } from './houses.js';
import type { Candidate, RuleIndex } from './rule-index.js';
import type { StepView } from './step-view.js';

/** Candidates of which one must be true: those left in a cell, or the places left for a value in a house. */
export interface Truth {
  kind: HouseKind | 'cell';
  members: Candidate[];
  /** The rule's whole set, whether its candidates are left or not. */
  source?: Candidate[];
}

/** If `target` were true, the truths could not all be met. No truth is spare. */
export interface Pattern {
  target: Candidate;
  truths: Truth[];
  /** The members of all the truths, each once. */
  members: Candidate[];
  /** Whether two candidates cannot both be true, by their cell or by one of the step's own rules. */
  sees(a: Candidate, b: Candidate): boolean;
  ruleIndex: RuleIndex;
}

/** A truth that no choice so far meets, with the members that none rules out. */
interface UnmetTruth {
  truth: Truth;
  options: Candidate[];
}

/** No pattern with a name has more truths. */
const MOST_TRUTHS = 16;
/** The choices that may be tried for one step. */
const MOST_CHOICES = 20_000;

/** Holds the truths of one step and the weak links between their candidates, and finds patterns among them. */
export class PatternFinder {
  /** By candidate: those that a rule of the step keeps from being true with it. */
  private readonly links = new Map<Candidate, Set<Candidate>>();
  private readonly truths: Truth[] = [];
  /** The candidates that a value on the board rules out, by a rule of the step; and that value. */
  private readonly crossed = new Map<Candidate, Candidate>();
  private choicesLeft = MOST_CHOICES;

  constructor(private readonly view: StepView) {
    const { parsedRules, cells } = view;
    const left = new Map<Cell, Candidate[]>(cells.map((cell) => [cell, view.left(cell)]));
    const isLeft = (candidate: Candidate): boolean => left.get(candidate.cell)?.includes(candidate) ?? false;
    const isPlaced = ({ cell }: Candidate): boolean => left.get(cell)!.length === 1;
    for (const set of parsedRules.flatMap(({ clashes }) => clashes)) {
      const members = set.filter(isLeft);
      for (const a of members) {
        const seen = this.links.get(a) ?? new Set();
        this.links.set(a, seen);
        for (const b of members) if (b !== a && seen.add(b) && isPlaced(a)) this.crossed.set(b, a);
      }
    }
    const add = (kind: Truth['kind'], members: Candidate[], source?: Candidate[]): void => {
      if (!members.some(isPlaced)) this.truths.push({ kind, members: members.filter(this.isOpen), source });
    };
    for (const set of parsedRules.flatMap(({ needs }) => needs)) add(kindOf(set), set.filter(isLeft), set);
    for (const members of left.values()) add('cell', members);
  }

  /** Undefined if a placed value crosses the target off, or no pattern rules it out by using every rule of the step. */
  patternFor(target: Candidate): Pattern | undefined {
    if (!this.isOpen(target) || this.choicesLeft <= 0) return undefined;
    const all = this.relevant(target);
    // Where one rule holds a naked set it also holds the hidden set of the other cells, and people see the smaller.
    const pools = this.view.parsedRules.some(({ isBroad }) => isBroad)
      ? [all.filter(({ kind }) => kind === 'cell'), all.filter(({ kind }) => kind !== 'cell'), all]
      : [all];
    const cores = pools.map((pool) => this.shrink(pool, target)).filter((core) => core !== undefined);
    const [truths] = cores.sort((a, b) => a.length - b.length);
    if (!truths || truths.length > MOST_TRUTHS) return undefined;
    const members = [...new Set(truths.flatMap((truth) => truth.members))];
    const pattern = { target, truths, members, sees: this.sees, ruleIndex: this.view.ruleIndex };
    return this.usesEveryRule(pattern) ? pattern : undefined;
  }

  private readonly isOpen = (candidate: Candidate): boolean => !this.crossed.has(candidate);

  private readonly sees = (a: Candidate, b: Candidate): boolean =>
    a.cell === b.cell ? a !== b : (this.links.get(a)?.has(b) ?? false);

  /** A truth is of no use if it has a member that nothing outside it can rule out. */
  private relevant(target: Candidate): Truth[] {
    let truths = this.truths.filter(({ members }) => members.length > 0 && !members.includes(target));
    for (let before = Infinity; truths.length < before;) {
      before = truths.length;
      const others = truths;
      const canBeRuledOut = (member: Candidate, own: Truth): boolean =>
        this.sees(member, target) ||
        others.some((other) => other !== own && other.members.some((one) => this.sees(member, one)));
      truths = truths.filter((truth) => truth.members.every((member) => canBeRuledOut(member, truth)));
    }
    return truths;
  }

  /** A minimal subset of the pool that rules the target out. Undefined if there is none, or the choices ran out. */
  private shrink(pool: Truth[], target: Candidate): Truth[] | undefined {
    const coreOf = (truths: Truth[]): Truth[] | undefined => {
      const used = new Set<Truth>();
      const unmet = truths.map((truth) => ({ truth, options: truth.members }));
      return this.refutes(unmet, target, used) ? truths.filter((truth) => used.has(truth)) : undefined;
    };
    let core = coreOf(pool);
    if (!core) return undefined;
    for (const truth of [...core].sort((a, b) => b.members.length - a.members.length)) {
      if (core.includes(truth)) core = coreOf(core.filter((other) => other !== truth)) ?? core;
    }
    return this.choicesLeft > 0 ? core : undefined;
  }

  /** Whether, with `chosen` true, every way of going on leaves some truth with no option. */
  private refutes(before: readonly UnmetTruth[], chosen: Candidate, used: Set<Truth>): boolean {
    if (this.choicesLeft-- <= 0) return false;
    const isRuledOut = (option: Candidate): boolean => this.sees(chosen, option);
    const unmet: UnmetTruth[] = [];
    let tightest: UnmetTruth | undefined;
    for (const old of before) {
      const { truth, options } = old;
      if (options.includes(chosen)) continue;
      const now = options.some(isRuledOut) ? { truth, options: options.filter((one) => !isRuledOut(one)) } : old;
      unmet.push(now);
      if (!tightest || now.options.length < tightest.options.length) tightest = now;
    }
    if (!tightest) return false;
    used.add(tightest.truth);
    return tightest.options.every((option) => this.refutes(unmet, option, used));
  }

  /** Whether each rule of the step gives the pattern a truth or a link, so that its name describes the whole step. */
  private usesEveryRule({ target, truths, members }: Pattern): boolean {
    const involved = new Set([target, ...members]);
    for (const [candidate, placed] of this.crossed) {
      const isIn = ({ source, members }: Truth): boolean =>
        source?.includes(candidate) ?? members[0].cell === candidate.cell;
      if (truths.some(isIn)) involved.add(candidate).add(placed);
    }
    return this.view.parsedRules.every(
      ({ needs, clashes }) =>
        needs.some((set) => truths.some(({ source }) => source === set)) ||
        clashes.some((set) => set.filter((candidate) => involved.has(candidate)).length > 1),
    );
  }
}

export function isCell({ kind }: Truth): boolean {
  return kind === 'cell';
}

export function valueCount(candidates: readonly Candidate[]): number {
  return new Set(candidates.map(({ value }) => value)).size;
}

export function cellCount(candidates: readonly Candidate[]): number {
  return new Set(candidates.map(({ cell }) => cell)).size;
}
