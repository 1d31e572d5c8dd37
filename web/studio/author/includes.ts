// The files that a model includes. They are found by tokens, as a model that is being typed seldom parses.
import { library, LIBRARY, pathOf, tokenise, withExtension } from '../../../src/browser/editor.js';
import type { Source } from '../../../src/browser/studio.js';

/** The text of a file, by the name that rules and diagnostics give it. */
export function textAt(path: string, { files }: Source): string | undefined {
  return path.startsWith(LIBRARY) ? library.get(path.slice(LIBRARY.length)) : files?.[path];
}

/** The text of each file that the model includes, directly or not. One that cannot be found is left out. */
export function includedBy(model: Source): Map<string, string> {
  const included = new Map<string, string>();
  const visit = (text: string, from: string): void => {
    for (const name of namesIncluded(text)) {
      const found = pathOf(name, from.replace(LIBRARY, ''));
      if (found.fault !== undefined) continue;
      const isBeside = !from.startsWith(LIBRARY) && found.path !== from && textAt(found.path, model) !== undefined;
      const path = isBeside ? found.path : LIBRARY + (library.has(found.path) ? found.path : withExtension(name));
      const text = textAt(path, model);
      if (text === undefined || included.has(path)) continue;
      included.set(path, text);
      visit(text, path);
    }
  };
  visit(model.text, model.name);
  return included;
}

function namesIncluded(text: string): string[] {
  if (!text.includes('include')) return [];
  const tokens = tokenise(text).filter(({ kind }) => kind !== 'comment' && kind !== 'annotation');
  return tokens.flatMap(({ kind, text }, at) =>
    kind === 'string' && tokens[at - 1]?.text === 'include' ? text.slice(1, -1) : [],
  );
}
