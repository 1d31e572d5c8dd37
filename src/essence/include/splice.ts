// A model's files to one list of statements and one of annotations, with each file in the place of its first include.
import type { Source, Warn } from '../../base/error.js';
import type { Faults } from '../../base/faults.js';
import type { Limits } from '../../base/limits.js';
import { didYouMean } from '../../base/spelling.js';
import { library } from '../../generated/library.js';
import { readAnnotations, type Annotation, type Word } from '../annotations.js';
import { parseModel } from '../parse/statements.js';
import type { Name, Statement } from '../syntax.js';
import { checkIncluded } from './gather.js';
import { LIBRARY, pathOf, splitName, withExtension } from './paths.js';

export interface Spliced {
  statements: Statement[];
  annotations: Annotation[];
  /** Each included file, by the name under which a trace stores it. */
  files: Map<string, Source>;
  /** The parameters that would bring in a file that was left unread. */
  optional: Set<string>;
  /** Those of the files that were read, which must declare them. */
  needed: Name[];
}

/** The names of a puzzle's parameters, which choose among the includes that have an `if`. */
export type Supplied = ReadonlySet<string> | 'all';

export function spliceFiles(model: Source, limits: Limits, faults: Faults, warn: Warn, supplied: Supplied): Spliced {
  const { folder, path: own } = splitName(model);
  const spliced: Spliced = { statements: [], annotations: [], files: new Map(), optional: new Set(), needed: [] };
  /** The files being read, outermost first. */
  const open: string[] = [];
  /** For each subject, the file whose lines about it count: the last to end, as a file ends after those it includes. */
  const authors = new Map<string, Source>();
  let size = model.text.length;
  let isWhole = true;

  const refuse = (message: string, { span }: Word): undefined => {
    faults.add(message, span);
    isWhole = false;
  };

  // A trace has its own copies of the library's files, which come first.
  const textOf = (path: string): string | undefined =>
    model.files?.[path] ?? (path.startsWith(LIBRARY) ? library.get(path.slice(LIBRARY.length)) : undefined);

  function find(word: Word, from: string): string | undefined {
    const found = pathOf(word.text, from.replace(LIBRARY, ''));
    if (found.fault !== undefined) return refuse(found.fault, word);
    // A name is tried from the including file's own folder of the library, and then from its top.
    const near = LIBRARY + found.path;
    const bundled = textOf(near) !== undefined ? near : LIBRARY + withExtension(word.text);
    const isBeside = !from.startsWith(LIBRARY) && (found.path === own || textOf(found.path) !== undefined);
    // A file may have the name of the library file that it builds on.
    if (textOf(bundled) !== undefined && (!isBeside || found.path === from)) return bundled;
    if (isBeside) return found.path;
    const fetched = Object.keys(model.files ?? {}).flatMap((path) => path.split(LIBRARY).slice(1));
    const names = [...new Set([...library.keys(), ...fetched])].map((name) => name.replace(/\.eprime$/, ''));
    const beside = model.files
      ? `there is no file ${found.path} beside the model`
      : 'this model has no folder to read from';
    const advice = didYouMean(word.text, names) || `; it has ${names.join(', ')}`;
    return refuse(`${beside}, and the library has no '${word.text}'${advice}`, word);
  }

  function include(word: Word, from: string): void {
    const path = find(word, from);
    if (path === undefined) return;
    if (open.includes(path)) {
      const circle = [...open.slice(open.indexOf(path)), path];
      return refuse(`these includes form a cycle: ${circle.join(' includes ')}; remove one`, word);
    }
    if (spliced.files.has(path)) return;
    const source = { name: path.startsWith(LIBRARY) ? path : folder + path, text: textOf(path)! };
    checkIncluded((size += source.text.length), open.length, limits, word.span);
    spliced.files.set(path, source);
    read(source, path);
  }

  function read(source: Source, path: string): void {
    open.push(path);
    const statements = parseModel(source, limits, faults);
    const annotations = readAnnotations(source, warn);
    let next = 0;
    const annotateTo = (end: number): void => {
      while (annotations[next]?.span.start < end) spliced.annotations.push(annotations[next++]);
    };
    for (const statement of statements) {
      if (statement.kind !== 'include') spliced.statements.push(statement);
      else if (isWanted(statement.needs, supplied)) {
        annotateTo(statement.path.span.start);
        include(statement.path, path);
        spliced.needed.push(...statement.needs);
      } else for (const { name } of statement.needs) spliced.optional.add(name);
    }
    annotateTo(Infinity);
    for (const subject of annotations.flatMap((line) => subjectOf(line) ?? [])) authors.set(subject, source);
    open.pop();
  }

  read(model, own);
  // Every name of a missing file would be reported as unknown.
  if (!isWhole) faults.raiseAny();
  const counts = (line: Annotation): boolean =>
    (authors.get(subjectOf(line) ?? '') ?? line.span.source) === line.span.source;
  return { ...spliced, annotations: spliced.annotations.filter(counts) };
}

function isWanted(needs: readonly Name[], supplied: Supplied): boolean {
  return needs.length === 0 || supplied === 'all' || needs.some(({ name }) => supplied.has(name));
}

/** What a line is about, if a file's lines about that replace those of the files that it includes. */
function subjectOf({ kind, words }: Annotation): string | undefined {
  if (/^(KIND|PUZZLE|GRADE)$/.test(kind)) return kind;
  return /^(CON|CELL|VALUE|FACT|WEIGHT|DEFAULT|SHOW|TECHNIQUE|PICTURE)$/.test(kind)
    ? `${kind} ${words[0]?.text}`
    : undefined;
}
