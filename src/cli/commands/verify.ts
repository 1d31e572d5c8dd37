import { run } from '../../base/task.js';
import type { Trace } from '../../trace/trace.js';
import { verifyTrace, type Verdict } from '../../verify/verify.js';
import { count } from '../../wording/english.js';
import { Exit, timeLimit } from '../exit.js';
import * as options from '../options.js';
import { Output, toJson, type OutputFlags } from '../output.js';
import { harmless } from '../terminal.js';
import { readTraceFile, traceSizeOption } from '../trace.js';

interface VerifyFlags extends options.LimitFlags, OutputFlags {
  timeout?: number;
}

export const command = options
  .defineCommand('verify', {
    summary: 'check every step of a saved trace again, with a second solver',
    options: [
      ...options.outputOptions('text', 'json'),
      options.timeoutOption(),
      traceSizeOption().helpGroup('Limits:'),
      ...options.limitOptions().filter((option) => option.long !== '--max-file-size'),
    ],
    examples: ['demystify verify trace.json', 'demystify explain sudoku --format json | demystify verify -'],
  })
  .argument('<trace>', 'a file from explain --format json, or - for standard input')
  .action(async (file: string, flags: VerifyFlags) => {
    const output = new Output(flags, 'verdict');
    const signal = timeLimit(flags.timeout);
    const trace = await readTraceFile(file, flags);
    const verdict = await run(verifyTrace(trace, options.limitsOf(flags)), signal);
    if (!verdict.valid) process.exitCode = Exit.no;
    await output.write(flags.format === 'json' ? toJson(verdict) : harmless(describe(trace, verdict)));
  });

function describe(trace: Trace, { steps, lines, fault }: Verdict): string {
  if (fault) {
    const step = fault.step === undefined ? undefined : trace.steps[fault.step];
    const line = fault.line === undefined ? undefined : (step ?? trace.refutation)?.reasoning[fault.line];
    return [fault.message, step && `  The step: ${step.text}`, line && `  The line: ${line.text}`]
      .filter(Boolean)
      .join('\n');
  }
  const reasoning = `${count(lines, 'line')} of reasoning`;
  const checked =
    trace.solutions === 'none'
      ? `Verified with MiniSat: there is no solution, by a conflict with no spare rule and ${reasoning}.`
      : `Verified with MiniSat: ${count(steps, 'step')} with no spare rule, ${reasoning}, and the final grid.`;
  return [
    checked,
    trace.start && "The trace's starting position is taken as given.",
    !trace.complete && 'The trace stops before the end of the puzzle.',
    `This does not re-prove that ${trace.solutions === 'none' ? 'the conflict' : 'any step'} is the smallest.`,
  ]
    .filter(Boolean)
    .join('\n');
}
