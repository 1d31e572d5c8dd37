// Each model in golden/ has its whole explanation beside it. `vitest -u` writes those afresh.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { run } from '../../src/base/task.js';
import { conflictTrace } from '../../src/explain/assemble.js';
import { Explainer } from '../../src/explain/explainer.js';
import { renderText } from '../../src/render/text.js';
import { findConflict } from '../../src/search/conflict.js';
import { explain, options, prepare } from './explain.js';

const folder = new URL('golden/', import.meta.url);

it.each(readdirSync(folder).filter((file) => file.endsWith('.eprime')))('%s', async (file) => {
  const prepared = prepare(readFileSync(new URL(file, folder), 'utf8'));
  const { glossary, puzzle, setting } = prepared;
  const refute = async () => run(new Explainer(glossary, options).refute(await run(findConflict(puzzle, options))));
  const trace = (await explain(prepared)) ?? conflictTrace(setting, await refute());
  await expect(renderText(trace, { boards: false })).toMatchFileSnapshot(`golden/${file.replace('.eprime', '.txt')}`);
});
