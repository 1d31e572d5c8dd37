import { CommanderError } from 'commander';
import { watchMemory } from '../base/memory.js';
import { Exit, fail, handleSignals, wasInterrupted } from './exit.js';
import { heapIsNearlyFull } from './heap.js';
import { createProgram } from './program.js';
import { reportTimings } from './timings.js';

async function main(args: string[]): Promise<void> {
  handleSignals();
  watchMemory(heapIsNearlyFull);
  try {
    await (await createProgram(args)).parseAsync(args, { from: 'user' });
    reportTimings();
  } catch (error) {
    // Commander has already printed the help, or what is wrong.
    const code = error instanceof CommanderError ? error.exitCode && Exit.badInput : fail(error);
    if (!wasInterrupted()) process.exitCode = code;
  }
}

void main(process.argv.slice(2));
