import { DemystifyError, raise } from '../base/error.js';
import { defaultLimits } from '../base/limits.js';
import { checkOptions } from '../load/arguments.js';
import { toSource } from '../load/model.js';
import { checkChoice, checkCount, withLimits, type SourceOptions } from '../load/options.js';
import type { DifficultyMap, Hint, Solved } from '../trace/answers.js';
import type { FoldOptions } from '../trace/passage.js';
import { TRACE_FORMAT, TRACE_VERSION, type Trace } from '../trace/trace.js';
import { upgradeAnswer, upgradeTrace } from '../trace/upgrade.js';

export interface RenderOptions extends FoldOptions {
  /** The step-through page (the default), plain text, the Visualiser's JSON, one step as a picture, or one line a step. */
  format?: 'html' | 'text' | 'visualiser' | 'svg' | 'brief';
  /** For `text`: use a terminal's colours. */
  colour?: boolean;
  /**
   * For `svg`: the step's number on the page. 0, the default, is the puzzle, and `end` is the last board. An answer's
   * screens count from 1, and the default is the one with the answer itself.
   */
  step?: number | 'end';
  /** For `svg`. The default is `light`. */
  theme?: 'light' | 'dark';
}

/**
 * Shows a trace; or, as `html`, `text` or `svg`, what `hint`, `why`, `difficulty` or `solve` with `explain` answered. It needs
 * neither the model nor a solver. Pass a trace from outside through `readTrace` first.
 */
export async function render(
  shown: Trace | Hint | DifficultyMap | Solved,
  options: RenderOptions = {},
): Promise<string> {
  checkOptions(options);
  try {
    return await show(shown, options);
  } catch (error) {
    // Checking a trace's shape is slow, so it is done only to tell a damaged trace from a bug.
    if (!(error instanceof DemystifyError)) {
      (await import('../trace/schema.js')).checkTrace('format' in shown ? shown : shown.trace);
    }
    throw error;
  }
}

async function show(shown: Trace | Hint | DifficultyMap | Solved, options: RenderOptions): Promise<string> {
  if (shown && typeof shown === 'object' && !('format' in shown) && 'solutions' in shown)
    return renderAnswer(shown, options);
  if (shown?.format !== TRACE_FORMAT || shown.version !== TRACE_VERSION) {
    raise(`this is not a trace of version ${TRACE_VERSION}`, undefined, 'usage');
  }
  const trace = upgradeTrace(shown);
  checkCount('merge', options.merge);
  checkCount('skip', options.skip);
  const { format = 'html', ...rest } = options;
  switch (checkChoice('format', format, ['html', 'text', 'visualiser', 'svg', 'brief'])) {
    case 'html':
      return (await import('../render/html.js')).renderHtml(trace, rest);
    case 'text':
      return (await import('../render/text.js')).renderText(trace, rest);
    case 'brief':
      return (await import('../render/brief.js')).renderBrief(trace, rest);
    case 'visualiser':
      return (await import('../render/visualiser.js')).renderVisualiser(trace, rest);
    case 'svg':
      return (await import('../render/svg.js')).renderSvg(trace, rest);
  }
}

async function renderAnswer(
  answer: Hint | DifficultyMap | Solved,
  { format = 'html', colour, step, theme }: RenderOptions,
): Promise<string> {
  const { trace = raise('to show what solve found, call it with { explain: true }', undefined, 'usage') } = answer;
  const upgraded = upgradeAnswer({ ...answer, trace });
  if (checkChoice('format', format, ['html', 'text', 'svg']) === 'text') {
    return (await import('../render/answers/text.js')).renderAnswerText(upgraded, { colour });
  }
  const { tellAnswer } = await import('../render/answers/story.js');
  const story = tellAnswer(upgraded);
  if (format === 'svg') return (await import('../render/svg.js')).renderAnswerSvg(story, { step, theme });
  return (await import('../render/html.js')).renderStory(story);
}

/** Reads a saved trace, and checks its shape. One from a newer version of Demystify is refused. */
export async function readTrace(text: string, options: SourceOptions = {}): Promise<Trace> {
  if (typeof text !== 'string') raise("give a trace's text", undefined, 'usage');
  const limits = withLimits({ ...defaultLimits, fileSize: TRACE_SIZE }, checkOptions(options).limits);
  return (await import('../trace/schema.js')).readTrace(toSource(text, options.name ?? '<trace>', limits));
}

/** @internal The default bound on a trace's characters: it is far longer than the model and puzzle that it explains. */
export const TRACE_SIZE = 200_000_000;
