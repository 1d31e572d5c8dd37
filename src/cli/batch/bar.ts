// A progress bar with an estimate, on a terminal only.
import type { SingleBar } from 'cli-progress';

/** A run shorter than this, in milliseconds, shows no bar. */
const BAR_DELAY = 700;

type Total = number | (() => AsyncIterable<unknown>) | undefined;

export class Bar {
  private bar: SingleBar | undefined;
  private readonly timer: NodeJS.Timeout;
  private stopped = false;
  private done = 0;
  private total: number | undefined;
  /** When the work began, and how many puzzles an earlier run had left done by then. */
  private start = { time: performance.now(), done: 0 };

  /** `puzzles` is how many there are; or it lists them all again, to count them, where that can be done. */
  constructor(
    private readonly verb: string,
    puzzles: Total,
  ) {
    this.timer = setTimeout(() => void this.show(puzzles).catch(() => {}), BAR_DELAY).unref();
  }

  skip(): void {
    this.start = { time: performance.now(), done: ++this.done };
  }

  advance(count: number): void {
    this.done += count;
    this.bar?.update(this.done);
  }

  /** Makes way for other text on the terminal. The bar comes back by itself. */
  clear(): void {
    if (this.bar) process.stderr.write('\r\x1b[K');
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
    this.bar?.stop();
    this.bar = undefined;
  }

  private async show(puzzles: Total): Promise<void> {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
    const { SingleBar } = (await import('cli-progress')).default;
    if (this.stopped) return;
    this.bar = new SingleBar({
      format: () => this.text(),
      clearOnComplete: true,
      linewrap: true,
      forceRedraw: true,
      gracefulExit: false,
    });
    this.bar.start(Infinity, this.done);
    if (typeof puzzles !== 'function') return void (this.total = puzzles);
    let total = 0;
    for (const list = puzzles()[Symbol.asyncIterator](); !this.stopped && !(await list.next()).done;) total++;
    this.total = total;
  }

  private text(): string {
    const { verb, done, total, start } = this;
    const speed = (1000 * (done - start.done)) / (performance.now() - start.time);
    const pace = speed > 0 ? `, ${Number(speed.toPrecision(2))} a second` : '';
    if (!total) return `${verb}: ${done} done${pace}`;
    const filled = Math.round(20 * Math.min(1, done / total));
    const left = speed > 0 ? `, ${duration((total - done) / speed)} left` : '';
    return `${verb} ${'█'.repeat(filled)}${'░'.repeat(20 - filled)} ${done} of ${total}${pace}${left}`;
  }
}

export function duration(seconds: number): string {
  if (seconds < 100) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
