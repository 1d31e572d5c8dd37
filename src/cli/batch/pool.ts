// Worker processes. A process, unlike a thread, can run out of memory or be killed without ending the run.
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import type { Tinypool } from 'tinypool';
import { raise } from '../../base/error.js';
import { CRASHED, timedOut, type Batch } from './worker.js';

/** A worker cannot time out inside the compiler or MiniSat, so it is killed this many milliseconds after it should. */
const GRACE = 3000;
/** Pools that may fail in a row, with no batch done, before it is clear that no worker can start. */
const MOST_RESTARTS = 5;
/** The pool makes a table of this size before it starts any worker. */
const MOST_JOBS = 1024;
/** The longest delay that a timer takes, less room for `GRACE`. */
const LONGEST_TIMEOUT = 2e9;

/** What a pool's workers do. */
export interface Work<Reply> {
  /** The bundle that each runs, as scripts/program.mjs names it. */
  script: string;
  /** Sent with every batch. */
  settings: unknown;
  /** In seconds, for each puzzle. */
  timeout?: number;
  /** The reply for a puzzle whose worker was lost. */
  failure(error: string): Reply;
}

export class Workers<Item, Reply> {
  /** In milliseconds. With one, a batch must be a single puzzle. */
  readonly timeout: number | undefined;
  private pool: Tinypool;
  private restarts = 0;
  private closed = false;

  static async start<Item, Reply>(work: Work<Reply>, jobs = availableParallelism()): Promise<Workers<Item, Reply>> {
    // This process only passes lines along. Left alone, V8 would let their garbage double its size over a long run.
    setFlagsFromString('--semi-space-growth-factor=1 --optimize-for-size');
    return new Workers((await import('tinypool')).Tinypool, Math.min(jobs, MOST_JOBS), work);
  }

  private constructor(
    private readonly Pool: typeof Tinypool,
    readonly jobs: number,
    private readonly work: Work<Reply>,
  ) {
    this.timeout = work.timeout && Math.min(1000 * work.timeout, LONGEST_TIMEOUT);
    this.pool = this.open();
  }

  /** At most `jobs` of these may run at once, so that each starts when it is asked for. */
  async run(items: Item[], retry = true): Promise<Reply[]> {
    const { pool, work, timeout } = this;
    const controller = new AbortController();
    const timer = timeout === undefined ? undefined : setTimeout(() => controller.abort(), timeout + GRACE);
    try {
      const batch: Batch<unknown, Item> = { settings: work.settings, timeout, items };
      const replies = await pool.run(batch, { signal: controller.signal });
      this.restarts = 0;
      return replies as Reply[];
    } catch (error) {
      if (this.closed) throw error;
      if (controller.signal.aborted) return [work.failure(timedOut(timeout!))];
      if (this.restarts > MOST_RESTARTS) raise('no worker process can be started');
    } finally {
      clearTimeout(timer);
    }
    if (pool !== this.pool) return this.run(items, retry);
    if (!retry) return [work.failure(CRASHED)];
    // The crash may have had another cause, and is at most one puzzle's fault, so each gets a try by itself.
    const replies: Reply[] = [];
    for (const item of items) replies.push(...(await this.run([item], false)));
    return replies;
  }

  async close(): Promise<void> {
    this.closed = true;
    await discard(this.pool);
  }

  private open(): Tinypool {
    const filename = new URL(`./${this.work.script}.js`, import.meta.url).href;
    const pool = new this.Pool({
      filename,
      runtime: 'child_process',
      env: process.env as Record<string, string>,
      minThreads: 1,
      maxThreads: this.jobs,
      idleTimeout: 60_000,
    });
    // A worker died while it had no batch. If it was starting, the pool would leave its queue waiting for ever.
    pool.on('error', () => {
      if (this.closed || pool !== this.pool) return;
      if (++this.restarts <= MOST_RESTARTS) this.pool = this.open();
      void discard(pool);
    });
    return pool;
  }
}

function discard(pool: Tinypool): Promise<void> {
  return pool.destroy().catch(() => {});
}
