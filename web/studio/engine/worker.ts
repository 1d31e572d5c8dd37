// The engine's thread. The page sends it one job at a time.
import { DemystifyError, jobs, type JobControl } from '../../../src/browser/worker.js';
import type { Reply, Request } from './protocol.js';

/** In milliseconds. */
const PROGRESS_INTERVAL = 80;

let running: AbortController | undefined;

function reply(message: Reply): void {
  postMessage(message);
}

addEventListener('message', async ({ data }: MessageEvent<Request>) => {
  if (data === 'cancel') {
    running?.abort();
    return reply({ type: 'stopping' });
  }
  const { signal } = (running = new AbortController());
  let reported = -Infinity;
  const onProgress: JobControl['onProgress'] = (progress) => {
    if (performance.now() < reported + PROGRESS_INTERVAL && progress.stage === 'search' && progress.done) return;
    if (progress.stage === 'search') reported = performance.now();
    reply({ type: 'progress', progress });
  };
  try {
    reply({ type: 'done', output: await jobs[data.job](data.input as never, { signal, onProgress }) });
  } catch (error) {
    if (error instanceof DemystifyError) reply({ type: 'refused', code: error.code, diagnostics: error.diagnostics });
    else if (signal.aborted && error === signal.reason) reply({ type: 'cancelled' });
    else reply({ type: 'crashed', message: error instanceof Error ? error.message : String(error) });
  }
});
