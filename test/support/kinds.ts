import { readdirSync, readFileSync } from 'node:fs';
import type { Source } from '../../src/base/error.js';
import { LIBRARY } from '../../src/essence/include/paths.js';

function modelsIn(folder: string, prefix = ''): Record<string, string> {
  const url = new URL(`../../models/${folder}/`, import.meta.url);
  const paths = readdirSync(url, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.eprime'));
  return Object.fromEntries(paths.map((path) => [prefix + path, readFileSync(new URL(path, url), 'utf8')]));
}

const library = modelsIn('library', LIBRARY);

/** A bundled model as it is on disk, with all that it may include. */
export function sourceOfKind(kind: string): Source {
  const { [`${kind}.eprime`]: text, ...beside } = modelsIn(kind);
  return { name: 'model.eprime', text, files: { ...library, ...beside } };
}
