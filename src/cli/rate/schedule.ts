// Hands puzzles to the workers as they are read, and gives their ratings back in the same order.
import type { Diagnostic } from '../../base/error.js';
import type { Rating } from '../../rate/rating.js';
import type { Job } from './jobs.js';
import type { Workers } from './pool.js';
import type { WorkerReply } from './worker.js';

/** A batch takes about this many milliseconds: far longer than its messages do, but too short to notice. */
const BATCH_TIME = 100;
const LARGEST_BATCH = 64;
/** The most puzzles, and characters, between being read and being written. One slow puzzle holds up no more than these. */
const WINDOW = 2048;
const WINDOW_CHARACTERS = 20_000_000;

interface Slot {
  job: Job;
  reply?: WorkerReply;
}

/** Yields whatever ratings are ready each time. Ends early, with no error, if the signal aborts. */
export async function* rateInOrder(
  jobs: AsyncIterable<Job>,
  workers: Workers,
  signal: AbortSignal,
  warn: (warning: Diagnostic) => void,
): AsyncGenerator<Rating[]> {
  const slots: Slot[] = [];
  const waiting: Slot[] = [];
  const [progress, room] = [new Wakeup(), new Wakeup()];
  let characters = 0;
  let busy = 0;
  let batchSize = 1;
  let allRead = false;
  let failure: { error: unknown } | undefined;
  const fail = (error: unknown): void => {
    failure ??= { error };
    progress.wake();
  };

  function dispatch(): void {
    while (busy < workers.jobs && waiting.length > 0 && !signal.aborted && !failure) {
      // Batches shrink towards the end, so that the workers finish together.
      const batch = waiting.splice(0, Math.min(batchSize, Math.ceil(waiting.length / (2 * workers.jobs))));
      const began = performance.now();
      busy++;
      workers.rate(batch.map(({ job }) => job.entry)).then((replies) => {
        batch.forEach((slot, at) => (slot.reply = replies[at]));
        const fitting = Math.floor((BATCH_TIME * batch.length) / (performance.now() - began));
        if (workers.timeout === undefined) batchSize = Math.max(1, Math.min(fitting, 2 * batchSize, LARGEST_BATCH));
        busy--;
        dispatch();
        progress.wake();
      }, fail);
    }
  }

  async function read(): Promise<void> {
    for await (const job of jobs) {
      const slot: Slot = { job, ...(job.error !== undefined && { reply: { result: { error: job.error } } }) };
      slots.push(slot);
      characters += job.entry.text.length;
      if (slot.reply) progress.wake();
      else waiting.push(slot);
      dispatch();
      while (slots.length >= WINDOW || characters > WINDOW_CHARACTERS) await room.next();
    }
    allRead = true;
    progress.wake();
  }

  signal.addEventListener('abort', () => progress.wake(), { once: true });
  read().catch(fail);
  while (!signal.aborted) {
    const pending = slots.findIndex(({ reply }) => !reply);
    const ready = slots.splice(0, pending < 0 ? slots.length : pending);
    if (ready.length > 0) {
      for (const { job, reply } of ready) {
        characters -= job.entry.text.length;
        reply!.warnings?.forEach(warn);
      }
      room.wake();
      yield ready.map(({ job: { id, number, digest }, reply }) => ({ id, ...reply!.result, number, digest }));
    } else if (failure) throw failure.error;
    else if (allRead && slots.length === 0) return;
    else await progress.next();
  }
}

/** Lets one task wait until another has changed something. */
class Wakeup {
  private resolve: (() => void) | undefined;

  next(): Promise<void> {
    return new Promise((resolve) => (this.resolve = resolve));
  }

  wake(): void {
    this.resolve?.();
  }
}
