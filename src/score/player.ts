// What a simulated player knows, and the moves of one rule that are open to them. It needs only propagation.
import { group, type Lists } from '../base/lists.js';
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import { Propagator } from '../sat/propagator.js';
import { givenFacts } from '../search/backbone.js';

/** What one rule forces; or the value of a cell that has one candidate left. */
export interface Move {
  /** How hard it is to spot. */
  weight: number;
  facts: Literal[];
}

/** Which cell each variable is a value of, and which rules speak of it. Puzzles that share clauses share this. */
interface Index {
  cellOf: Int32Array;
  isValue: Uint8Array;
  rulesOf: Lists;
}

const indices = new WeakMap<Puzzle['rules'], Index>();

function indexOf({ cnf, cells, rules }: Puzzle): Index {
  let index = indices.get(rules);
  if (index) return index;
  const cellOf = new Int32Array(cnf.variables).fill(-1);
  const isValue = new Uint8Array(2 * cnf.variables);
  cells.forEach(({ literals }, cell) => {
    for (const value of literals) {
      cellOf[value >> 1] = cell;
      isValue[value] = 1;
    }
  });
  const pairs: number[] = [];
  rules.forEach(({ scope }, rule) => scope.forEach((variable) => pairs.push(variable, rule)));
  indices.set(rules, (index = { cellOf, isValue, rulesOf: group(cnf.variables, pairs) }));
  return index;
}

/**
 * Crossing out what a filled cell rules out is no move: the player does it at once. Seeing that this has left a cell
 * one candidate is a move. The propagator would fill that cell unasked, so the last crossing-out is held back from it.
 */
export class Player {
  /** How many cells have no value yet. */
  open: number;

  private readonly propagator: Propagator;
  private readonly index: Index;
  private readonly lightest: number;
  private readonly clues = new Map<Literal, Literal[]>();
  /** By cell: how many values it could have had, but for the rules. */
  private readonly choices: number[];
  /** By the variable of a held crossing-out: the value that it leaves. */
  private readonly held: Int32Array;
  /** By rule: the move that it last gave. */
  private readonly moves: (Move | undefined)[];
  private readonly isStale: Uint8Array;
  private stale: number[] = [];
  /** How much of the propagator's trail has been read. */
  private seen = 0;

  /** `start` holds in every solution. */
  constructor(
    private readonly puzzle: Puzzle,
    private readonly weights: readonly number[],
    start: readonly Literal[],
  ) {
    const { cnf, cells, rules, reveals } = puzzle;
    this.index = indexOf(puzzle);
    this.propagator = new Propagator(cnf);
    this.open = cells.length;
    this.lightest = weights.reduce((a, b) => Math.min(a, b), Infinity);
    this.held = new Int32Array(cnf.variables);
    this.moves = new Array<undefined>(rules.length).fill(undefined);
    this.isStale = new Uint8Array(rules.length);
    for (const { source, target } of reveals) this.clues.set(source, [...(this.clues.get(source) ?? []), target]);
    this.doubtAll();
    this.learn(givenFacts(puzzle));
    this.choices = cells.map(({ literals }) => literals.filter((value) => !this.propagator.isTrue(value ^ 1)).length);
    this.learn(start);
  }

  /** Whether any of these facts is still unknown. */
  lacks(facts: readonly Literal[]): boolean {
    const { truth } = this.propagator;
    for (let i = 0; i < facts.length; i++) if (truth[facts[i]] === 0) return true;
    return false;
  }

  learn(facts: readonly Literal[]): void {
    const { propagator, clues } = this;
    const { isValue } = this.index;
    for (let i = 0; i < facts.length; i++) propagator.fix(facts[i]);
    while (this.seen < propagator.trailSize) {
      const literal = propagator.trail[this.seen++];
      this.open -= isValue[literal];
      this.doubtRulesOf(literal >> 1);
      if (clues.size === 0 || !clues.has(literal)) continue;
      for (const clue of clues.get(literal)!) propagator.fix(clue);
      // A clue is in no rule's scope.
      if (this.stale.length < this.isStale.length) this.doubtAll();
    }
  }

  /** Does the crossing out, and gives the moves that have opened since the last look. */
  look(): Move[] {
    const found: Move[] = [];
    while (this.stale.length > 0) {
      const rules = this.stale;
      this.stale = [];
      for (const rule of rules) {
        this.isStale[rule] = 0;
        this.probe(rule, found);
      }
    }
    return found;
  }

  private probe(rule: number, found: Move[]): void {
    const facts = this.consequences(rule);
    if (facts.length === 0) return;
    const weight = this.weights[rule];
    const earlier = this.moves[rule];
    if (weight === this.lightest && this.isCrossingOut(rule, facts)) this.crossOut(facts, found);
    else if (earlier && this.lacks(earlier.facts)) earlier.facts = facts;
    else found.push((this.moves[rule] = { weight, facts }));
  }

  /** The new facts that a rule propagates, in the order in which it does. */
  private consequences(rule: number): Literal[] {
    const { propagator, held } = this;
    const { cellOf } = this.index;
    const { scope, literal } = this.puzzle.rules[rule];
    for (let i = 0; i < scope.length; i++) {
      // A rule that speaks of the value left would take the cell for filled.
      const left = held[scope[i]];
      if (left !== 0 && !propagator.isTrue(left) && !scope.includes(left >> 1)) propagator.assume(2 * scope[i] + 1);
    }
    const facts: Literal[] = [];
    const from = propagator.trailSize;
    propagator.assume(literal);
    for (let i = from; i < propagator.trailSize; i++) {
      if (cellOf[propagator.trail[i] >> 1] >= 0) facts.push(propagator.trail[i]);
    }
    propagator.backtrack(0);
    return facts;
  }

  /** The rule speaks of a filled cell, and fills no other but by crossing out the last of several rivals. */
  private isCrossingOut(rule: number, facts: readonly Literal[]): boolean {
    const { cellOf, isValue } = this.index;
    for (let i = 0; i < facts.length; i++) {
      if (isValue[facts[i]] === 0) continue;
      const cell = cellOf[facts[i] >> 1];
      let rivals = 0;
      for (let k = 0; k < i; k++) if (cellOf[facts[k] >> 1] === cell) rivals++;
      if (rivals !== 1 || this.choices[cell] <= 2) return false;
    }
    return this.puzzle.rules[rule].scope.some((variable) => this.propagator.isTrue(2 * variable));
  }

  private crossOut(facts: readonly Literal[], found: Move[]): void {
    const { cellOf, isValue } = this.index;
    let rest = facts;
    for (const value of facts) {
      if (isValue[value] === 0) continue;
      const cell = cellOf[value >> 1];
      const rival = facts.find((fact) => cellOf[fact >> 1] === cell)! >> 1;
      rest = rest.filter((fact) => cellOf[fact >> 1] !== cell);
      if (this.held[rival] !== 0) continue;
      this.held[rival] = value;
      this.doubtRulesOf(rival);
      found.push({ weight: this.choices[cell] - 1, facts: [value] });
    }
    this.learn(rest);
  }

  private doubtRulesOf(variable: number): void {
    const { starts, items } = this.index.rulesOf;
    for (let i = starts[variable]; i < starts[variable + 1]; i++) this.doubt(items[i]);
  }

  private doubtAll(): void {
    for (let rule = 0; rule < this.isStale.length; rule++) this.doubt(rule);
  }

  private doubt(rule: number): void {
    if (this.isStale[rule] === 1) return;
    this.isStale[rule] = 1;
    this.stale.push(rule);
  }
}
