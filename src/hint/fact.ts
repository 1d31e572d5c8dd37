// A fact as a user writes it: `grid[1,4]!=7`, or in the model's own words, `r1c4 is not 7`.
import type { Value } from '../base/data.js';
import { raise, type Span } from '../base/error.js';
import { didYouMean } from '../base/spelling.js';
import { isValue } from '../load/arguments.js';
import type { Place } from '../trace/answers.js';
import type { Fact, TraceVariable } from '../trace/trace.js';
import { subscripted } from '../trace/variables.js';
import { list } from '../wording/english.js';
import type { Names } from '../wording/names.js';

const RELATION = /(!=|<>|≠|\/=|\sis\s+not\s|\scannot\s+be\s)|==?|\sis\s/gi;
const LONGEST = 1000;
/** More values than this are shown by the first and the last. */
const MOST_LISTED = 9;

/** Raises unless the fact speaks of a real cell of a `$#VAR`, and one of its values. */
export function readFact(names: Names, asked: string | Fact): Fact {
  const text = typeof asked === 'string' ? asked : write(asked);
  const source = { name: '<fact>', text };
  const at = (start: number, end = text.length): Span => ({ source, start, end });
  if (text.length > LONGEST) raise('this is too long to be a fact', at(0, 0));
  if (typeof asked !== 'string' && names.has(asked) && names.cellOf(asked) >= 0) return asked;

  // A cell's name may itself hold a relation's word, so each is tried.
  const relations = [...text.matchAll(RELATION)];
  const relation = relations.find(({ index }) => findCells(names, text.slice(0, index)).length > 0) ?? relations[0];
  if (!relation) raise(`a fact is a cell, = or !=, and a value, as in ${examples(names)}`, at(0));
  const cells = findCells(names, text.slice(0, relation.index));
  if (cells.length === 0) raise(noSuchCell(names, text.slice(0, relation.index).trim()), at(0, relation.index));

  const start = relation.index + relation[0].length;
  const word = text.slice(start).trim();
  const facts = cells.flatMap((cell): Fact[] => {
    const value = findValue(names.variable(cell.var)!, word);
    return value === undefined ? [] : [{ ...cell, value, holds: !relation[1] }];
  });
  if (facts.length === 1) return facts[0];
  if (facts.length > 1) {
    const choices = facts.slice(0, 2).map((fact) => subscripted(fact.var, fact.index));
    raise(`more than one cell has this name; write ${list(choices, 'or')}`, at(0, relation.index));
  }
  const { domain } = names.variable(cells[0].var)!;
  raise(`'${word}' is not a value of ${names.cell(cells[0])}, which can be ${range(domain)}`, at(start));
}

function write(fact: Fact): string {
  const hasValues = Array.isArray(fact?.index) && [...fact.index, fact.value].every(isValue);
  if (!hasValues || typeof fact.var !== 'string' || typeof fact.holds !== 'boolean') {
    raise("a fact is a text such as 'grid[1,4]!=7', or an object with var, index, value and holds", undefined, 'usage');
  }
  return `${subscripted(fact.var, fact.index)}${fact.holds ? '=' : '!='}${String(fact.value)}`;
}

/** Case, spacing and a leading article make no difference to a name. */
function normalise(words: string): string {
  return words.toLowerCase().replace(/^\s*(the|an?)\s+|\s+/g, '');
}

function findCells(names: Names, written: string): Place[] {
  const [name, ...words] = subscripts(written);
  const variable = names.variables.find((one) => one.name === name);
  if (variable?.indices.length === words.length) {
    const index = words.map((word, axis) => findAmong(variable.indices[axis], word));
    if (index.every((value) => value !== undefined)) return [{ var: name, index }];
  }
  const wanted = normalise(written);
  return names.variables
    .flatMap(({ cellNames }) => cellNames)
    .flatMap((cellName, cell) => (normalise(cellName) === wanted ? [names.locate(cell)] : []));
}

/** `grid[1,4]` and `grid[1][4]` both give grid, 1 and 4. */
function subscripts(written: string): string[] {
  return written.split(/[[\],]/).flatMap((word) => word.trim() || []);
}

function findAmong(values: readonly Value[], word: string): Value | undefined {
  return (
    values.find((value) => String(value) === word) ??
    values.find((value) => normalise(String(value)) === normalise(word)) ??
    values.find((value) => typeof value === 'boolean' && String(Number(value)) === word)
  );
}

function findValue({ domain, valueNames = [] }: TraceVariable, word: string): Value | undefined {
  const named = valueNames.findIndex((name) => name.split('|').some((form) => normalise(form) === normalise(word)));
  return findAmong(domain, word) ?? domain[named] ?? (isZeroOne(domain) ? findTruthValue(domain, word) : undefined);
}

function isZeroOne(domain: readonly Value[]): boolean {
  return domain.length === 2 && domain[0] === 0 && domain[1] === 1;
}

function findTruthValue(domain: readonly Value[], word: string): Value | undefined {
  return domain[['false', 'true'].indexOf(normalise(word))];
}

function noSuchCell(names: Names, written: string): string {
  const [name] = subscripts(written);
  const variable = names.variables.find((one) => one.name === name);
  if (variable?.indices.length === 0) return `${name} takes no index`;
  if (variable) {
    const { indices } = variable;
    const ends = [0, -1].map((end) => indices.map((values) => values.at(end)!));
    return `there is no cell ${written}; ${name} runs from ${ends.map((index) => subscripted(name, index)).join(' to ')}`;
  }
  const near =
    written.includes('[') &&
    didYouMean(
      name ?? '',
      names.variables.map((one) => one.name),
    );
  return `there is no cell named '${written}'${near || `; write a fact as in ${examples(names)}`}`;
}

function examples(names: Names): string {
  if (names.cellCount === 0) return "'grid[1,4]!=7'";
  const cell = names.locate(0);
  const value = names.variable(cell.var)!.domain.at(-1);
  const forms = new Set([subscripted(cell.var, cell.index), names.cell(cell)]);
  return [...forms].map((form, n) => `'${form}${n ? '=' : '!='}${value}'`).join(' or ');
}

function range(domain: readonly Value[]): string {
  return domain.length > MOST_LISTED ? `${domain[0]}, …, ${domain.at(-1)}` : list(domain.map(String), 'or');
}
