// What each rule says, read from its ground formula: never from its name.
import { group, type Lists } from '../../base/lists.js';
import type { Cnf, Literal } from '../../encode/cnf.js';
import type { Puzzle } from '../../encode/puzzle.js';
import type { Formula, Term } from '../../ground/formula.js';
import type { Cell } from '../../ground/instance.js';
import { groupBy } from './technique.js';

/** One value of one `$#VAR` cell. There is one object for each. */
export interface Candidate {
  literal: Literal;
  cell: Cell;
  value: number;
}

/** A rule in terms of candidates. Cells of two values have none: their puzzles' techniques go by other names. */
export interface ParsedRule {
  /** The formulas that the rule switches on. */
  body: Formula[];
  /** Sets of candidates of one value, of which at least one is true. */
  needs: Candidate[][];
  /** Sets of candidates of which at most one is true. */
  clashes: Candidate[][];
  /** The rule says more than these sets do, or speaks of every value at once, as `allDiff` does. */
  isBroad: boolean;
}

const indexes = new WeakMap<Cnf, RuleIndex>();

/** Puzzles that share their clauses share an index. */
export function ruleIndexOf(puzzle: Puzzle): RuleIndex {
  let ruleIndex = indexes.get(puzzle.cnf);
  if (!ruleIndex) indexes.set(puzzle.cnf, (ruleIndex = new RuleIndex(puzzle)));
  return ruleIndex;
}

/** Looks up a puzzle's rules as sets of candidates. Each rule is parsed when it is first asked for. */
export class RuleIndex {
  private readonly parsedRules: (ParsedRule | undefined)[] = [];
  private readonly byCell: (Candidate[] | undefined)[] = [];
  /** By variable: its place in `Puzzle.cells`, from 1. */
  private readonly owners: Int32Array;
  /** By variable: the rules that speak of it. */
  private speakers: Lists | undefined;
  /** By candidate: the sets that it is in. */
  private readonly sets = new Map<Candidate, Record<'clashes' | 'houses', Candidate[][]>>();

  constructor(private readonly puzzle: Puzzle) {
    this.owners = new Int32Array(puzzle.cnf.variables);
    puzzle.cells.forEach(({ literals }, place) => literals.forEach((one) => (this.owners[one >> 1] = place + 1)));
  }

  /** The `$#VAR` cell that a variable is a value of. */
  cellOf(variable: number): Cell | undefined {
    return this.puzzle.cells[this.owners[variable] - 1]?.cell;
  }

  /** One for each value of a `$#VAR` cell. */
  candidates(cell: Cell): Candidate[] {
    const { values } = cell.variable.domain;
    const make = (literal: Literal, place: number): Candidate => ({ literal, cell, value: values[place] });
    return (this.byCell[cell.id] ??= this.puzzle.cells[cell.id].literals.map(make));
  }

  /** For a place in `Puzzle.rules`. */
  parse(rule: number): ParsedRule {
    let parsed = this.parsedRules[rule];
    if (!parsed) {
      const { cell, formulas } = this.puzzle.rules[rule];
      const body: Formula[] = [];
      for (const formula of formulas) addBody(formula, cell, body);
      parsed = this.parsedRules[rule] = { body, needs: [], clashes: [], isBroad: body.length === 0 };
      for (const formula of body) this.parsePart(formula, [], parsed);
    }
    return parsed;
  }

  /** Whether two candidates cannot both be true, by their cell or by any one rule of the puzzle. */
  clash(a: Candidate, b: Candidate): boolean {
    return a !== b && (a.cell === b.cell || this.setsOf(a).clashes.some((set) => set.includes(b)));
  }

  /** The sets that the puzzle's rules speak of, and that hold all these candidates. */
  housesWith(members: readonly Candidate[]): Candidate[][] {
    return this.setsOf(members[0]).houses.filter((set) => members.every((one) => set.includes(one)));
  }

  private setsOf(candidate: Candidate): Record<'clashes' | 'houses', Candidate[][]> {
    let sets = this.sets.get(candidate);
    if (sets) return sets;
    this.sets.set(candidate, (sets = { clashes: [], houses: [] }));
    const { starts, items } = (this.speakers ??= speakersOf(this.puzzle));
    const variable = candidate.literal >> 1;
    for (let k = starts[variable]; k < starts[variable + 1]; k++) {
      const { needs, clashes } = this.parse(items[k]);
      for (const set of clashes) if (set.includes(candidate)) sets.clashes.push(set);
      for (const set of [...needs, ...clashes]) if (set.length > 2 && set.includes(candidate)) sets.houses.push(set);
    }
    return sets;
  }

  /** Parses a formula that holds if the candidate in `supposed`, where there is one, is true. */
  private parsePart(formula: Formula, supposed: Candidate[], parsed: ParsedRule): void {
    const parts = partsOf(formula);
    if (parts.length > 1) return parts.forEach((part) => this.parsePart(part, supposed, parsed));
    const options = optionsOf(formula);
    const denied = options.map((option) => this.candidateOf(negate(option)));
    const all = [...supposed, ...denied.filter((one) => one !== undefined)];
    const rest = options.filter((_, place) => !denied[place]);
    if (rest.length === 0 && all.length === 2) parsed.clashes.push(all);
    else if (rest.length === 1 && all.length === 1 && partsOf(rest[0]).length > 1) this.parsePart(rest[0], all, parsed);
    else if (all.length > 0 || !this.parseSet(rest, parsed)) parsed.isBroad = true;
  }

