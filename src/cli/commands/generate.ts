import { InvalidArgumentError, Option } from 'commander';
import { symmetries, type Order } from '../../generate/order.js';
import type { GenerateFlags } from '../generate/run.js';
import * as options from '../options.js';

const formats = ['param', 'json', 'jsonl', 'line', 'id', 'link', 'booklet', 'html'];

function seed(text: string): number | 'random' {
  if (text === 'random') return text;
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 0, of at most 15 digits, or 'random'.");
}

function range(text: string): Order['score'] {
  const [whole, ...ends] = /^(\d+(?:\.\d+)?)?(?:\.\.|-)(\d+(?:\.\d+)?)?$/.exec(text) ?? [];
  const [least, most] = ends.map((end) => (end === undefined ? undefined : Number(end)));
  if (whole && (least ?? most) !== undefined && (least ?? 0) <= (most ?? Infinity)) return { least, most };
  throw new InvalidArgumentError('It must be LEAST..MOST, as in 40..60; either end may be left out.');
}

function names(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim())];
}

export const command = options
  .defineCommand('generate', {
    summary: 'set new puzzles, each with one solution',
    options: [
      new Option('--count <n>', 'how many puzzles').argParser(options.wholeNumber(1)).default(1),
      new Option('--seed <n>', "the same seed gives the same puzzles; 'random' draws one (default: 1)").argParser(seed),
      new Option('--grade <word>', "one of the model's grades, such as Easy or Hard"),
      new Option('--technique <name>', 'a technique that the hardest steps use, such as X-Wing'),
      new Option('--score <least..most>', 'a range of score').argParser(range),
      new Option('--symmetry <name>', 'a symmetry of the clues').choices(symmetries),
      new Option('--clues <names>', 'the parameters in which to set clues, such as fixed,xs,vs').argParser(names),
      new Option('--layout', "keep only the template's layout, and drop its clues"),
      new Option('--nearest', 'where the order cannot be met, take the puzzle that came nearest'),
      new Option('--format <format>', 'parameters (the default), JSON Lines, one line each, or a booklet').choices(
        formats,
      ),
      new Option('-o, --output <file>', 'write to this file, or a file each in this folder; - is standard output'),
      new Option('--title <text>', "the booklet's title"),
      new Option('--open', 'open the booklet in a browser'),
      ...options.batchOptions('set'),
      options.effortOption(),
      options.solverOption(),
      ...options.inputOptions(),
    ],
    examples: [
      'demystify generate sudoku --grade hard --seed random --format line',
      'demystify generate sudoku --technique X-Wing --symmetry half-turn',
      'demystify generate kenken --set size=5 --count 12 --format booklet --open',
      'demystify generate variant thermos.param --format link',
      'demystify generate akari --count 1000 --shard 1/2 -o part1.jsonl',
    ],
  })
  .argument('<model>', 'a model file or a bundled name; leave it out if the template names its kind')
  .argument('[template]', 'a layout, or clues that must stay, as a puzzle in any format')
  .action(async (model: string, template: string | undefined, flags: GenerateFlags) => {
    await (await import('../generate/run.js')).generate(model, template, flags);
  });
