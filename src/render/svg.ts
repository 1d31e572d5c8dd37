import { raise } from '../base/error.js';
import type { FoldOptions } from '../trace/passage.js';
import type { Trace } from '../trace/trace.js';
import type { AnswerStory } from './answers/frames.js';
import { drawPicture, type Theme } from './picture.js';
import { tellStory, type Story } from './story.js';
import { Timeline } from './timeline.js';

export interface SvgOptions extends FoldOptions {
  /** The step's number on the page. 0, the default, is the puzzle itself; `end` is the board after the last step. */
  step?: number | 'end';
  theme?: Theme;
}

/** One step as a standalone picture. A step that the trace lacks is a usage error. */
export function renderSvg(trace: Trace, { step = 0, theme, ...folding }: SvgOptions = {}): string {
  const story = tellStory(trace, folding);
  const steps = story.frames.length - 2;
  if (step !== 'end' && !(Number.isInteger(step) && step >= 0 && step <= steps)) {
    raise(`there is no step ${step}: choose from 0 (the puzzle) to ${steps}, or 'end'`, undefined, 'usage');
  }
  return draw(story, step === 'end' ? steps + 1 : step, theme);
}

/** One screen of an answer, counted from 1. The default is the one that has the answer itself. */
export function renderAnswerSvg(story: AnswerStory, { step, theme }: SvgOptions = {}): string {
  const { length } = story.frames;
  const screen = step === 'end' ? length : (step ?? (story.frames.findIndex(({ isMain }) => isMain) + 1 || length));
  if (!(Number.isInteger(screen) && screen >= 1 && screen <= length)) {
    raise(
      `there is no step ${step}: choose one of the answer's screens, from 1 to ${length}, or 'end'`,
      undefined,
      'usage',
    );
  }
  return draw(story, screen - 1, theme);
}

function draw(story: Story, place: number, theme: Theme = 'light'): string {
  if (theme !== 'light' && theme !== 'dark') {
    raise(`there is no theme '${theme}': choose light or dark`, undefined, 'usage');
  }
  return drawPicture(new Timeline(story), place, theme);
}
