import { Option } from 'commander';
import { raise } from '../../base/error.js';
import { baseName } from '../files.js';
import * as options from '../options.js';
import { Output } from '../output.js';
import { readTraceFile, traceSizeOption, writeTrace, type TraceFlags } from '../trace.js';

export const command = options
  .defineCommand('render', {
    summary: 'show a saved trace again, or one step of it as a picture, without solving',
    options: [
      ...options.outputOptions('html', 'text', 'visualiser', 'svg', 'brief'),
      ...options.foldOptions(),
      new Option('--step <n>', "draw this step as SVG: its number on the page, 0 for the puzzle, or 'end'")
        .argParser((text) => (text === 'end' ? text : options.wholeNumber(0)(text)))
        .implies({ format: 'svg' }),
      new Option('--theme <theme>', 'the colours of the SVG').choices(['light', 'dark']),
      traceSizeOption(),
    ],
    examples: [
      'demystify render trace.json --format text --skip 1',
      'demystify render trace.json --step 12 -o step.svg',
    ],
  })
  .argument('<trace>', 'a file from explain --format json, or - for standard input')
  .action(async (file: string, flags: TraceFlags & options.LimitFlags) => {
    if (flags.format !== 'svg' && (flags.step !== undefined || flags.theme)) {
      raise('--step and --theme are for --format svg', undefined, 'usage');
    }
    const output = new Output(flags, file === '-' ? 'trace' : baseName(file));
    await writeTrace(await readTraceFile(file, flags), output, flags);
  });
