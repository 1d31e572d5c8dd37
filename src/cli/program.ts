import { Command } from 'commander';
import { version } from '../generated/version.js';
import { fail } from './exit.js';
import { print } from './output.js';
import { note } from './terminal.js';

/** Each file of commands/ exports its `command`. A run loads only the one that it needs. */
const commands: Record<string, () => Promise<{ command: Command }>> = {
  explain: () => import('./commands/explain.js'),
  hint: () => import('./commands/hint.js'),
  why: () => import('./commands/why.js'),
  map: () => import('./commands/map.js'),
  solve: () => import('./commands/solve.js'),
  check: () => import('./commands/check.js'),
  verify: () => import('./commands/verify.js'),
  render: () => import('./commands/render.js'),
  rate: () => import('./commands/rate.js'),
  generate: () => import('./commands/generate.js'),
  serve: () => import('./commands/serve.js'),
  models: () => import('./commands/models.js'),
};

/** A line that starts with a flag and has one of these was written for Python Demystify or demystify-rs. */
const COMPATIBLE_FLAG = /^--(eprime|eprimeparam|load-parsed|puzzle|model|param)(=|$)/;

/** The program, with as many of its commands as these arguments call for. */
export async function createProgram(args: readonly string[]): Promise<Command> {
  if (args[0]?.startsWith('-') && args.some((arg) => COMPATIBLE_FLAG.test(arg))) {
    return configure((await import('./commands/compatible.js')).command);
  }
  const program = new Command('demystify')
    .description('Explains logic puzzles step by step, and proves each step the smallest there is.')
    .version(version)
    .addHelpText('after', '\nExamples:\n  demystify explain sudoku --open\n  demystify explain --help');
  for (const name of Object.hasOwn(commands, args[0] ?? '') ? [args[0]] : Object.keys(commands)) {
    program.addCommand(configure((await commands[name]()).command));
  }
  return configure(program).showHelpAfterError(
    'To explain a puzzle, write `demystify explain PUZZLE`. Add --help to see every command.',
  );
}

function configure(command: Command): Command {
  return command
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({
      writeOut: (text) => void print(text).catch((error: unknown) => (process.exitCode = fail(error))),
      writeErr: (text) => note(text.trimEnd()),
      outputError: (text, write) => write(`demystify: ${text}`),
    });
}
