// A worker process: it rates batches of puzzles, and keeps its models between them.
import { DemystifyError, type Diagnostic } from '../../base/error.js';
import { watchMemory } from '../../base/memory.js';
import type { Entry } from '../../formats/split.js';
import { Rater, type RateSettings } from '../../rate/rater.js';
import type { Measures } from '../../rate/rating.js';
import { heapIsNearlyFull } from '../heap.js';
import { describeFault, inFile, timedOut } from './faults.js';

export interface Batch {
  settings: RateSettings;
  /** In milliseconds, for each puzzle. */
  timeout?: number;
  entries: Entry[];
}

/** What a worker sends back for one puzzle. */
export interface WorkerReply {
  result: Measures | { error: string };
  warnings?: Diagnostic[];
}

// Ctrl-C reaches every process of the run, and is for the main one to act on. When that has gone, so should this.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.exit());
process.on('error', () => process.exit());
watchMemory(heapIsNearlyFull);

let rater: Rater | undefined;
const warned = new Set<string>();
const MOST_WARNINGS = 100;

export default async function rateBatch({ settings, timeout, entries }: Batch): Promise<WorkerReply[]> {
  rater ??= new Rater(settings);
  const replies: WorkerReply[] = [];
  for (const entry of entries) {
    const warnings: Diagnostic[] = [];
    const warn = (found: Diagnostic): void => {
      const warning = inFile(found, entry);
      const key = JSON.stringify(warning);
      if (warned.size < MOST_WARNINGS && !warned.has(key)) warnings.push(warning);
      if (warned.size < MOST_WARNINGS) warned.add(key);
    };
    const controller = new AbortController();
    const timer = timeout === undefined ? undefined : setTimeout(() => controller.abort(), timeout);
    const result = await rater.rate(entry, controller.signal, warn).catch((error: unknown) => {
      if (error === controller.signal.reason) return { error: timedOut(timeout!) };
      if (error instanceof DemystifyError) return { error: describeFault(error, entry) };
      return { error: `internal error: ${error instanceof Error ? error.message : String(error)}` };
    });
    clearTimeout(timer);
    replies.push({ result, ...(warnings.length > 0 && { warnings }) });
  }
  return replies;
}
