// The givens and rules that stand for clues, where a model does not say which of its parameters are clues.
import type { Literal } from '../encode/cnf.js';
import type { Given, Puzzle } from '../encode/puzzle.js';
import { constantsBehind, namesIn } from '../essence/reads.js';
import { conjuncts } from '../ground/plan.js';
import type { Compiled } from '../load/compiled.js';
import type { Position } from '../load/position.js';
import type { NamedClue } from '../trace/trace.js';
import type { Glossary } from '../wording/glossary.js';

/** A clue that is taken out by not assuming it, with no need to compile again. */
export interface Part {
  literals: readonly Literal[];
  /** A place in `Puzzle.rules`, if it is a rule. */
  rule?: number;
  name(): NamedClue;
}

export function givenPart(glossary: Glossary, { cell, facts }: Given): Part {
  const name = (): NamedClue => {
    const told = facts.map(glossary.fact);
    const text = glossary.names.facts(told, 'left');
    return { kind: 'given', name: told[0].var, index: told[0].index, text, cells: [cell] };
  };
  return { literals: facts, name };
}

export function rulePart(glossary: Glossary, rule: number): Part {
  const name = (): NamedClue => {
    const { name, index, text, cells } = glossary.rule(rule);
    return { kind: 'rule', name, index, text, cells };
  };
  return { literals: [glossary.puzzle.rules[rule].literal], rule, name };
}

/** The entries and pencil marks of each cell, where they are part of the puzzle. */
export function entryParts(glossary: Glossary, fixed: Position | undefined): Part[] {
  const byCell = new Map<number, Literal[]>();
  for (const fact of fixed?.facts ?? []) {
    const cell = glossary.cells.of(fact);
    byCell.set(cell, [...(byCell.get(cell) ?? []), fact]);
  }
  return [...byCell].map(([cell, facts]) => givenPart(glossary, { cell, facts }));
}

/**
 * The givens that fill a cell, but for the board's layout. A wall or a tree has its variable's first value, which
 * is no more than 0 or false; and either no given has another, or the other cells cannot have that.
 */
export function filledCells({ cells, givens }: Puzzle): Given[] {
  const fills = ({ cell, facts }: Given): boolean => cells[cell].literals.some((value) => facts.includes(value));
  const isFirst = ({ cell, facts }: Given): boolean =>
    cells[cell].cell.variable.domain.values[0] <= 0 && facts.includes(cells[cell].literals[0]);
  const variableOf = ({ cell }: Given): unknown => cells[cell].cell.variable;
  const filled = givens.filter(fills);
  const varied = new Set(filled.filter((given) => !isFirst(given)).map(variableOf));
  const barsFirst = (given: Given): boolean => !fills(given) && given.facts.includes(cells[given.cell].literals[0] ^ 1);
  for (const given of givens.filter(barsFirst)) varied.delete(variableOf(given));
  return filled.filter((given) => !isFirst(given) || varied.has(variableOf(given)));
}

/**
 * The rules that read a list or a matrix of the puzzle's, and none of the `annotated` ones. The others are the same in
 * every puzzle of the kind; but a model with no such parameter has its clues written into it, so there all count.
 */
export function clueRules({ model, instance, puzzle }: Compiled, annotated: ReadonlySet<string>): number[] {
  const givens = model.statements.flatMap((one) => (one.kind === 'given' ? one.names.map(({ name }) => name) : []));
  const lists = new Set(givens.filter((name) => typeof instance.parameters[name] === 'object'));
  if (lists.size === 0) return [...puzzle.rules.keys()];
  const roots = model.statements
    .flatMap((statement) => (statement.kind === 'constraint' ? conjuncts(statement.value) : []))
    .map((root) => ({ root, names: new Set(namesIn(root)) }));
  const isClue = (con: string): boolean => {
    const own = roots.filter(({ names }) => names.has(con)).map(({ root }) => root);
    const reads = constantsBehind(own, model);
    return reads.some((name) => lists.has(name)) && !reads.some((name) => annotated.has(name));
  };
  const cons = new Set(instance.variables.filter(({ role, name }) => role === 'con' && isClue(name)));
  return [...puzzle.rules.keys()].filter((rule) => cons.has(puzzle.rules[rule].cell.variable));
}
