// Fetches the files that a model includes, ahead of reading it: a fetch may have to wait, and reading cannot.
import { DemystifyError, raise, type Source, type Span } from '../../base/error.js';
import { exceed, type Limits } from '../../base/limits.js';
import { quotedWord, type Word } from '../annotations.js';
import { isComment, scanner } from '../lexer.js';
import { pathOf, splitName } from './paths.js';

/** The text at a path from the model's folder, or undefined if there is no such file. */
export type Resolver = (path: string) => Promise<string | undefined>;

/** The model with its `files`. An include that names none is left for `readModel` to report. */
export async function gatherFiles(model: Source, resolve: Resolver, limits: Limits): Promise<Source> {
  if (!includesOf(model).length) return model;
  const { folder, path: own } = splitName(model);
  const files: Record<string, string> = {};
  const asked = new Set([own]);
  let size = model.text.length;
  const visit = async (source: Source, from: string, depth: number): Promise<void> => {
    for (const { text: name, span } of includesOf(source)) {
      const found = pathOf(name, from);
      if (found.fault !== undefined || asked.has(found.path)) continue;
      const { path } = found;
      asked.add(path);
      const text = await resolve(path).catch((error: unknown) => blame(error, path, span));
      if (text === undefined) continue;
      checkIncluded((size += text.length), depth, limits, span);
      files[path] = text;
      await visit({ name: folder + path, text }, path, depth + 1);
    }
  };
  await visit(model, own, 1);
  return { ...model, files };
}

/** `size` is that of all the model's files so far. */
export function checkIncluded(size: number, depth: number, limits: Limits, span: Span): void {
  if (size > limits.fileSize) exceed(limits, 'fileSize', 'with this file, the model has too many characters', span);
  if (depth > limits.nesting) exceed(limits, 'nesting', 'these files include one another too deeply', span);
}

function includesOf(source: Source): Word[] {
  if (!source.text.includes('include')) return [];
  const words: Word[] = [];
  const next = scanner(source.text, 0);
  for (let before = '', token = next(); token.kind !== 'end'; token = next()) {
    if (isComment(token)) continue;
    if (before === 'include' && token.kind === 'string') {
      words.push(quotedWord({ source, start: token.start + 1, end: token.end - 1 }));
    }
    before = token.text;
  }
  return words;
}

/** A fault with no place of its own is shown at the include. */
function blame(error: unknown, path: string, span: Span): never {
  const ours = error instanceof DemystifyError ? error : undefined;
  if (ours?.diagnostics[0].file !== undefined) throw ours;
  raise(`cannot include ${path}: ${error instanceof Error ? error.message : String(error)}`, span, ours?.code);
}
