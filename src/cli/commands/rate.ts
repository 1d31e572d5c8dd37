import { Option } from 'commander';
import * as options from '../options.js';
import type { RateFlags } from '../rate/run.js';

export const command = options
  .defineCommand('rate', {
    summary: 'rate many puzzles in parallel, one line each',
    options: [
      new Option('--format <format>', 'JSON Lines (the default), or CSV').choices(['json', 'jsonl', 'csv']),
      new Option('-o, --output <file>', 'write to this file, and go on from what it already holds'),
      new Option('--report <file>', 'also write a page of charts with a table'),
      new Option('--hardest-only', 'find only the solutions and the size of the hardest step'),
      new Option('--merge', "the arguments are the shards' results; put them in order"),
      ...options.batchOptions('rate'),
      options.effortOption(),
      options.solverOption(),
      ...options.inputOptions(),
    ],
    examples: [
      'demystify rate sudoku collection.sdm -o ratings.csv --report ratings.html',
      'demystify rate sudoku collection.sdm --shard 1/2 -o part1.jsonl',
      'demystify rate --merge part1.jsonl part2.jsonl -o ratings.jsonl',
      'demystify rate ratings.jsonl --report ratings.html',
    ],
  })
  .argument('<model>', 'a model file or a bundled name; leave it out if the puzzles name their kinds')
  .argument('[puzzles...]', 'files, folders, or - for standard input; or, with no model, saved results')
  .action(async (model: string, puzzles: string[], flags: RateFlags) => {
    await (await import('../rate/run.js')).rate([model, ...puzzles], flags);
  });
