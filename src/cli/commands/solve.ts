import { Option } from 'commander';
import type { Cells, Value } from '../../base/data.js';
import { render } from '../../library/render.js';
import { sideBySide, tabulate } from '../../render/answers/table.js';
import type { Solved } from '../../trace/answers.js';
import { adviseMends } from '../../wording/setting.js';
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
  candidates?: boolean;
}

export const command = options
  .defineCommand('solve', {
    summary: 'say whether a puzzle has no solution, one or many, and what they agree on',
    takesPuzzle: true,
    options: [
      ...options.outputOptions('text', 'json', 'html', 'svg'),
      new Option('--explain', 'draw the board, with the rules and givens that conflict, or two solutions'),
      new Option('--candidates', 'show the values that each cell has in some solution'),
      new Option('--count', 'count the solutions, one by one'),
      options.timeoutOption(),
      options.solverOption(),
      options.effortOption(),
      ...options.inputOptions(),
    ],
    examples: [
      'demystify solve sudoku puzzle.txt --explain',
      'demystify solve variant draft.param --candidates',
      'demystify solve queens.eprime --set n=6 --count --format json',
    ],
  })
  .action(async (model: string, text: string | undefined, flags: SolveFlags) => {
    const signal = timeLimit(flags.timeout);
    const inputs = await readInputs(model, text, flags);
    const output = new Output(flags, inputs.name ? `${inputs.name}-solution` : 'solution');
    const puzzle = await loadInputs(inputs, flags);
    const { solver, count, candidates, effort } = flags;
    const format = flags.format as 'text' | 'json' | 'html' | 'svg';
    const explain = flags.explain || format === 'html' || format === 'svg';
    const examples = format === 'text';
    const solved = await withProgress(async (onProgress) => {
      const common = { solver, effort, signal, onProgress };
      // Candidates are drawn on the board, where there is one. With no solution, the clues to blame are enough.
      const isDrawn = candidates && examples && puzzle.compiled.model.hasVar;
      const hasBoard = explain || (isDrawn && (await puzzle.solve(common)).solutions !== 'none');
      return puzzle.solve({ ...common, count, candidates, explain: hasBoard, examples, mends: true });
    });
    if (format === 'json') await output.write(toJson(solved));
    else if (solved.trace) await output.write(await render(solved, { format, colour: output.colour }));
    else await output.write(harmless(solved.solutions === 'none' ? await describeNone(solved) : describe(solved)));
    lap('render');
  });

const COLUMNS = 100;

async function describeNone({ mends }: Solved): Promise<string> {
  const more = 'Add --explain to see the rules and givens that conflict.';
  if (!mends) return `No solution. ${more}`;
  const { renderAdvice } = await import('../../render/text.js');
  return `${renderAdvice('No solution.', adviseMends(mends))}\n${more}`;
}

function describe({ forced, count, candidates, examples }: Solved): string {
  const tables = (grids: Solved['forced']): string[] =>
    Object.entries(grids)
      .flatMap(([name, cells]) => tabulate(name, cells))
      .flatMap((table) => ['', ...table]);
  if (!examples) return ['One solution.', ...tables(forced)].join('\n');
  const pair = sideBySide(examples.map(tables), COLUMNS);
  return [
    `${count ?? 'Many'} solutions. ${candidates ? 'Each of these values is in one of them.' : 'They differ at each dot.'}`,
    ...tables(
      candidates
        ? Object.fromEntries(Object.entries(candidates).map(([name, cells]) => [name, joined(cells)]))
        : forced,
    ),
    '',
    'Here are two.',
    ...pair,
  ].join('\n');
}

/** Each cell's values as one word. */
function joined(cells: Cells<Value[]>): Cells<string> {
  return Array.isArray(cells[0]) ? (cells as Cells<Value[]>[]).map(joined) : cells.join(',');
}
