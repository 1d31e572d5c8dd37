// Traces into and out of commands.
import { Option } from 'commander';
import { readTrace, render, TRACE_SIZE, type RenderOptions } from '../library/render.js';
import type { Trace } from '../trace/trace.js';
import { readSource } from './files.js';
import { foldingOf, limitsOf, wholeNumber, type LimitFlags } from './options.js';
import { toJson, type Output, type OutputFlags } from './output.js';
import { lap } from './timings.js';

export interface TraceFlags extends OutputFlags, Omit<RenderOptions, 'format' | 'colour'> {}

export function traceSizeOption(): Option {
  return new Option('--max-file-size <n>', `characters in the trace (default: ${TRACE_SIZE})`).argParser(
    wholeNumber(1),
  );
}

export async function readTraceFile(file: string, flags: LimitFlags): Promise<Trace> {
  const limits = limitsOf({ maxFileSize: TRACE_SIZE, ...flags });
  const { name, text } = await readSource(file, limits);
  const trace = await readTrace(text, { name, limits });
  lap('read');
  return trace;
}

export async function writeTrace(trace: Trace, output: Output, flags: TraceFlags): Promise<void> {
  const { step, theme } = flags;
  const format = flags.format as RenderOptions['format'] | 'json';
  const text =
    format === 'json'
      ? toJson(trace)
      : await render(trace, { ...foldingOf(flags), format, step, theme, colour: format === 'text' && output.colour });
  await output.write(text, summarise(trace));
  lap('render');
}

function summarise({ solutions, conflict = [], complete, grade, hardest, proved, steps }: Trace): string {
  const rules = (count: number): string => `${count} ${count === 1 ? 'rule' : 'rules'}`;
  if (solutions === 'none' && !complete) return 'No solution.';
  if (solutions === 'none') return `No solution: the conflict takes ${rules(conflict.length)}.`;
  const solved = solutions === 'one' ? 'Solved' : 'Many solutions; explained as far as it is forced';
  const outcome = complete ? `${solved}${grade ? ` (${grade})` : ''}` : 'Stopped before the end';
  const size = steps.some(({ weight }) => weight !== undefined) ? '' : `, ${proved ? '' : 'not '}proved smallest`;
  const proof = complete ? size : ' so far';
  return hardest ? `${outcome}: the hardest step takes ${rules(hardest)}${proof}.` : `${outcome}.`;
}
