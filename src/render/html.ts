import { drawBoard } from '../board/draw.js';
import { Layout } from '../board/layout.js';
import { pageStyle, pageStyleHash } from '../generated/styles.js';
import { page } from '../generated/templates.js';
import { compactScriptHash, decompressScript, script, scriptHash } from '../generated/viewer.js';
import type { FoldOptions } from '../trace/passage.js';
import type { Trace } from '../trace/trace.js';
import { indentOf, isWrittenOut, pack } from './pack.js';
import { policyFor } from './policy.js';
import { tellStory, type Frame, type Story } from './story.js';

/** A page of more characters than this is made compact: its data is compressed, and has the longer arguments. */
const LARGE = 380_000;

/** The step-through page: one file that needs nothing else. */
export async function renderHtml(trace: Trace, options?: FoldOptions): Promise<string> {
  return renderStory(tellStory(trace, options));
}

/** A page for any list of frames. */
export async function renderStory(story: Story): Promise<string> {
  const html = write(story, pack(story), false);
  if (html.length <= LARGE) return html;
  // fflate builds its tables as it loads, and few pages need it.
  const { compress } = await import('./compress.js');
  return write(story, compress(pack(story, true)), true);
}

function write(story: Story, data: string, compact: boolean): string {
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
    policy: policyFor(compact ? compactScriptHash : scriptHash, pageStyleHash),
    style: pageStyle,
    board: drawBoard(layout, first.label, { position: layout.printed(), ...first.snapshot }),
    captions,
    clues,
    tables,
    frames: story.frames.map(entry),
    data,
    script: compact ? decompressScript + script : script,
  });
}
