import { Option } from 'commander';
import type { ExplainOptions } from '../../explain/explain.js';
import { Exit, timeLimitOrInterrupt, wasInterrupted } from '../exit.js';
import { baseName } from '../files.js';
import { loadInputs, readInputs, readStateFlag, type Inputs } from '../input.js';
import * as options from '../options.js';
import { Output } from '../output.js';
import { withProgress } from '../progress.js';
import { note } from '../terminal.js';
import { threads } from '../threads.js';
import { writeTrace, type TraceFlags } from '../trace.js';

export interface ExplainFlags extends options.InputFlags, options.SearchFlags, TraceFlags {
  state?: string;
  weighted?: boolean;
  assumeUnique?: boolean;
  onlyAssign?: boolean;
  shortest?: boolean;
  maxSteps?: number;
  jobs?: number;
}

export const command = options
  .defineCommand('explain', {
    summary: 'explain a puzzle step by step, from the givens to the end',
    takesPuzzle: true,
    options: [
      ...options.outputOptions('html', 'text', 'json', 'visualiser', 'brief'),
      options.stateOption(),
      ...options.foldOptions(),
      options.weightedOption(),
      options.assumeUniqueOption(),
      new Option('--only-assign', 'look only for steps that settle a cell'),
      new Option('--shortest', 'keep only the hard steps that the solution needs').conflicts('onlyAssign'),
      new Option('--max-steps <n>', 'stop after n steps').argParser(options.wholeNumber(0)),
      options.effortOption(),
      options.timeoutOption('stop after this long, keeping the steps so far'),
      options.solverOption(),
      options.jobsOption(),
      ...options.inputOptions(),
    ],
    examples: [
      'demystify explain sudoku puzzle.txt --open',
      'demystify explain model.eprime puzzle.param --format text',
      "demystify explain 'https://puzz.link/p?tents/5/4/101111021j6008'",
      'demystify explain sudoku collection.sdm:17',
      'demystify explain sudoku hard --shortest --format brief',
      'demystify explain tents',
    ],
  })
  .action(async (model: string, puzzle: string | undefined, flags: ExplainFlags) =>
    explainInputs(await readInputs(model, puzzle, flags), flags),
  );

export async function explainInputs(inputs: Inputs, flags: ExplainFlags, more: ExplainOptions = {}): Promise<void> {
  const { solver, effort, weighted, assumeUnique, onlyAssign, shortest, maxSteps, jobs } = flags;
  const puzzle = await loadInputs(inputs, flags, { threads: threads(jobs) });
  const output = new Output(flags, inputs.name ?? baseName(puzzle.compiled.model.source.name));
  const state = await readStateFlag(puzzle, flags);
  const signal = timeLimitOrInterrupt(flags.timeout);
  const trace = await withProgress((onProgress) =>
    puzzle.explain({
      solver,
      effort,
      weighted,
      assumeUnique,
      onlyAssign,
      shortest,
      maxSteps,
      state,
      signal,
      onProgress,
      partial: true,
      ...more,
    }),
  );
  if (trace.solutions === 'none' && !wasInterrupted()) process.exitCode = Exit.no;
  const stop = wasInterrupted() ? 'Interrupted' : 'Out of time';
  if (trace.solutions === 'none' && !trace.complete) note(`${stop}; there is no solution, but no conflict was found.`);
  else if (signal.aborted && !trace.complete) note(`${stop}; the steps so far are kept.`);
  else if (signal.aborted && shortest && !trace.shortest && trace.steps.length > 0)
    note(`${stop}; no step is dropped.`);
  await writeTrace(trace, output, flags);
  if (!['html', 'text', 'brief'].includes(flags.format)) return;
  const { compiled } = puzzle;
  if (trace.start && !state && (await compiled.run(compiled.solutions(solver))).played) {
    note("This goes on from the puzzle's saved marks. For its givens alone, add --state '{}' to `demystify explain`.");
  }
  if (trace.solutions === 'many' && trace.complete) {
    note('`demystify solve` shows the open cells, and two solutions side by side.');
  }
}
