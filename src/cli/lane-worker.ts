// The other end of threads.ts: one lane of the search, which works through its orders in turn.
import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { DemystifyError } from '../base/error.js';
import { run } from '../base/task.js';
import { Lane, type Order } from '../search/lane.js';
import type { Problem } from '../search/problem.js';
import { SearchState } from '../search/state.js';
import type { Reply } from './threads.js';

const port = parentPort!;
const lane = new Lane(new SearchState(workerData as Problem));

async function obey(order: Order): Promise<Reply> {
  try {
    return { report: await run(lane.work(order)) };
  } catch (error) {
    if (error instanceof DemystifyError) return { refusal: { code: error.code, diagnostics: error.diagnostics } };
    throw error;
  }
}

for await (const [order] of on(port, 'message')) port.postMessage(await obey(order));
