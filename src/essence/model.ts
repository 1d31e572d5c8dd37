// Source text to a checked model.
import { diagnose, type Diagnostic, type Source, type Warn } from '../base/error.js';
import { Faults, withinStack } from '../base/faults.js';
import type { Limits } from '../base/limits.js';
import { didYouMean } from '../base/spelling.js';
import type { Annotation } from './annotations.js';
import { Checker } from './check/checker.js';
import { checkStatements, type Declaration } from './check/declarations.js';
import { refuseRecursion } from './check/recursion.js';
import { spliceFiles, type Supplied } from './include/splice.js';
import { fillNouns } from './nouns.js';
import { parseExpression } from './parse/statements.js';
import { assignRoles, type Roles } from './roles.js';
import { namesOf, type Definition, type Expression, type Statement } from './syntax.js';
import { readText, type NamedText } from './template/named.js';
import { setUniqueAside } from './unique.js';

export type { Declaration };

/** A model that has been parsed and type-checked. */
export interface Model extends Roles {
  source: Source;
  /** Each file that it includes, by the name under which a trace stores it. */
  files: ReadonlyMap<string, Source>;
  /** The parameters for which it would include more: see `forParameters`. */
  optional: ReadonlySet<string>;
  texts: ReadonlyMap<string, NamedText>;
  annotations: readonly Annotation[];
  declarations: readonly Declaration[];
  statements: readonly Statement[];
  /** Each `$#DEFAULT`, by the name of its given. */
  defaults: ReadonlyMap<string, Expression>;
  warnings: readonly Diagnostic[];
  /** The same model with its `$#UNIQUE` rules, if it has any. */
  assumingUnique?: Model;
}

/** Locating a warning reads the file up to it, so a file of nothing but faults must not report them all. */
export const MOST_WARNINGS = 100;

export function readModel(source: Source, limits: Limits, supplied: Supplied = new Set()): Model {
  const warnings: Diagnostic[] = [];
  const warn: Warn = (message, span) => {
    if (warnings.length < MOST_WARNINGS) warnings.push(diagnose('warning', message, span));
  };
  return withinStack(source, () => {
    const faults = new Faults();
    const spliced = spliceFiles(source, limits, faults, warn, supplied);
    const { statements: written, annotations: lines, files, optional, needed } = spliced;
    const defaults = readDefaults(lines, written, limits, faults, warn);
    const definitions = definitionsOf(written);
    const texts = new Map<string, NamedText>();
    for (const [name, { parameters, words }] of definitions) {
      if (words) texts.set(name, readText(parameters, words, limits, faults));
    }
    refuseRecursion(definitions, texts, faults);
    const { statements, declarations } = checkStatements(written, defaults, new Checker(limits, faults));
    const givens = declarations.flatMap(({ kind, name }) => (kind === 'given' ? [name] : []));
    for (const need of needed.filter(({ name }) => !givens.includes(name) && !optional.has(name))) {
      faults.add(`an include's 'if' lists givens, and '${need.name}' is none${didYouMean(need.name, givens)}`, need);
    }
    const roles = assignRoles(lines, declarations, faults, warn);
    faults.raiseAny();
    const annotations = texts.size ? fillNouns(lines, texts, limits, warn) : lines;
    const model = {
      source,
      files,
      optional,
      texts,
      annotations,
      declarations,
      statements,
      defaults,
      warnings,
      ...roles,
    };
    return setUniqueAside(model, faults, warn);
  });
}

/** The last reading of each model for a puzzle, as the puzzles of a collection tend to have the same parameters. */
const lastRead = new WeakMap<Model, { key: string; model: Model }>();

/** The model with the files that it includes only `if` a puzzle has one of these parameters. */
export function forParameters(model: Model, names: Iterable<string>, limits: Limits): Model {
  const supplied = new Set(names);
  if (![...supplied].some((name) => model.optional.has(name))) return model;
  const key = JSON.stringify([...supplied].sort());
  if (lastRead.get(model)?.key !== key) lastRead.set(model, { key, model: readModel(model.source, limits, supplied) });
  return lastRead.get(model)!.model;
}

/** Only a name's first declaration counts: a later one is a default that gives way, or a fault. */
function definitionsOf(statements: readonly Statement[]): Map<string, Definition> {
  const definitions = new Map<string, Definition>();
  const taken = new Set<string>();
  for (const statement of statements) {
    for (const { name } of namesOf(statement)) {
      if (statement.kind === 'definition' && !taken.has(name)) definitions.set(name, statement);
      taken.add(name);
    }
  }
  return definitions;
}

function readDefaults(
  annotations: readonly Annotation[],
  statements: readonly Statement[],
  limits: Limits,
  faults: Faults,
  warn: Warn,
): Map<string, Expression> {
  const givens = new Set(
    statements
      .flatMap((each) => (each.kind === 'given' || each.kind === 'givenDomain' ? each.names : []))
      .map(({ name }) => name),
  );
  const defaults = new Map<string, Expression>();
  for (const { kind, words, span } of annotations) {
    if (kind !== 'DEFAULT') continue;
    const [name] = words;
    if (words.length < 2) faults.add("$#DEFAULT needs a given and its value, as in '$#DEFAULT n 9'", span);
    else if (defaults.has(name.text)) faults.add(`'${name.text}' already has a $#DEFAULT; remove one`, name.span);
    else if (!givens.has(name.text)) {
      warn(
        `$#DEFAULT is ignored, as '${name.text}' is not a given that can have one${didYouMean(name.text, givens)}`,
        name.span,
      );
    } else {
      const value = parseExpression({ ...span, start: name.span.end }, limits, faults);
      if (value) defaults.set(name.text, value);
    }
  }
  return defaults;
}
