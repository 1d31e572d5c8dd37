import { expect, test } from 'vitest';
import { run } from '../../src/base/task.js';
import { Backlog } from '../../src/explain/backlog.js';
import { explain } from '../../src/explain/explain.js';
import { searchOptionsOf } from '../../src/explain/header.js';
import { compile } from '../../src/load/compile.js';
import { findBackbone } from '../../src/search/backbone.js';
import { Search } from '../../src/search/search.js';

const sudoku = '..5...7..13...62..76...8..3.2.45.8......9......7.32.4.9..2...81..13...24..2...9..';

test('steps worded late, and after an abort, are those worded at once', async () => {
  const compiled = await compile('sudoku', sudoku, {});
  const options = searchOptionsOf(compiled, {});
  const search = new Search(compiled.puzzle, await run(findBackbone(compiled.puzzle, options.solver)), options);
  const backlog = new Backlog(compiled, options);
  for (let step; (step = await run(search.next())); search.learn(step.facts)) backlog.found.push(step);

  const signal = {
    throwIfAborted() {
      if (backlog.steps.length >= 20) throw new Error('stop');
    },
  };
  await expect(run(backlog.clear(), signal)).rejects.toThrow('stop');
  expect(backlog.size).toBeGreaterThan(20);
  await run(backlog.clear());
  expect(backlog.steps).toEqual((await explain(compiled, {})).steps);
});