  /** Adds the sets that a disjunction states. True only if they say all that it does, and are of one value. */
  private parseSet(options: readonly Formula[], parsed: ParsedRule): boolean {
    const listed = this.ofOneValue(options);
    if (listed) return parsed.needs.push(listed) > 0;
    const isDenied = options.length === 1 && isKind(options[0], 'not');
    const formula = isDenied ? negate(options[0]) : options[0];
    if (options.length !== 1 || typeof formula !== 'object') return false;
    if (!isDenied && formula.kind === 'allDifferent') this.parseDifferent(formula.operands, formula.except, parsed);
    if (isDenied && formula.kind === 'equal') this.parseDifferent([formula.left, formula.right], undefined, parsed);
    if (isDenied || (formula.kind !== 'equal' && formula.kind !== 'atMost')) return false;

    const { kind, left, right } = formula;
    const [sum, bound] = typeof left === 'number' ? [right, left] : [left, right];
    if (!isKind(sum, 'sum') || bound !== sum.constant + 1 || sum.weights.some((weight) => weight !== 1)) return false;
    const counted = this.ofOneValue(sum.operands.map((term) => isKind(term, 'toInt') && term.operand));
    if (!counted) return false;
    if (kind === 'equal' || sum === right) parsed.needs.push(counted);
    if (kind === 'equal' || sum === left) parsed.clashes.push(counted);
    return true;
  }

  private parseDifferent(terms: readonly Term[], except: number | undefined, parsed: ParsedRule): void {
    const cells = terms.filter((term) => isKind(term, 'cell') && hasCandidates(term)) as Cell[];
    const all = cells.flatMap((cell) => this.candidates(cell)).filter(({ value }) => value !== except);
    const sets = groupBy(all, ({ value }) => value);
    parsed.clashes.push(...sets);
    if (except === undefined && sets.length === cells.length) parsed.needs.push(...sets);
  }

  private ofOneValue(formulas: readonly Formula[]): Candidate[] | undefined {
    const set: Candidate[] = [];
    for (const formula of formulas) {
      const candidate = this.candidateOf(formula);
      if (!candidate || (set.length > 0 && candidate.value !== set[0].value)) return undefined;
      set.push(candidate);
    }
    return set.length > 1 ? set : undefined;
  }

  private candidateOf(formula: Formula): Candidate | undefined {
    if (!isKind(formula, 'equal') || !isKind(formula.left, 'cell') || !hasCandidates(formula.left)) return undefined;
    return this.candidates(formula.left)[formula.left.variable.domain.values.indexOf(formula.right as number)];
  }
}

function speakersOf({ rules, cnf }: Puzzle): Lists {
  const pairs: number[] = [];
  rules.forEach(({ scope }, rule) => {
    for (let k = 0; k < scope.length; k++) pairs.push(scope[k], rule);
  });
  return group(cnf.variables, pairs);
}

/** Adds the body of `rule -> body`, however the implication is written. */
function addBody(formula: Formula, rule: Cell, body: Formula[]): void {
  if (isKind(formula, 'and')) return formula.operands.forEach((operand) => addBody(operand, rule, body));
  const options = optionsOf(formula);
  const at = options.findIndex((option) => guardOf(option));
  if (at < 0 || guardOf(options[at]) !== rule) return;
  const rest = options.filter((_, place) => place !== at);
  body.push(rest.length === 1 ? rest[0] : { kind: 'or', operands: rest });
}

type Node = Exclude<Formula | Term, boolean | number>;

export function isKind<K extends Node['kind']>(node: Formula | Term, kind: K): node is Node & { kind: K } {
  return typeof node === 'object' && node.kind === kind;
}

export function hasCandidates({ variable }: Cell): boolean {
  return variable.role === 'var' && variable.domain.values.length > 2;
}

/** Formulas that all hold exactly when this one does. */
export function partsOf(formula: Formula): readonly Formula[] {
  if (isKind(formula, 'and')) return formula.operands;
  return isKind(formula, 'not') && isKind(formula.operand, 'or') ? formula.operand.operands.map(negate) : [formula];
}

/** Formulas of which at least one holds exactly when this one does. */
function optionsOf(formula: Formula): readonly Formula[] {
  if (isKind(formula, 'not') && isKind(formula.operand, 'and')) return formula.operand.operands.map(negate);
  if (!isKind(formula, 'or')) return [formula];
  const { operands } = formula;
  return operands.some((one) => isKind(one, 'not') && isKind(one.operand, 'and'))
    ? operands.flatMap((one) => (isKind(one, 'or') ? one : optionsOf(one)))
    : operands;
}

function negate(formula: Formula): Formula {
  if (typeof formula === 'boolean') return !formula;
  return formula.kind === 'not' ? formula.operand : { kind: 'not', operand: formula };
}

function guardOf(option: Formula): Cell | undefined {
  const cell = isKind(option, 'not') && option.operand;
  return isKind(cell, 'cell') && cell.variable.role === 'con' ? cell : undefined;
}
