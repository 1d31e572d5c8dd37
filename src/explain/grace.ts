/**
 * Even a trace with no steps says how many solutions there are, so an abort waits this many milliseconds to learn it.
 * It waits as long for the words of steps that were found without them.
 */
export const GRACE = 2000;

/** Gives `work` a signal that aborts `GRACE` after this one does. */
export async function withGrace<T>(signal: AbortSignal, work: (later: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const begin = (): void => void (timer = setTimeout(() => controller.abort(signal.reason), GRACE));
  if (signal.aborted) begin();
  else signal.addEventListener('abort', begin);
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', begin);
  }
}
