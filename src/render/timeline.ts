// The board at any frame of a story, from the frame at which each fact became known.
import { Layout } from '../board/layout.js';
import { holds, type CellStates, type Code } from '../board/numbering.js';
import type { Snapshot, Spotlight } from '../board/snapshot.js';
import { spotlightChain } from './chain.js';
import type { Frame, Story } from './story.js';

/** The outlines of more pieces than this would tangle. Each is still lit by its own line. */
const MOST_PIECES = 2;

export class Timeline {
  readonly layout: Layout;
  /** A step of at least this size is a hard one. */
  private readonly hard: number;
  /** For each fact: the frame that finds it, and the first whose board has it. */
  private readonly found = new Map<Code, { frame: number; known: number }>();
  /** By cell: the fact that settles it. */
  private readonly settling = new Map<number, Code>();

  constructor(readonly story: Story) {
    this.layout = new Layout(story.puzzle);
    const learn = (code: Code, frame: number, known: number): void => {
      if (!this.found.has(code)) this.found.set(code, { frame, known });
      if (holds(code)) this.settling.set(this.layout.numbering.cell(code), code);
    };
    story.frames.forEach(({ unseen = [], deductions = [] }, frame) => {
      for (const code of unseen) learn(code, frame, frame);
      for (const code of deductions) learn(code, frame, frame + 1);
    });
    this.hard = story.frames.reduce((most, { size = 0 }) => Math.max(most, Math.ceil(size / 2)), 2);
  }

  isHard({ size = 0 }: Frame): boolean {
    return size >= this.hard;
  }

  /**
   * The frame that decides a candidate; or, with no value, the one that fills the cell. An answer gives nothing away:
   * it looks no further than the frame that is `shown`.
   */
  decidedAt(cell: number, value?: number, shown = Infinity): number | undefined {
    const ruledOut = value === undefined ? undefined : this.layout.numbering.code(cell, value, false);
    if (this.story.isAnswer) return this.latestFinder(cell, ruledOut, shown);
    const frames = [ruledOut, this.settling.get(cell)].flatMap((code) => this.found.get(code ?? -1)?.frame ?? []);
    return frames.length ? Math.min(...frames) : undefined;
  }

  /**
   * The frame that shows how a premise of the frame `shown` was found. One from a hidden step has none, and nor has
   * one from the position of an answer.
   */
  source(code: Code, shown = Infinity): number | undefined {
    const cell = this.layout.numbering.cell(code);
    if (this.story.isAnswer) return this.latestFinder(cell, code, shown - 1);
    const found = this.found.get(code) ?? this.found.get(this.settling.get(cell) ?? -1);
    return found && (found.frame === 0 || found.known > found.frame) ? found.frame : undefined;
  }

  /** The latest frame, up to `last`, that finds a fact or fills its cell; none if the position has the fact. */
  private latestFinder(cell: number, fact: Code | undefined, last: number): number | undefined {
    if (this.found.get(fact ?? -1)?.known === 0) return undefined;
    const decides = (code: Code): boolean =>
      code === fact || (holds(code) && this.layout.numbering.cell(code) === cell);
    const frame = this.story.frames.findLastIndex(
      ({ deductions }, place) => place <= last && deductions?.some(decides),
    );
    return frame < 0 ? undefined : frame;
  }

  /** The board before a frame's deductions. */
  position(frame: number): CellStates {
    const { numbering, sites } = this.layout;
    const known = (code: Code | undefined): boolean => (this.found.get(code ?? -1)?.known ?? Infinity) <= frame;
    return sites.map((_, cell) => {
      const settling = this.settling.get(cell);
      if (known(settling)) return numbering.value(settling!);
      return [...numbering.domain(cell).keys()].filter((value) => !known(numbering.code(cell, value, false)));
    });
  }

  snapshot(frame: number): Snapshot {
    const { deductions, premises, rules = [], regions = {}, snapshot } = this.story.frames[frame];
    const scope = [...new Set(rules.flatMap((rule) => this.story.rules[rule].cells))];
    const drawn = scope.filter((cell) => this.layout.sites[cell]);
    // A scope that covers most of the board tells the reader nothing, so only the pieces in it are shaded.
    const isNarrow = drawn.length <= Math.max(12, this.layout.sites.filter(Boolean).length * 0.6);
    const pieces = [...new Map(Object.values(regions).map((cells) => [String(cells.toSorted()), cells])).values()];
    return {
      position: snapshot?.position ?? this.position(frame),
      deductions,
      premises,
      scope: isNarrow ? scope : [...new Set(Object.values(regions).flat())],
      pieces: pieces.length <= MOST_PIECES ? pieces : [],
      cited: rules.map((rule) => this.story.rules[rule]),
      ...snapshot,
    };
  }

  /** What is lit while the reader points at nothing. */
  spotlight(frame: number): Spotlight {
    return spotlightChain(this.story.frames[frame]);
  }
}
