// Compiling never pauses, so Ctrl-C and time-outs reach it through the watchdog of Node's `vm`.
import { runInNewContext } from 'node:vm';
import { encode } from '../encode/encode.js';
import { GRACE } from '../explain/grace.js';
import { ground } from '../ground/ground.js';
import type { Built, Host } from '../load/host.js';
import { Exit, LONGEST_TIMER, outOfTime } from './exit.js';
import { lap } from './timings.js';

/** Grounds and encodes, until Ctrl-C, or until a little after the process has run for `seconds`. */
export function interruptibleBuild(seconds: number | undefined): Host['build'] {
  return (model, parameters, limits, warn) => {
    const build = (): Built => {
      const instance = ground(model, parameters, limits, warn);
      lap('ground');
      return { instance, puzzle: encode(instance, limits) };
    };
    const left = Math.min(LONGEST_TIMER, Math.max(0, 1000 * (seconds ?? 0) - performance.now()) + GRACE);
    const timeout = seconds === undefined ? undefined : Math.ceil(left);
    try {
      return runInNewContext('build()', { build }, { timeout, breakOnSigint: true, displayErrors: false }) as Built;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') process.exit(Exit.interrupted);
      throw code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? outOfTime(seconds!) : error;
    }
  };
}
