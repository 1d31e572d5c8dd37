// How a run ends: exit codes, Ctrl-C and time-outs.
import { DemystifyError } from '../base/error.js';
import { note, report } from './terminal.js';

export const Exit = {
  done: 0,
  /** The answer is no: there is no solution, or a trace does not verify. */
  no: 1,
  badInput: 2,
  /** A fault in Demystify itself. */
  bug: 70,
  interrupted: 130,
} as const;

/** The longest delay that a timer takes. */
export const LONGEST_TIMER = 2 ** 31 - 1;

/** Aborts work that has partial results to write, and so must be told of Ctrl-C before the process ends. */
let graceful: AbortController | undefined;

/** Signals are handled between turns of the event loop, so none can fall in the middle of writing a file. */
export function handleSignals(): void {
  process.on('SIGINT', () => {
    if (!graceful) process.exit(Exit.interrupted);
    process.exitCode = Exit.interrupted;
    graceful.abort();
    graceful = undefined;
  });
}

export function wasInterrupted(): boolean {
  return process.exitCode === Exit.interrupted;
}

export function outOfTime(seconds: number): DemystifyError {
  const message = `there is no answer after ${seconds} s; allow more with --timeout`;
  return new DemystifyError('limit', [{ severity: 'error', message }]);
}

/** Aborts once the process has run for `seconds`. Unless the work catches it, that is reported as a limit. */
export function timeLimit(seconds: number | undefined, controller = new AbortController()): AbortSignal {
  if (seconds !== undefined) {
    const abort = (): void => controller.abort(outOfTime(seconds));
    setTimeout(abort, Math.min(LONGEST_TIMER, Math.max(0, 1000 * seconds - performance.now()))).unref();
  }
  return controller.signal;
}

/** As `timeLimit`, but the first Ctrl-C aborts it too, and leaves the command to finish. A second ends the process. */
export function timeLimitOrInterrupt(seconds: number | undefined): AbortSignal {
  graceful = new AbortController();
  return timeLimit(seconds, graceful);
}

/** Says what went wrong, and gives the exit code for it. */
export function fail(error: unknown): number {
  if (wasInterrupted() && error instanceof Error && error.name === 'AbortError') return Exit.interrupted;
  if (error instanceof DemystifyError) {
    error.diagnostics.forEach(report);
    return Exit.badInput;
  }
  if (process.env.DEMYSTIFY_DEBUG && error instanceof Error) note(String(error.stack));
  const message = error instanceof Error ? error.message : String(error);
  const exhausted = error instanceof RangeError && exhaustion(message);
  const bug = `internal error: ${message}; this is a bug, and DEMYSTIFY_DEBUG=1 shows where`;
  report({ severity: 'error', message: exhausted || bug });
  return exhausted ? Exit.badInput : Exit.bug;
}

/** Limits that were raised far enough let input reach those of JavaScript itself. */
function exhaustion(message: string): string | undefined {
  if (/call stack/.test(message)) return 'the input is nested too deeply for the stack; flatten it';
  if (/allocation failed|Invalid string length|maximum size exceeded/i.test(message)) {
    return 'there is not enough memory for this input; try a smaller puzzle';
  }
  return undefined;
}
