import { Option } from 'commander';
import { render } from '../../library/render.js';
import { sideBySide, tabulate } from '../../render/answers/table.js';
import type { Solved } from '../../trace/answers.js';
import { timeLimit } from '../exit.js';
import { loadInputs, readInputs } from '../input.js';
import * as options from '../options.js';
import { Output, toJson, type OutputFlags } from '../output.js';
import { withProgress } from '../progress.js';
import { harmless } from '../terminal.js';
import { lap } from '../timings.js';

interface SolveFlags extends options.InputFlags, options.SearchFlags, OutputFlags {
  explain?: boolean;
  count?: boolean;
}

export const command = options
  .defineCommand('solve', {
    summary: 'say whether a puzzle has no solution, one or many, and what they agree on',
    takesPuzzle: true,
    options: [
      ...options.outputOptions('text', 'json', 'html', 'svg'),
      new Option('--explain', 'draw the board, with the rules and givens that conflict, or two solutions'),
      new Option('--count', 'count the solutions, one by one'),
      options.timeoutOption(),
      options.solverOption(),
      options.effortOption(),
      ...options.inputOptions(),
    ],
    examples: [
      'demystify solve sudoku puzzle.txt --explain',
      'demystify solve queens.eprime --set n=6 --count --format json',
    ],
  })
  .action(async (model: string, text: string | undefined, flags: SolveFlags) => {
    const signal = timeLimit(flags.timeout);
    const inputs = await readInputs(model, text, flags);
    const output = new Output(flags, inputs.name ? `${inputs.name}-solution` : 'solution');
    const puzzle = await loadInputs(inputs, flags);
    const { solver, count, effort } = flags;
    const format = flags.format as 'text' | 'json' | 'html' | 'svg';
    const explain = flags.explain || format === 'html' || format === 'svg';
    const solved = await withProgress((onProgress) =>
      puzzle.solve({ solver, count, explain, examples: format === 'text', effort, signal, onProgress }),
    );
    if (format === 'json') await output.write(toJson(solved));
    else
      await output.write(
        explain ? await render(solved, { format, colour: output.colour }) : harmless(describe(solved)),
      );
    lap('render');
  });

const COLUMNS = 100;

function describe({ solutions, forced, count, examples }: Solved): string {
  if (solutions === 'none') return 'No solution. Add --explain to see the rules and givens that conflict.';
  const tables = (grids: Solved['forced']): string[] =>
    Object.entries(grids)
      .flatMap(([name, cells]) => tabulate(name, cells))
      .flatMap((table) => ['', ...table]);
  if (!examples) return ['One solution.', ...tables(forced)].join('\n');
  const pair = sideBySide(examples.map(tables), COLUMNS);
  return [
    `${count ?? 'Many'} solutions. They differ at each dot.`,
    ...tables(forced),
    '',
    'Here are two.',
    ...pair,
  ].join('\n');
}
