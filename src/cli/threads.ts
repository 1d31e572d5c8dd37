// Threads for the search's lanes. A lane keeps its witnesses from step to step, so each has a thread to itself.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { DemystifyError, type Diagnostic, type ErrorCode } from '../base/error.js';
import type { Order, Report } from '../search/lane.js';
import type { Problem } from '../search/problem.js';
import type { RemoteLane, Threads } from '../search/smallest.js';

/** A worker's answer to an order. An error loses its class between threads, so ours travels as data. */
export type Reply = { report: Report } | { refusal: { code: ErrorCode; diagnostics: readonly Diagnostic[] } };

/** `jobs` counts the main thread. No other is started until the search asks, which it does only for a hard puzzle. */
export function threads(jobs: number | undefined): Threads {
  return (lane, problem) => (lane < (jobs ?? availableParallelism()) ? startLane(problem) : undefined);
}

function startLane(problem: Problem): RemoteLane {
  const worker = new Worker(new URL('./lane-worker.js', import.meta.url), { workerData: problem });
  const waiting: { resolve(report: Report): void; reject(error: Error): void }[] = [];
  let failure: Error | undefined;
  worker.on('message', (reply: Reply) => {
    const asker = waiting.shift();
    if ('report' in reply) asker?.resolve(reply.report);
    else asker?.reject(new DemystifyError(reply.refusal.code, reply.refusal.diagnostics));
    if (!waiting.length) worker.unref();
  });
  worker.on('error', (error: NodeJS.ErrnoException) => {
    const message = 'the search ran out of memory; try --jobs 1, or --effort fast';
    const outOfMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
    failure = outOfMemory ? new DemystifyError('limit', [{ severity: 'error', message }]) : error;
    for (const asker of waiting.splice(0)) asker.reject(failure);
  });
  // An idle lane must not keep the process alive.
  worker.unref();
  return {
    work: (order: Order) =>
      new Promise((resolve, reject) => {
        if (failure) return reject(failure);
        waiting.push({ resolve, reject });
        worker.ref();
        worker.postMessage(order);
      }),
    dispose: () => void worker.terminate(),
  };
}
