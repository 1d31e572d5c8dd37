// A draft compiled once, in which each clue is switched on by assuming some literals.
import { without, type ParameterValues } from '../clues/site.js';
import type { Cnf, Literal } from '../encode/cnf.js';
import { evaluate } from '../encode/evaluate.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { Cell } from '../ground/instance.js';
import { givenFacts } from '../search/backbone.js';
import type { Places } from './sampler.js';
import type { Draft } from './draft.js';
import type { Dependent, Dependencies } from './dependencies.js';

/**
 * How a clue acts. A `given` speaks of one cell, and a `rule` through switches. Nothing switches `background` off,
 * so only a new compile can. A `pinned` clue must stay, as its absence would deny the solution.
 */
export type Action = 'given' | 'rule' | 'background' | 'pinned';

interface Switch {
  literals: Literal[];
  /** It is on while all these clues are there. */
  clues: number[];
}

/** It is a fast guide, and no more: each puzzle is compiled afresh before anything is claimed of it. */
export class SwitchedPuzzle {
  readonly puzzle: Puzzle;
  /** The value of each cell. */
  readonly solution: Literal[];
  /** The rules and facts that depend on no clue. */
  readonly always: Literal[];
  /** By clue. */
  readonly actions: Action[];
  /** By clue: the `$#VAR` cells that it alone speaks of, and for a given, its facts. */
  readonly scopes: Cell[][];
  readonly facts: Literal[][];
  private readonly switches: Switch[] = [];

  constructor(draft: Draft, { present, absent }: Dependencies, compile: (parameters: ParameterValues) => Puzzle) {
    const { sites, places } = draft;
    const actions = (this.actions = sites.map((): Action => 'rule'));
    this.scopes = sites.map(() => []);
    this.facts = sites.map(() => []);
    const isFact = ({ cells }: Dependent): boolean => cells.length === 1 && isVar(cells[0]);
    const own = present.filter(({ clues }) => clues.length === 1);
    for (const dependent of own.filter(isFact)) actions[dependent.clues[0]] = 'given';
    for (const dependent of own.filter((each) => !isFact(each))) actions[dependent.clues[0]] = 'rule';
    for (const { clues, cells } of own) this.scopes[clues[0]].push(...cells.filter(isVar));

    // Givens are left out, so that the puzzle's own are those that always hold, and its clauses may serve again.
    const givens = sites.filter((_, site) => actions[site] === 'given');
    const puzzle = (this.puzzle = compile(without(draft.parameters, givens)));
    this.solution = puzzle.cells.map(({ literals }, cell) => literals[places[cell]]);
    const nameOf = ({ variable, index }: Cell): string => `${variable.name} ${index}`;
    const rules = new Map(puzzle.rules.map(({ cell, literal }) => [nameOf(cell), literal]));
    const needs = new Map<Literal, number[]>();
    for (const dependent of present) {
      const guards = dependent.cells.filter(({ variable }) => variable.role === 'con');
      if (isFact(dependent)) {
        const literals = factsOf(dependent, puzzle);
        this.switches.push({ literals, clues: dependent.clues });
        if (dependent.clues.length === 1) this.facts[dependent.clues[0]].push(...literals);
        continue;
      }
      const clues = dependent.clues.filter((site) => actions[site] !== 'given');
      if (guards.length === 0) for (const site of clues) actions[site] = 'background';
      for (const literal of guards.flatMap((cell) => rules.get(nameOf(cell)) ?? [])) {
        needs.set(literal, [...(needs.get(literal) ?? []), ...clues]);
      }
    }
    for (const [literal, clues] of needs) this.switches.unshift({ literals: [literal], clues });
    this.always = [...[...rules.values()].filter((literal) => !needs.has(literal)), ...givenFacts(puzzle)];
    for (const dependent of absent)
      if (denies(dependent, places)) for (const site of dependent.clues) actions[site] = 'pinned';
  }

  /** Makes `assumptions` follow this order of some clues, with the other clues last. */
  arrange(clues: readonly number[]): void {
    const places = new Map(clues.map((site, place) => [site, place]));
    const placeOf = (each: Switch): number =>
      Math.max(-1, ...each.clues.map((site) => places.get(site) ?? clues.length));
    this.switches.sort((a, b) => placeOf(a) - placeOf(b));
  }

  /** What to assume while only these clues are gone. */
  assumptions(gone: ReadonlySet<number>): Literal[] {
    const literals: Literal[] = [];
    for (const each of this.switches) if (!each.clues.some((site) => gone.has(site))) literals.push(...each.literals);
    return literals;
  }

  /** The clauses, and one that says that some cell is not as in the solution. */
  cnfOfOthers(): Cnf {
    const { cnf } = this.puzzle;
    const literals = new Int32Array(cnf.literals.length + this.solution.length);
    literals.set(cnf.literals);
    literals.set(
      this.solution.map((value) => value ^ 1),
      cnf.literals.length,
    );
    const starts = new Int32Array(cnf.starts.length + 1).fill(literals.length);
    starts.set(cnf.starts);
    return { ...cnf, literals, starts };
  }
}

function isVar({ variable }: Cell): boolean {
  return variable.role === 'var';
}

function factsOf({ formula, cells: [cell] }: Dependent, puzzle: Puzzle): Literal[] {
  const { literals } = puzzle.cells[cell.id];
  const values = new Float64Array(cell.id + 1);
  const allowed = literals.filter((_, place) => {
    values[cell.id] = cell.variable.domain.values[place];
    return evaluate(formula, values) === 1;
  });
  return allowed.length === 1 ? allowed : literals.filter((one) => !allowed.includes(one)).map((one) => one ^ 1);
}

/** With its rules on. An `$#AUX` has no one value, so a constraint on one is given the benefit of the doubt. */
function denies({ formula, cells }: Dependent, places: Places): boolean {
  if (cells.some(({ variable }) => variable.role === 'aux')) return false;
  const values = new Float64Array(cells.reduce((most, { id }) => Math.max(most, id + 1), 0));
  for (const cell of cells) values[cell.id] = isVar(cell) ? cell.variable.domain.values[places[cell.id]] : 1;
  return evaluate(formula, values) === 0;
}
