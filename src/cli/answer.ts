// What `hint`, `why` and `map` share: each asks one question about a position, and writes the answer.
import type { Option } from 'commander';
import type { Puzzle } from '../library/puzzle.js';
import { render } from '../library/render.js';
import type { PositionOptions } from '../load/options.js';
import type { DifficultyMap, Hint } from '../trace/answers.js';
import { Exit, timeLimit } from './exit.js';
import { baseName } from './files.js';
import { loadInputs, readInputs, readStateFlag } from './input.js';
import * as options from './options.js';
import { Output, toJson, type OutputFlags } from './output.js';
import { withProgress } from './progress.js';
import { threads } from './threads.js';
import { lap } from './timings.js';

export interface QuestionFlags extends options.InputFlags, options.SearchFlags, OutputFlags {
  state?: string;
  weighted?: boolean;
  assumeUnique?: boolean;
  jobs?: number;
}

/** A command's own flags, among those that every question has. */
export function questionOptions(...own: Option[]): Option[] {
  return [
    options.stateOption(),
    ...own,
    options.assumeUniqueOption(),
    ...options.outputOptions('text', 'json', 'html', 'svg'),
    options.effortOption(),
    options.timeoutOption(),
    options.solverOption(),
    options.jobsOption(),
    ...options.inputOptions(),
  ];
}

/** A page is named for the puzzle and the `question`. */
export async function answer(
  question: string,
  [model, text]: [string, string | undefined],
  flags: QuestionFlags,
  ask: (puzzle: Puzzle, options: PositionOptions) => Promise<Hint | DifficultyMap>,
): Promise<void> {
  const { solver, effort, weighted, assumeUnique } = flags;
  const inputs = await readInputs(model, text, flags);
  const puzzle = await loadInputs(inputs, flags, { threads: threads(flags.jobs) });
  try {
    const output = new Output(flags, `${inputs.name ?? baseName(puzzle.compiled.model.source.name)}-${question}`);
    const state = await readStateFlag(puzzle, flags);
    const signal = timeLimit(flags.timeout);
    const found = await withProgress((onProgress) =>
      ask(puzzle, { solver, effort, weighted, assumeUnique, state, signal, onProgress }),
    );
    if (found.solutions === 'none') process.exitCode = Exit.no;
    const format = flags.format as 'text' | 'json' | 'html' | 'svg';
    await output.write(format === 'json' ? toJson(found) : await render(found, { format, colour: output.colour }));
    lap('render');
  } finally {
    puzzle.dispose();
  }
}
