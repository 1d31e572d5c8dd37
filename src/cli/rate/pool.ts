// Worker processes. A process, unlike a thread, can run out of memory or be killed without ending the run.
import type { Tinypool } from 'tinypool';
import { raise } from '../../base/error.js';
import type { Entry } from '../../formats/split.js';
import type { RateSettings } from '../../rate/rater.js';
import { CRASHED, timedOut } from './faults.js';
import type { Batch, WorkerReply } from './worker.js';

/** A worker cannot time out inside the compiler or MiniSat, so it is killed this many milliseconds after it should. */
const GRACE = 3000;
/** Pools that may fail in a row, with no batch done, before it is clear that no worker can start. */
const MOST_RESTARTS = 5;
/** The pool makes a table of this size before it starts any worker. */
const MOST_JOBS = 1024;

export class Workers {
  private pool: Tinypool;
  private restarts = 0;
  private closed = false;

  static async start(jobs: number, settings: RateSettings, timeout: number | undefined): Promise<Workers> {
    return new Workers((await import('tinypool')).Tinypool, Math.min(jobs, MOST_JOBS), settings, timeout);
  }

  private constructor(
    private readonly Pool: typeof Tinypool,
    readonly jobs: number,
    private readonly settings: RateSettings,
    /** In milliseconds. With one, a batch must be a single puzzle. */
    readonly timeout: number | undefined,
  ) {
    this.pool = this.open();
  }

  /** At most `jobs` of these may run at once, so that each starts when it is asked for. */
  async rate(entries: Entry[], retry = true): Promise<WorkerReply[]> {
    const { pool, settings, timeout } = this;
    const controller = new AbortController();
    const timer = timeout === undefined ? undefined : setTimeout(() => controller.abort(), timeout + GRACE);
    try {
      const replies = await pool.run({ settings, timeout, entries } satisfies Batch, { signal: controller.signal });
      this.restarts = 0;
      return replies as WorkerReply[];
    } catch (error) {
      if (this.closed) throw error;
      if (controller.signal.aborted) return [{ result: { error: timedOut(timeout!) } }];
      if (this.restarts > MOST_RESTARTS) raise('no worker process can be started');
    } finally {
      clearTimeout(timer);
    }
    if (pool !== this.pool) return this.rate(entries, retry);
    if (!retry) return [{ result: { error: CRASHED } }];
    // The crash may have had another cause, and is at most one puzzle's fault, so each gets a try by itself.
    const replies: WorkerReply[] = [];
    for (const entry of entries) replies.push(...(await this.rate([entry], false)));
    return replies;
  }

  async close(): Promise<void> {
    this.closed = true;
    await discard(this.pool);
  }

  private open(): Tinypool {
    const filename = new URL('./rate-worker.js', import.meta.url).href;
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
