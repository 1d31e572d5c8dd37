// The library's subfolders, which are fetched only for a model that names one.
import type { Source } from '../base/error.js';
import { LIBRARY } from '../essence/include/paths.js';
import { folders } from '../generated/library.js';
import type { BundledModel } from './bundled.js';

/** @internal The model, with the files of each such folder that it or a file beside it may include. */
export async function withLibrary(model: Source): Promise<Source> {
  const texts = [model.text, ...Object.values(model.files ?? {})];
  const named = Object.keys(folders).filter((folder) => texts.some((text) => text.includes(`${folder}/`)));
  if (!named.length) return model;
  const fetched = await Promise.all(named.map((folder) => folders[folder]()));
  const files = fetched.flatMap(Object.entries<string>).map(([path, text]) => [LIBRARY + path, text]);
  return { ...model, files: { ...Object.fromEntries(files), ...model.files } };
}

/** @internal A bundled model, ready to be read. */
export function sourceOf({ name, text, files }: BundledModel, called = `${name}.eprime`): Promise<Source> {
  return withLibrary({ name: called, text, ...(files && { files }) });
}
