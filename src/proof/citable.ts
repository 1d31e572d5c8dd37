import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { Cells } from './cells.js';
import { Knowledge } from './knowledge.js';
import type { SliceSolver } from './slice-solver.js';

/** The facts that an argument may start from: those known before its step, and the givens, which always are. */
export class CitableFacts {
  readonly givens: Knowledge;
  /** The clues that each fact reveals. */
  readonly clues = new Map<Literal, Literal[]>();
  /** By a clue's variable: the fact that reveals it. */
  private readonly sources = new Map<number, Literal>();

  constructor(
    puzzle: Puzzle,
    private readonly cells: Cells,
    private readonly knowledge: Knowledge,
  ) {
    this.givens = new Knowledge(cells, puzzle.cnf.variables);
    for (const { facts } of puzzle.givens) for (const fact of facts) this.givens.learn(fact);
    for (const { source, target } of puzzle.reveals) {
      this.clues.set(source, [...(this.clues.get(source) ?? []), target]);
      this.sources.set(target >> 1, source);
    }
  }

  /** Whether a fact is known or given in itself, and not only by its cell's value. */
  readonly has = (fact: Literal): boolean => this.knowledge.has(fact) || this.givens.has(fact);

  /** Whether the board shows a fact, in itself or by its cell's value. */
  readonly isSeen = (fact: Literal): boolean => this.knowledge.implies(fact) || this.givens.implies(fact);

  /** Whether a fact rules out a value that the puzzle never allowed in that cell. */
  isLimit(fact: Literal): boolean {
    return this.givens.has(fact) && !this.cells.isValue(fact);
  }

  /** Whether the givens of a fact's cell settle it, with no rule. */
  isGiven(fact: Literal): boolean {
    const { cells, givens } = this;
    const value = givens.valueOf(cells.of(fact));
    if (value !== undefined || !cells.isValue(fact)) return value !== undefined || givens.has(fact);
    return cells.values(cells.of(fact)).every((other) => other === fact || givens.has(other ^ 1));
  }

  /** A cell's value if it has one, or else what is ruled out there. */
  about(cell: number): Literal[] {
    const known = this.knowledge.about(cell);
    if (known.some((fact) => this.cells.isValue(fact))) return known;
    const given = this.givens.about(cell);
    if (given.length === 0) return known;
    return given.some((fact) => this.cells.isValue(fact)) ? given : [...new Set([...given, ...known])];
  }

  /** The facts about a slice's cells, and about the cells that reveal its clues. */
  near(solver: SliceSolver): Literal[] {
    const near = new Set(solver.cells);
    for (const variable of this.sources.size > 0 ? solver.slice.originals : []) {
      const source = this.sources.get(variable);
      if (source !== undefined) near.add(this.cells.of(source));
    }
    const facts: Literal[] = [];
    near.forEach((cell) => this.about(cell).forEach((fact) => facts.push(fact)));
    return facts;
  }

  /** The fact that reveals a clue. */
  sourceOf(clue: Literal): Literal {
    return this.sources.get(clue >> 1)!;
  }
}
