// How the program and the generator's workers tune V8.

/** Node 20 is tuned for long runs. A short one would spend much of its time on code and garbage that it is done with. */
export const FLAGS = [
  '--interrupt-budget=1200000',
  '--no-baseline-batch-compilation',
  '--max-inlined-bytecode-size-cumulative=200',
  '--no-turbo-loop-peeling',
  '--no-incremental-marking-task',
  '--no-parallel-scavenge',
];

/** Other versions may lack these flags. */
export const takesFlags = process.versions.v8.startsWith('11.');
