import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { run } from '../../src/base/task.js';
import { threads } from '../../src/cli/threads.js';
import { loadPuzzle } from '../../src/index.js';
import { Lane } from '../../src/search/lane.js';
import { SearchState } from '../../src/search/state.js';
import { poseProblem } from '../../src/search/problem.js';
import { root } from '../support/cli.js';
import { rising } from '../support/puzzles.js';

// A thread cannot run TypeScript, so it starts from the built file.
vi.mock('node:worker_threads', async (original) => {
  const { Worker } = await original<typeof import('node:worker_threads')>();
  class Built extends Worker {
    constructor(url, options) {
      super(path.join(root, 'dist', 'cli', path.basename(url.pathname)), options);
    }
  }
  return { Worker: Built };
});

test('a lane on a thread reports what a lane on this one does', async () => {
  const { compiled } = await loadPuzzle(rising, { total: 6 });
  const { backbone } = await compiled.run(compiled.solutions('cadical'));
  const problem = poseProblem(compiled.puzzle, backbone!, { solver: 'cadical', effort: 'exact' });
  expect(threads(1)(1, problem)).toBeUndefined();

  const [remote, local] = [threads(2)(1, problem)!, new Lane(new SearchState(problem))];
  onTestFinished(() => remote.dispose());
  const order = { job: 'prove', limit: Infinity, ticks: 1e7 } as const;
  const first = { ...order, start: { facts: [], targets: backbone!.forced.filter((fact) => fact & 1) } };
  const reports = await Promise.all([remote.work(first), remote.work(order)]);
  expect(reports[0].found).not.toEqual([]);
  expect(reports).toEqual([await run(local.work(first)), await run(local.work(order))]);
});
