// A story as a page stores it. The page has the text of the lines already, for readers with no JavaScript, so the data
// leaves that out. A compact page has only the shorter arguments as text.
import type { Code } from '../board/numbering.js';
import { lineKinds } from '../trace/trace.js';
import type { Frame, Story, StoryLine } from './story.js';

type PackedLine = [kind: number, depth: number, rules: number[], uses: Code[], gives: Code[], text?: string];
type PackedRule = [name: string, text: string, cells: number[], line: number, item: number | null, file?: string];

interface Packed extends Omit<Story, 'frames' | 'rules'> {
  rules: PackedRule[];
  frames: (Omit<Frame, 'lines'> & { lines?: PackedLine[] })[];
}

const MOST_COMPACT_LINES = 20;

/** Lines deeper than 4 are indented no further. */
export function indentOf(depth: number): number {
  return Math.min(depth, 4);
}

/** Whether a frame's lines stand in the page as text. */
export function isWrittenOut({ lines = [] }: Frame, compact: boolean): boolean {
  return !compact || lines.length <= MOST_COMPACT_LINES;
}

/** JSON that is safe inside a `<script>`. */
export function pack(story: Story, compact = false): string {
  const packLines = (frame: Frame): PackedLine[] | undefined =>
    frame.lines?.map(({ kind, depth, rules, uses, gives, text }) => {
      const line = [lineKinds.indexOf(kind), depth, rules, uses, gives] as const;
      return isWrittenOut(frame, compact) ? [...line] : [...line, text];
    });
  const packed: Packed = {
    ...story,
    rules: story.rules.map(({ name, text, cells, line, item = null, file }) =>
      file ? [name, text, cells, line, item, file] : [name, text, cells, line, item],
    ),
    frames: story.frames.map((frame) => ({ ...frame, lines: packLines(frame) })),
  };
  return JSON.stringify(packed).replaceAll('<', '\\u003c');
}

/** `texts` are those of the lines that are written out, in order. */
export function unpack(data: string, texts: readonly string[]): Story {
  const packed = JSON.parse(data) as Packed;
  let next = 0;
  const line = ([kind, depth, rules, uses, gives, text = texts[next++]]: PackedLine): StoryLine => {
    return { kind: lineKinds[kind], depth, text, rules, uses, gives };
  };
  return {
    ...packed,
    rules: packed.rules.map(([name, text, cells, line, item, file]) => ({
      name,
      text,
      cells,
      line,
      item: item ?? undefined,
      file,
    })),
    frames: packed.frames.map((frame) => ({ ...frame, lines: frame.lines?.map(line) })),
  };
}
