// Hands puzzles to the workers as they are read, and gives the replies back in the same order.
import type { Workers } from './pool.js';

/** A batch takes about this many milliseconds: far longer than its messages do, but too short to notice. */
const BATCH_TIME = 100;
const LARGEST_BATCH = 64;
/** The most puzzles, and characters, between being read and being written. One slow puzzle holds up no more than these. */
const WINDOW = 2048;
const WINDOW_CHARACTERS = 20_000_000;

/** One puzzle, on its way through. */
interface Slot<Job, Item, Reply> {
  job: Job;
  /** What the worker is sent. */
  item: Item;
  /** How many characters it holds. */
  size: number;
  /** One that has this from the start goes to no worker. */
  reply?: Reply;
}

/** Yields whatever replies are ready each time. Ends early, with no error, if the signal aborts. */
export async function* runInOrder<Job, Item, Reply>(
  jobs: AsyncIterable<Job> | Iterable<Job>,
  prepare: (job: Job) => Omit<Slot<Job, Item, Reply>, 'job'>,
  workers: Workers<Item, Reply>,
  signal: AbortSignal,
): AsyncGenerator<{ job: Job; reply: Reply }[]> {
  const slots: Slot<Job, Item, Reply>[] = [];
  const waiting: typeof slots = [];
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
      workers.run(batch.map(({ item }) => item)).then((replies) => {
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
      const slot = { job, ...prepare(job) };
      slots.push(slot);
      characters += slot.size;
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
      for (const { size } of ready) characters -= size;
      room.wake();
      yield ready.map(({ job, reply }) => ({ job, reply: reply! }));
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
