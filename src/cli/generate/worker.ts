// A worker process: it sets puzzles by their numbers, and keeps its compiled model between them.
import { setFlagsFromString } from 'node:v8';
import { DemystifyError, type Diagnostic } from '../../base/error.js';
import { warnOnce } from '../batch/warnings.js';
import { becomeWorker, inTime, type Batch } from '../batch/worker.js';
import { FLAGS, takesFlags } from '../v8-flags.js';
import { openJob, type JobResult, type JobSettings } from './job.js';

/** What a worker sends back for one puzzle. */
export interface WorkerReply extends JobResult {
  warnings?: Diagnostic[];
  /** These end the run: the fault is in its model, template or order, or with `bug`, in Demystify. */
  faults?: readonly Diagnostic[];
  bug?: Error;
}

becomeWorker();
if (takesFlags) setFlagsFromString(FLAGS.join(' '));

let job: ReturnType<typeof openJob> | undefined;
const unsent: Diagnostic[] = [];
const warn = warnOnce((warning) => unsent.push(warning));

export default async function setBatch({
  settings,
  timeout,
  items,
}: Batch<JobSettings, number>): Promise<WorkerReply[]> {
  const replies: WorkerReply[] = [];
  for (const number of items) {
    try {
      const set = await (job ??= openJob(settings, warn));
      const result = await inTime(timeout, (signal) => set(number, signal));
      replies.push('error' in result ? { shortfall: result.error } : result);
    } catch (error) {
      const { message = String(error), stack } = error as Error;
      replies.push(
        error instanceof DemystifyError ? { faults: error.diagnostics } : { bug: { name: 'Error', message, stack } },
      );
    }
    if (unsent.length > 0) replies.at(-1)!.warnings = unsent.splice(0);
  }
  return replies;
}
