// The stages from a model's text to a trace, with no library around them.
import { readFileSync } from 'node:fs';
import { diagnose, type Warn } from '../../src/base/error.js';
import { defaultLimits } from '../../src/base/limits.js';
import { run } from '../../src/base/task.js';
import { describeBoard } from '../../src/board/describe/describe.js';
import { assembleTrace } from '../../src/explain/assemble.js';
import { Explainer } from '../../src/explain/explainer.js';
import { Knowledge } from '../../src/proof/knowledge.js';
import { findBackbone } from '../../src/search/backbone.js';
import { Search } from '../../src/search/search.js';
import type { SearchOptions } from '../../src/search/step.js';
import type { Step } from '../../src/trace/trace.js';
import { Glossary } from '../../src/wording/glossary.js';
import { compile } from '../support/compile.js';

export const options: SearchOptions = { solver: 'cadical', effort: 'normal' };

export function bundled(name: string, file = `${name}.eprime`): string {
  return readFileSync(new URL(`../../models/${name}/${file}`, import.meta.url), 'utf8');
}

export function prepare(modelText: string, paramText = '') {
  const { model, instance, puzzle, warnings } = compile(modelText, paramText);
  const warn: Warn = (message, span) => void warnings.push(diagnose('warning', message, span));
  const glossary = new Glossary(model, instance, puzzle, defaultLimits, warn);
  const board = describeBoard(model.annotations, instance, { warn, rules: (con) => glossary.ruleTexts(con) });
  return { glossary, puzzle, warn, warnings, setting: { glossary, board, title: 'Puzzle' } };
}

/** Null if the puzzle has no solution. */
export async function explain(
  { glossary, puzzle, setting }: ReturnType<typeof prepare>,
  extra: Partial<SearchOptions> = {},
) {
  const backbone = await run(findBackbone(puzzle, 'cadical'));
  if (!backbone) return null;
  const search = new Search(puzzle, backbone, { ...options, ...extra });
  const knowledge = new Knowledge(glossary.cells, puzzle.cnf.variables);
  const explainer = new Explainer(glossary, { ...options, ...extra }, knowledge);
  const steps: Step[] = [];
  for (let found; (found = await run(search.next())); search.learn(found.facts)) {
    steps.push(await run(explainer.explain(found)));
    knowledge.learnAll(found.facts, steps.length - 1);
  }
  search.dispose();
  return assembleTrace(setting, steps, { solutions: backbone.open.length ? 'many' : 'one', complete: true });
}
