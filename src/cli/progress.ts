import type { SingleBar } from 'cli-progress';
import type { Progress } from '../load/options.js';

/** A run shorter than this, in milliseconds, shows no bar. */
const BAR_DELAY = 700;

const labels: Record<Progress['stage'], string> = { solve: 'Solving', search: 'Explaining' };

/** Runs `work` under a progress bar, which appears only on a terminal, and only if the work takes a moment. */
export async function withProgress<T>(work: (onProgress: (progress: Progress) => void) => Promise<T>): Promise<T> {
  let latest: Progress = { stage: 'solve', done: 0, total: 1 };
  let bar: SingleBar | undefined;
  let finished = false;
  const draw = (): void => {
    bar?.setTotal(Math.max(1, latest.total));
    bar?.update(latest.done, { label: labels[latest.stage] });
  };
  const show = async (): Promise<void> => {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
    const { SingleBar } = (await import('cli-progress')).default;
    if (finished) return;
    // The cursor and line wrapping are left alone, so that no way of ending can leave the terminal changed.
    bar = new SingleBar({
      format: '{label} {bar} {percentage}% {duration_formatted}',
      barCompleteChar: '█',
      barIncompleteChar: '░',
      barsize: 30,
      clearOnComplete: true,
      linewrap: true,
      gracefulExit: false,
    });
    bar.start(1, 0, { label: labels[latest.stage] });
    draw();
  };
  const timer = setTimeout(show, BAR_DELAY).unref();
  try {
    return await work((progress) => {
      latest = progress;
      draw();
    });
  } finally {
    finished = true;
    clearTimeout(timer);
    bar?.stop();
  }
}
