import { dimacsLiteral, writeGroupCnf } from '../encode/dimacs.js';
import { encode } from '../encode/encode.js';
import { label, type Cell } from '../ground/instance.js';
import type { Compiled } from '../load/compiled.js';
import { glossaryOf, nameOf } from './rules.js';

/** The clauses as group CNF, after comments that name each fact and group. docs/check.md has the format. */
export function groupCnf(compiled: Compiled): string {
  const { instance, limits } = compiled;
  const puzzle = compiled.puzzle.cnf.natives ? encode(instance, limits, { clausesOnly: true }) : compiled.puzzle;
  const glossary = glossaryOf(compiled);
  const facts = (kind: string, { cell, literals }: { cell: Cell; literals: readonly number[] }): string[] => {
    const { domain } = cell.variable;
    return literals.map((literal, place) => {
      return `${kind} ${dimacsLiteral(literal)} ${nameOf(cell)}=${label(domain, domain.values[place])}`;
    });
  };
  const comments = [
    ...puzzle.cells.flatMap((cell) => facts('var', cell)),
    ...puzzle.auxiliaries.flatMap((cell) => facts('aux', cell)),
    ...puzzle.reveals.map(({ source, target }) => `reveal ${dimacsLiteral(source)} ${dimacsLiteral(target)}`),
    ...puzzle.rules.map(({ cell }, place) => `group ${place + 1} ${nameOf(cell)} ${glossary.rule(place).text}`),
  ];
  return writeGroupCnf(
    puzzle,
    comments.map((comment) => comment.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]+/gu, ' ')),
  );
}
