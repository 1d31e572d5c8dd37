// The page's handle on the worker.
import { DemystifyError } from '../../../src/browser/studio.js';
import type { Progress } from '../../../src/index.js';
import type { Input, Job, Output, Reply, Request } from './protocol.js';

/** Set by the build. */
declare const WORKER_FILE: string;

/** A worker reads no messages while it compiles, so it is replaced if a cancel goes unanswered this many milliseconds. */
const ANSWER_TIMEOUT = 1000;
/** It is also replaced if, having answered, it takes this many more to stop. */
const STOP_TIMEOUT = 5000;

const UNREACHABLE = 'the engine could not be loaded; check the connection, then reload the page';

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

function unreachable(): DemystifyError {
  return new DemystifyError('usage', [{ severity: 'error', message: UNREACHABLE }]);
}

/** Starts the worker before it is needed. */
export function warmUp(): Worker {
  if (!worker) {
    const started = (worker = new Worker(WORKER_FILE, { type: 'module' }));
    started.addEventListener('error', () => retire(started));
  }
  return worker;
}

function retire(old: Worker): void {
  old.terminate();
  if (worker === old) worker = undefined;
}

/**
 * Runs a job after those before it. Once `signal` aborts, it gives undefined, or what the job has found so far. It
 * rejects with a `DemystifyError` for bad input.
 */
export function runJob<J extends Job>(
  job: J,
  input: Input<J>,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<Output<J> | undefined> {
  const result = queue.then(() => (signal.aborted ? undefined : send({ job, input }, signal, onProgress)));
  queue = result.catch(() => {});
  return result as Promise<Output<J> | undefined>;
}

function send(request: Request, signal: AbortSignal, onProgress: (progress: Progress) => void): Promise<unknown> {
  const thread = warmUp();
  const ended = new AbortController();
  const until = { signal: ended.signal };
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise((resolve, reject) => {
    const replaceAfter = (delay: number): void => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        retire(thread);
        resolve(undefined);
      }, delay);
    };
    const hear = ({ data }: MessageEvent<Reply>): void => {
      if (data.type === 'progress') onProgress(data.progress);
      // A job may end just before it is cancelled, and then this comes during the next.
      else if (data.type === 'stopping') {
        if (signal.aborted) replaceAfter(STOP_TIMEOUT);
      } else if (data.type === 'done') resolve(data.output);
      else if (data.type === 'cancelled') resolve(undefined);
      else if (data.type === 'refused') reject(new DemystifyError(data.code, data.diagnostics));
      else {
        retire(thread);
        reject(/imported module|module script/.test(data.message) ? unreachable() : new Error(data.message));
      }
    };
    const cancel = (): void => {
      thread.postMessage('cancel' satisfies Request);
      replaceAfter(ANSWER_TIMEOUT);
    };
    thread.addEventListener('message', hear, until);
    thread.addEventListener('error', ({ message }) => reject(message ? new Error(message) : unreachable()), until);
    signal.addEventListener('abort', cancel, until);
    thread.postMessage(request);
  }).finally(() => {
    clearTimeout(timer);
    ended.abort();
  });
}
