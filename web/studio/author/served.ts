// The files that `demystify serve` was given.
import type { ServedFiles } from '../../../src/browser/editor.js';
import { dismiss, notify } from '../messages.js';

/** In milliseconds: between two looks at the files, and between two tries to reach a server that has gone. */
const INTERVAL = 400;
const RETRY = 3000;

export const isServed = 'served' in document.documentElement.dataset;

/** Calls back with the files, and again whenever they are saved. */
export async function followFiles(signal: AbortSignal, hear: (files: ServedFiles) => void): Promise<void> {
  for (let stamp = ''; !signal.aborted;) {
    let files: ServedFiles | undefined;
    let delay = INTERVAL;
    try {
      const response = await fetch(`files.json?unless=${stamp}`);
      if (response.status !== 204) files = await response.json();
      dismiss('server');
    } catch {
      notify('server', 'The server has stopped, so changes to the files no longer show.');
      delay = RETRY;
    }
    if (files && !signal.aborted) {
      stamp = files.stamp;
      if (files.faults.length) notify('served', `${files.faults.join('. ')}. Its last text is shown.`);
      else dismiss('served');
      hear(files);
    }
    await new Promise((resolve) => setTimeout(resolve, delay));
  }
}
