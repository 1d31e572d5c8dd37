// Counts the rules and clauses of each `$#CON`, and warns of faults in its rules.
import type { Span, Warn } from '../base/error.js';
import { childrenOf, type Expression } from '../encode/evaluate.js';
import { headerOf } from '../explain/header.js';
import { label, type Cell, type Variable } from '../ground/instance.js';
import type { Compiled } from '../load/compiled.js';
import { subscripted } from '../trace/variables.js';
import { count } from '../wording/english.js';
import { Glossary } from '../wording/glossary.js';
import { countClauses } from './shares.js';

/** One `$#CON`. */
export interface ConSummary {
  name: string;
  /** How many of its cells guard something. */
  rules: number;
  /** The texts of its first, middle and last rules. */
  texts: string[];
  clauses: number;
  /** Its fraction of all the clauses, from 0 to 1. */
  share: number;
}

export function nameOf({ variable, index }: Cell): string {
  const labels = index.map((value, axis) => label(variable.indices[axis], value));
  return subscripted(variable.name, labels);
}

/** Unlike `headerOf`, this accepts a model with no `$#VAR`. */
export function glossaryOf(compiled: Compiled): Glossary {
  const { model, instance, puzzle, limits, warn } = compiled;
  return model.hasVar ? headerOf(compiled).glossary : new Glossary(model, instance, puzzle, limits, warn);
}

/** Fills in every rule's text, so that a template that fails for any of them is warned of. */
export function summariseRules(compiled: Compiled, glossary: Glossary, warn: Warn): ConSummary[] {
  const { instance, puzzle } = compiled;
  const clauses = countClauses(puzzle);
  const total = puzzle.cnf.starts.length - 1;
  const owners = new Map<string, Cell>();
  return instance.variables
    .filter(({ role }) => role === 'con')
    .map((con) => {
      const cells = puzzle.rules.flatMap(({ cell }) => (cell.variable === con ? [cell] : []));
      const texts = glossary.ruleTexts(con.name);
      if (cells.length === 0 && !isLeftOut(compiled, con)) {
        const advice = `write each of its constraints as "${con.name}${con.indices.length ? '[…]' : ''} -> …"`;
        warn(`$#CON ${con.name} guards nothing, or only what is always true; ${advice}`, con.span);
      }
      const repeats = texts.flatMap((text, k) => (owners.has(text) ? [k] : (owners.set(text, cells[k]), [])));
      if (repeats.length > 0) {
        const [k] = repeats;
        const others =
          repeats.length > 1 ? ` (and ${count(repeats.length - 1, 'more rule')} of ${con.name} likewise)` : '';
        warn(
          `${nameOf(owners.get(texts[k])!)} and ${nameOf(cells[k])} have the same text, "${texts[k]}"${others}; ` +
            'a reader cannot tell them apart, so use each index in the text',
          textSpan(compiled, con),
        );
      }
      const samples = [...new Set([0, texts.length >> 1, texts.length - 1])].flatMap((k) => texts[k] ?? []);
      const own = clauses.get(con) ?? 0;
      return { name: con.name, rules: cells.length, texts: samples, clauses: own, share: own && own / total };
    });
}

/** Whether the model uses a `$#CON`, but under a condition that this puzzle never meets: it has no such clue, say. */
function isLeftOut({ model, instance }: Compiled, con: Variable): boolean {
  // A matrix's cells are made when they are mentioned, but a scalar's is always there.
  const isMentioned =
    con.indices.length > 0
      ? instance.cells.some(({ variable }) => variable === con)
      : instance.constraints.some(({ formula }) => mentions(formula, con, new Set()));
  if (isMentioned || !model.declarations.some(({ kind }) => kind === 'given')) return false;
  const texts = [model.source, ...model.files.values()].map(({ text }) => text);
  const words: string[] = texts.join('\n').replace(/\$.*/g, '').match(/\w+/g) ?? [];
  return words.indexOf(con.name) !== words.lastIndexOf(con.name);
}

function mentions(node: Expression, variable: Variable, seen: Set<Expression>): boolean {
  if (typeof node !== 'object' || seen.has(node)) return false;
  seen.add(node);
  if (node.kind === 'cell') return node.variable === variable;
  return childrenOf(node).some((child) => mentions(child, variable, seen));
}

function textSpan({ model }: Compiled, con: Variable): Span {
  const line = model.annotations.find(({ kind, words }) => kind === 'CON' && words[0]?.text === con.name);
  return line?.words[1]?.span ?? con.span;
}
