// The flags that commands share. Each group comes with the type of what it parses to.
import { Command, InvalidArgumentError, Option } from 'commander';
import { defaultLimits, limitFlag, type Limits } from '../base/limits.js';
import { solverNames, type SolverName } from '../sat/solver.js';
import { efforts, type Effort } from '../search/step.js';
import type { FoldOptions } from '../trace/passage.js';

export interface CommandSpec {
  /** One line, for the list of commands. */
  summary: string;
  /** Whether it takes `<model> [puzzle]`. */
  takesPuzzle?: boolean;
  options: Option[];
  /** Whole command lines. */
  examples: string[];
}

export function defineCommand(name: string, { summary, takesPuzzle, options, examples }: CommandSpec): Command {
  const command = new Command(name).description(summary);
  if (takesPuzzle) {
    command.argument('<model>', 'a model file or a bundled name; leave it out if the puzzle names its kind');
    command.argument('[puzzle]', "a file, - for standard input, the puzzle's text or link, or an example's name");
  }
  for (const option of options) command.addOption(option);
  return command.addHelpText('after', `\nExamples:\n${examples.map((line) => `  ${line}`).join('\n')}`);
}

/** Parses a whole number of at least `least`. */
export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    const value = /^-?\d[\d_]*(e\d+)?$/.test(text) ? Number(text.replaceAll('_', '')) : NaN;
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least}.`);
  };
}

function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number of seconds above 0.');
}

/** Gathers a flag that may be given many times. */
function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** The first format is the default. These parse to `OutputFlags`; `--open` comes with `html`. */
export function outputOptions(...formats: string[]): Option[] {
  return [
    new Option('--format <format>', 'what to write').choices(formats).default(formats[0]),
    new Option('-o, --output <file>', 'write to this file; - is standard output'),
    ...(formats.includes('html') ? [new Option('--open', 'open the page in a browser')] : []),
  ];
}

export interface SolverFlags {
  solver: SolverName;
  timeout?: number;
}

export interface SearchFlags extends SolverFlags {
  effort: Effort;
}

export function solverOption(): Option {
  return new Option('--solver <name>', 'the SAT solver').choices(solverNames).default(solverNames[0]);
}

export function effortOption(): Option {
  return new Option('--effort <level>', 'how hard to try to prove each step smallest')
    .choices(efforts)
    .default('normal');
}

export function timeoutOption(description = 'give up after this long'): Option {
  return new Option('--timeout <seconds>', description).argParser(seconds);
}

export function stateOption(): Option {
  return new Option('--state <file>', "start from a player's position");
}

export function weightedOption(): Option {
  return new Option('--weighted', "take the lightest steps by the model's weights, not the smallest");
}

export function assumeUniqueOption(): Option {
  return new Option(
    '--assume-unique',
    'also use rules that rest on there being one solution, such as Unique Rectangle',
  );
}

export function jobsOption(): Option {
  return new Option('--jobs <n>', 'the most threads to use; the result is the same').argParser(wholeNumber(1));
}

/** The `index`-th of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export interface BatchFlags {
  jobs?: number;
  shard?: Shard;
  puzzleTimeout?: number;
}

function shard(text: string): Shard {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be I/N, with I from 1 to N, as in 3/8.');
}

/** These parse to `BatchFlags`, and `timeout`. */
export function batchOptions(verb: string): Option[] {
  return [
    new Option('--jobs <n>', 'worker processes (default: one a core)').argParser(wholeNumber(1)),
    new Option('--shard <i/n>', `${verb} only the i-th of n shares`).argParser(shard),
    new Option('--puzzle-timeout <seconds>', 'give up on a puzzle after this long').argParser(seconds),
    timeoutOption('stop the whole run after this long'),
  ];
}

/** These parse to `FoldOptions`. As in demystify-rs, -1 switches folding off. */
export function foldOptions(): Option[] {
  const size = (text: string): number => Math.max(0, wholeNumber(-1)(text));
  return [
    new Option('--merge <n>', 'fold together steps of at most n rules (default: 1)').argParser(size),
    new Option('--skip <n>', 'hide steps of at most n rules').argParser(size),
    new Option('--only-needed', 'hide eliminations that no later placement depends on'),
  ];
}

export function foldingOf({ merge, skip, onlyNeeded }: FoldOptions): FoldOptions {
  return { merge, skip, onlyNeeded };
}

export type LimitFlags = { [Limit in keyof Limits as `max${Capitalize<Limit>}`]?: number };

export interface InputFlags extends LimitFlags {
  set?: string[];
}

const limitMeanings: Record<keyof Limits, string> = {
  fileSize: 'characters in one file',
  nesting: 'depth of brackets and operators',
  domainSize: 'values of one cell or expression',
  unrolling: 'expressions evaluated while compiling',
  clauses: 'clauses in the compiled puzzle',
};

const limitNames = Object.keys(limitMeanings) as (keyof Limits)[];

export function limitOptions(): Option[] {
  return limitNames.map((limit) =>
    new Option(`${limitFlag(limit)} <n>`, `${limitMeanings[limit]} (default: ${defaultLimits[limit]})`)
      .argParser(wholeNumber(1))
      .helpGroup('Limits:'),
  );
}

/** `--set` and the limits. These parse to `InputFlags`. */
export function inputOptions(): Option[] {
  return [new Option('--set <name=value>', 'give or replace a parameter').argParser(repeated), ...limitOptions()];
}

export function limitsOf(flags: LimitFlags): Limits {
  const limits = { ...defaultLimits };
  for (const limit of limitNames) {
    limits[limit] = flags[`max${limit[0].toUpperCase()}${limit.slice(1)}` as keyof LimitFlags] ?? limits[limit];
  }
  return limits;
}
