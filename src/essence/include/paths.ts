// Which file an `include` names. A file beside the model goes by its path from the model's folder.
import type { Source } from '../../base/error.js';

/** Starts the name of a bundled library file. No path has a colon, so none can be taken for one of those. */
export const LIBRARY = 'library:';

/** A model's name, as its folder (ending in a separator, or empty) and its own path. */
export function splitName({ name }: Source): { folder: string; path: string } {
  const at = Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1;
  return { folder: name.slice(0, at), path: name.slice(at) };
}

export function withExtension(name: string): string {
  return /\.(eprime|essence)$/i.test(name) ? name : `${name}.eprime`;
}

/** The path of the file that `from` includes as `name`, or else why there can be none. */
export function pathOf(name: string, from: string): { path: string; fault?: undefined } | { fault: string } {
  const outside = { fault: "an include cannot reach outside the model's folder; move the file into it" };
  if (/^([\\/]|[A-Za-z]:)/.test(name)) return outside;
  if (/[:\p{Cc}]/u.test(name) || !/[^\s./\\][^/\\]*$/.test(name.slice(-300))) {
    return { fault: 'this is not the name of a file, as in include "latin"' };
  }
  const parts = from.split('/').slice(0, -1);
  for (const part of name.split(/[\\/]/)) {
    if (part === '..' && parts.pop() === undefined) return outside;
    if (part && part !== '.' && part !== '..') parts.push(part);
  }
  return { path: withExtension(parts.join('/')) };
}
