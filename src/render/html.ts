import { drawBoard } from '../board/draw.js';
import { Layout } from '../board/layout.js';
import { pageStyle, pageStyleHash } from '../generated/styles.js';
import { page } from '../generated/templates.js';
import { script, scriptHash } from '../generated/viewer.js';
import type { FoldOptions } from '../trace/passage.js';
import type { Trace } from '../trace/trace.js';
import { indentOf, isWrittenOut, pack } from './pack.js';
import { policyFor } from './policy.js';
import { tellStory, type Frame, type Story } from './story.js';

/** A page of more characters than this is made compact. */
const LARGE = 380_000;

/** The step-through page: one file that needs nothing else. */
export function renderHtml(trace: Trace, options?: FoldOptions): string {
  return renderStory(tellStory(trace, options));
}

/** A page for any list of frames. */
export function renderStory(story: Story): string {
  const html = write(story, false);
  return html.length > LARGE ? write(story, true) : html;
}

function write(story: Story, compact: boolean): string {
  const layout = new Layout(story.puzzle);
  const [first] = story.frames;
  const entry = (frame: Frame): object => ({
    ...frame,
    lines: isWrittenOut(frame, compact) && frame.lines?.map(({ text, depth }) => ({ text, depth: indentOf(depth) })),
    omitted: !isWrittenOut(frame, compact) && frame.lines?.length,
    // Lines already speak of their rules.
    rules: frame.lines?.length ? [] : frame.rules?.map((rule) => story.rules[rule].text),
  });
  const { captions, clues, tables } = story.puzzle.board;
  return page({
    title: story.title,
    tags: story.tags,
    policy: policyFor(scriptHash, pageStyleHash),
    style: pageStyle,
    board: drawBoard(layout, first.label, { position: layout.printed(), ...first.snapshot }),
    captions,
    clues,
    tables,
    frames: story.frames.map(entry),
    data: pack(story, compact),
    script,
  });
}
