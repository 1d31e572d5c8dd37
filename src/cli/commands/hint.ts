import { Option } from 'commander';
import { answer, questionOptions, type QuestionFlags } from '../answer.js';
import { defineCommand, weightedOption } from '../options.js';

interface HintFlags extends QuestionFlags {
  level: string;
  all?: boolean;
  fill?: boolean;
}

export const command = defineCommand('hint', {
  summary: "give the next step from a player's position, or name its mistakes",
  takesPuzzle: true,
  options: questionOptions(
    new Option('--level <n>', '1: only where to look; 2: also the technique and the rules; 3: the whole argument')
      .choices(['1', '2', '3'])
      .default('3'),
    new Option('--all', 'list every smallest step, each idea once'),
    new Option('--fill', 'give the next step that fills a cell, even where the position has pencil marks'),
    weightedOption(),
  ),
  examples: [
    'demystify hint sudoku puzzle.txt --level 1',
    'demystify hint killer puzzle.param --state position.json --format html --open',
  ],
}).action((model: string, text: string | undefined, flags: HintFlags) =>
  answer('hint', [model, text], flags, (puzzle, options) =>
    puzzle.hint({ ...options, level: Number(flags.level) as 1 | 2 | 3, all: flags.all, fill: flags.fill }),
  ),
);
