// A worker process: it rates batches of puzzles, and keeps its models between them.
import { DemystifyError, type Diagnostic } from '../../base/error.js';
import type { Entry } from '../../formats/split.js';
import { Rater, type RateSettings } from '../../rate/rater.js';
import type { Measures } from '../../rate/rating.js';
import { warnOnce } from '../batch/warnings.js';
import { becomeWorker, inTime, type Batch } from '../batch/worker.js';
import { describeFault, inFile } from './faults.js';

/** What a worker sends back for one puzzle. */
export interface WorkerReply {
  result: Measures | { error: string };
  warnings?: Diagnostic[];
}

becomeWorker();

let rater: Rater | undefined;
const unsent: Diagnostic[] = [];
const warn = warnOnce((warning) => unsent.push(warning));

export default async function rateBatch({
  settings,
  timeout,
  items,
}: Batch<RateSettings, Entry>): Promise<WorkerReply[]> {
  rater ??= new Rater(settings);
  const replies: WorkerReply[] = [];
  for (const entry of items) {
    const result = await inTime(timeout, (signal) =>
      rater!.rate(entry, signal, (warning) => warn(inFile(warning, entry))),
    ).catch((error: unknown) => {
      if (error instanceof DemystifyError) return { error: describeFault(error, entry) };
      return { error: `internal error: ${error instanceof Error ? error.message : String(error)}` };
    });
    replies.push({ result, ...(unsent.length > 0 && { warnings: unsent.splice(0) }) });
  }
  return replies;
}
