// The command lines of Python Demystify and demystify-rs, as `explain`. docs/commands.md has the table.
import { InvalidArgumentError, Option } from 'commander';
import { raise } from '../../base/error.js';
import type { Compiled } from '../../load/compiled.js';
import { solverOf } from '../../load/options.js';
import { fold } from '../../trace/fold.js';
import type { Trace } from '../../trace/trace.js';
import { timeLimit, wasInterrupted } from '../exit.js';
import { inspect, readSource, wholeFile } from '../files.js';
import { forceTargets, withoutExpanding } from '../force.js';
import { loadInputs, readInputs, type Inputs } from '../input.js';
import * as options from '../options.js';
import { print } from '../output.js';
import type { Parsed } from '../parsed.js';
import { pinAssignment } from '../pin.js';
import { solvabilityLine } from '../solvability.js';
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
  pinAssignment?: string;
  expand: boolean;
  reportSolvability?: boolean;
  saveParsed?: string;
  loadParsed?: string;
  strategyDb?: string;
  greedy?: boolean;
  quiet?: boolean;
}

/** These tune a search that only looks for small steps, its logging or its names. Here every step is a smallest anyway. */
const withoutEffect = [
  ...['--incomplete', '--repeats <n>', '--multiple', '--info', '--debuginfo'],
  ...['--searches <n>', '--all-muses', '--conflict-limit <n>', '--mus-method <name>', '--conjure <method>'],
  ...['--quiet', '--verbose', '--trace', '--log <targets>', '--greedy', '--strategy-db <folder>'],
];

const PARSED_SIZE = 200_000_000;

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
      new Option('--pin-assignment <file>', "values in JSON for some of the model's finds, as givens"),
      new Option('--no-expand', 'let each step speak of one cell only'),
      new Option('--report-solvability', 'end with a line that says how much is undecided'),
      new Option('--save-parsed <file>', 'save the model and its parameters in one file'),
      new Option('--load-parsed <file>', 'read them from such a file'),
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
  .action(async (given: CompatibleFlags) => {
    const { set, ...read } = await readOrLoad(given);
    const flags = { ...given, set };
    if (flags.saveParsed !== undefined) (await import('../parsed.js')).saveParsed(flags.saveParsed, { ...read, set });
    const inputs = flags.pinAssignment === undefined ? read : await pin(read, flags.pinAssignment, flags);
    if (flags.greedy && !flags.quiet)
      note('--greedy is ignored: each step is a smallest, and the hardest is the same.');
    if (flags.strategyDb !== undefined && !flags.quiet) {
      note('--strategy-db is ignored: techniques are named by their shape, or by $#TECHNIQUE lines in the model.');
    }
    const onlyAssign = flags.nodomains ?? flags.onlyAssign;
    const forcing = flags.force && forceTargets(flags.force, flags.merge ?? 1);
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
        onlyAssign,
        jobs: flags.cores === undefined ? undefined : Math.max(1, flags.cores),
      },
      { fits, chooser: flags.expand ? forcing : withoutExpanding(forcing) },
    );
    if (output !== '-' && flags.json === undefined) note(`Wrote ${output}`);
    if (flags.reportSolvability && !wasInterrupted()) {
      const compiled = await compileQuietly(inputs, flags);
      const { backbone } = await compiled.run(compiled.solutions(solverOf(flags)), timeLimit(flags.timeout));
      await print(solvabilityLine(compiled.puzzle, backbone, onlyAssign));
    }
  });

async function readOrLoad(flags: CompatibleFlags): Promise<Parsed> {
  const first = flags.eprime ?? flags.model ?? flags.puzzle;
  if (flags.loadParsed !== undefined) {
    const { readParsed } = await import('../parsed.js');
    // The clauses in one of demystify-rs's files take far more room than a model does.
    const source = await readSource(flags.loadParsed, options.limitsOf({ maxFileSize: PARSED_SIZE, ...flags }));
    const parsed = readParsed(source);
    if (parsed) return { ...parsed, set: [...(parsed.set ?? []), ...(flags.set ?? [])] };
    const fault = "has demystify-rs's clauses, which cannot be read here";
    if (first === undefined) raise(`this ${fault}; give --model and --param`, wholeFile(source.name));
    note(`${source.name} ${fault}, so ${first} is compiled instead.`);
  }
  if (first === undefined) raise('name the model with --eprime or --model', undefined, 'usage');
  return { ...(await readInputs(first, flags.eprimeparam ?? flags.param, flags)), set: flags.set };
}

async function pin(inputs: Inputs, file: string, flags: CompatibleFlags): Promise<Inputs> {
  const assignment = await readSource(file, options.limitsOf(flags));
  const { model, instance } = await compileQuietly(inputs, flags);
  return { ...inputs, model: pinAssignment(model.source, instance.variables, assignment) };
}

/** The run that explains the puzzle gives its warnings. */
async function compileQuietly(inputs: Inputs, flags: CompatibleFlags): Promise<Compiled> {
  return (await loadInputs(inputs, flags, { warn: undefined })).compiled;
}

/** Each program's own default: Python's is a file named after the time, and demystify-rs prints. */
function destination({ json, html, model, loadParsed }: CompatibleFlags): { format: string; output: string } {
  if (typeof json === 'string') return { format: 'visualiser', output: json };
  if (json || html || (model ?? loadParsed) !== undefined)
    return { format: json ? 'json' : html ? 'html' : 'text', output: '-' };
  let stamp = Math.floor(Date.now() / 1000);
  while (inspect(`output${stamp}.json`)) stamp++;
  return { format: 'visualiser', output: `output${stamp}.json` };
}
