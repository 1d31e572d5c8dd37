// Reads the files that a model includes, from its folder and nowhere else.
import fs from 'node:fs';
import path from 'node:path';
import { raise, type Source } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { gatherFiles } from '../essence/include/gather.js';
import { withLibrary } from '../load/folders.js';
import { inspect, readSource } from './files.js';

/** `model` must have come from the file of its name. `onLook` hears of each file that is looked for. */
export async function withIncludes(model: Source, limits: Limits, onLook?: (file: string) => void): Promise<Source> {
  const folder = path.dirname(model.name);
  const resolve = async (name: string): Promise<string | undefined> => {
    const file = path.join(folder, name);
    onLook?.(file);
    if (!inspect(file)?.isFile()) return undefined;
    const way = path.relative(fs.realpathSync(folder), fs.realpathSync(file));
    if (way.split(path.sep)[0] === '..' || path.isAbsolute(way)) {
      raise("a link leads outside the model's folder; move the file into it");
    }
    return (await readSource(file, limits)).text;
  };
  return withLibrary(await gatherFiles(model, resolve, limits));
}
