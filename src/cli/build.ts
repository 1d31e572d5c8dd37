// Compiling never pauses, so Ctrl-C and time-outs reach it through the watchdog of Node's `vm`.
import { runInNewContext } from 'node:vm';
import { encode } from '../encode/encode.js';
import { GRACE } from '../explain/grace.js';
import { ground } from '../ground/ground.js';
import type { Built, Host } from '../load/host.js';
import { Exit, LONGEST_TIMER, outOfTime } from './exit.js';
import { lap } from './timings.js';

/** Grounds and encodes, until a little after Ctrl-C, or after the process has run for `seconds`. */
export function interruptibleBuild(seconds: number | undefined): Host['build'] {
  return (model, parameters, limits, warn) => {
    const build = (): Built => {
      const instance = ground(model, parameters, limits, warn);
      lap('ground');
      return { instance, puzzle: encode(instance, limits) };
    };
    const left = Math.max(0, 1000 * (seconds ?? Infinity) - performance.now());
    const first = watch(build, left + GRACE);
    if (first === 'late') throw outOfTime(seconds!);
    if (first !== 'interrupted') return first;
    // The watchdog has thrown the work away. If it is short it is done again, so that there is a trace to write.
    const second = watch(build, GRACE);
    if (typeof second === 'string') process.exit(Exit.interrupted);
    setImmediate(() => process.emit('SIGINT'));
    return second;
  };
}

function watch(build: () => Built, milliseconds: number): Built | 'interrupted' | 'late' {
  const timeout = milliseconds > LONGEST_TIMER ? undefined : Math.ceil(milliseconds);
  try {
    return runInNewContext('build()', { build }, { timeout, breakOnSigint: true, displayErrors: false }) as Built;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') return 'interrupted';
    if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return 'late';
    throw error;
  }
}
