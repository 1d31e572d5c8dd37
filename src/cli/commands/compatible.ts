// The command lines of Python Demystify and demystify-rs, as `explain`. docs/commands.md has the table.
import { InvalidArgumentError, Option } from 'commander';
import { raise } from '../../base/error.js';
import { fold } from '../../trace/fold.js';
import type { Trace } from '../../trace/trace.js';
import { inspect } from '../files.js';
import { forceTargets } from '../force.js';
import { readInputs } from '../input.js';
import * as options from '../options.js';
import { note } from '../terminal.js';
import { explainInputs, type ExplainFlags } from './explain.js';

interface CompatibleFlags extends Omit<ExplainFlags, 'format'> {
  eprime?: string;
  eprimeparam?: string;
  puzzle?: string;
  model?: string;
  param?: string;
  json?: string | true;
  html?: boolean;
  steps?: number;
  nodomains?: boolean;
  force?: number[][];
  cores?: number;
  forqes?: boolean;
}

/** These tune a search that only looks for small steps, or its logging. Here every step is a smallest anyway. */
const withoutEffect = [
  ...['--incomplete', '--repeats <n>', '--multiple', '--info', '--debuginfo'],
  ...['--searches <n>', '--all-muses', '--conflict-limit <n>', '--mus-method <name>', '--conjure <method>'],
  ...['--quiet', '--verbose', '--trace', '--log <targets>'],
];

function target(text: string, earlier: number[][] = []): number[][] {
  if (!/^-?\d+(\s*,\s*-?\d+)*$/.test(text)) throw new InvalidArgumentError('Write it as row,column,value.');
  return [...earlier, text.split(',').map(Number)];
}

export const command = options
  .defineCommand('demystify', {
    summary: 'explain a puzzle, with the flags of Python Demystify or of demystify-rs',
    options: [
      new Option('--eprime <file>', 'the model (Python)').conflicts(['puzzle', 'model']),
      new Option('--eprimeparam <file>', 'its parameters (Python)').conflicts(['puzzle', 'param']),
      new Option('--puzzle <file>', 'a puzzle in JSON (Python)').conflicts(['model', 'param']),
      new Option('--model <file>', 'the model (demystify-rs)'),
      new Option('--param <file>', 'its parameters (demystify-rs)'),
      new Option('--json [file]', "write the Visualiser's JSON to a file; with no file, print the trace"),
      new Option('--html', 'print the page').conflicts('json'),
      ...options.foldOptions(),
      new Option('--steps <n>', 'stop after n steps').argParser(options.wholeNumber(0)),
      new Option('--max-steps <n>', 'the same').argParser(options.wholeNumber(0)),
      new Option('--nodomains', 'look only for steps that settle a cell'),
      new Option('--only-assign', 'the same'),
      new Option('--force <r,c,v>', 'explain this fact in place of the first hard step').argParser(target),
      new Option('--cores <n>', 'the most threads to use').argParser(options.wholeNumber(0)),
      new Option('--forqes', 'the same as --effort exact').implies({ effort: 'exact' }),
      ...withoutEffect.map((flag) => new Option(flag).hideHelp()),
      options.effortOption(),
      options.timeoutOption('stop after this long, keeping the steps so far'),
      options.solverOption(),
      ...options.inputOptions(),
    ],
    examples: [
      'demystify --eprime model.eprime --eprimeparam puzzle.param --json out.json',
      'demystify --model model.eprime --param puzzle.param --html > out.html',
    ],
  })
  .action(async (flags: CompatibleFlags) => {
    const first = flags.eprime ?? flags.model ?? flags.puzzle;
    if (first === undefined) raise('name the model with --eprime or --model', undefined, 'usage');
    const inputs = await readInputs(first, flags.eprimeparam ?? flags.param, flags);
    const { format, output } = destination(flags);
    const limit = flags.steps ?? flags.maxSteps;
    // Both programs count the steps that they show, after merging.
    const fits =
      limit === undefined ? undefined : (trace: Trace) => fold(trace, options.foldingOf(flags)).length <= limit;
    await explainInputs(
      inputs,
      {
        ...flags,
        format,
        output,
        maxSteps: format === 'json' ? limit : undefined,
        onlyAssign: flags.nodomains ?? flags.onlyAssign,
        jobs: flags.cores === undefined ? undefined : Math.max(1, flags.cores),
      },
      { fits, chooser: flags.force && forceTargets(flags.force, flags.merge ?? 1) },
    );
    if (output !== '-' && flags.json === undefined) note(`Wrote ${output}`);
  });

/** Each program's own default: Python's is a file named after the time, and demystify-rs prints. */
function destination({ json, html, model }: CompatibleFlags): { format: string; output: string } {
  if (typeof json === 'string') return { format: 'visualiser', output: json };
  if (json || html || model !== undefined) return { format: json ? 'json' : html ? 'html' : 'text', output: '-' };
  let stamp = Math.floor(Date.now() / 1000);
  while (inspect(`output${stamp}.json`)) stamp++;
  return { format: 'visualiser', output: `output${stamp}.json` };
}
