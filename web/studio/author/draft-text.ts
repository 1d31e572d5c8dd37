// A draft is one text, so the files beside a bundled model are written into it.
import type { Source } from '../../../src/browser/studio.js';

/** Only for bundled models, which include each file of their own once, on a line by itself. */
export function draftText({ text, files }: Pick<Source, 'text' | 'files'>): string {
  return text.replace(/^include "([^"]+)"$/gm, (line, name: string) => {
    const file = files?.[`${name}.eprime`];
    return file === undefined ? line : draftText({ text: file.trimEnd(), files });
  });
}
