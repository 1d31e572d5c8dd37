import { expect, it } from 'vitest';
import type { Source } from '../../../src/base/error.js';
import { defaultLimits } from '../../../src/base/limits.js';
import { readModel } from '../../../src/essence/model.js';
import { listModels } from '../../../src/index.js';
import { sourceOf } from '../../../src/load/folders.js';
import { draftText } from '../../../web/studio/author/draft-text.js';

const withFiles = (await listModels()).filter(({ files }) => Object.keys(files ?? {}).length);

/** All that a model says, wherever it is written. */
function contentOf(source: Source) {
  const { statements, annotations } = readModel(source, defaultLimits, 'all');
  const placeless = (key: string, part: unknown) =>
    /^(span|source|start|end)$/.test(key) ? undefined : typeof part === 'bigint' ? `${part}` : part;
  return [...statements, ...annotations].map((each) => JSON.stringify(each, placeless));
}

it.each(withFiles)('a draft of $name says all that the model and its files do', async (model) => {
  const source = { name: 'draft.eprime', text: draftText(model) };
  expect(contentOf(source)).toEqual(contentOf(await sourceOf(model)));
});
