// The step-through view. It needs templates/viewer.css, and can be mounted in any element.
import { select } from 'd3-selection';
import { drawPicture, Timeline, type Frame, type Story, type StoryRule } from '../../src/browser/viewer.js';
import { BoardView, showSideBySide, type CellClick } from './board-view.js';
import { mountChart } from './chart.js';
import { Commentary } from './commentary.js';
import { actionFor, mountButtons, type Action } from './controls.js';
import { showLegend } from './legend.js';

export interface StepsOptions {
  /** The frame to open at. */
  start?: number;
  /** Where to listen for keys. The default is the view itself. */
  keys?: EventTarget;
  /** Called after each move. A `jump` is one that the reader may want to go back from. */
  onMove?(frame: Frame, jump: boolean): void;
  /** Makes each rule a button. */
  onRule?(rule: StoryRule): void;
}

export interface StepsView {
  readonly timeline: Timeline;
  /** The place of the frame that is shown. */
  readonly place: number;
  go(place: number): void;
  destroy(): void;
}

/** What a screen reader is told of a frame. */
function announce({ label, technique, headline, summary, paragraphs = [], lines = [] }: Frame): string {
  const argument = summary ? [summary] : [...paragraphs, ...lines.map(({ text }) => text)];
  const rest = argument.length > 4 ? [`The argument has ${argument.length} lines.`] : argument;
  return [`${label}.`, `${technique ? `${technique}: ` : ''}${headline}.`, ...rest].join(' ');
}

/** In milliseconds: playing lingers on a longer argument. */
function readingTime({ summary, lines = [] }: Frame): number {
  return Math.min(1000 + 450 * (summary ? 1 : lines.length), 6000);
}

export function download(name: string, type: string, text: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function mountSteps(parent: Element, story: Story, options: StepsOptions = {}): StepsView {
  const timeline = new Timeline(story);
  const { frames } = story;
  const last = frames.length - 1;
  let place = -1;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const root = select(parent).append('div').attr('class', 'dm-steps');
  const boardArea = root.append('div').attr('class', 'dm-board-area');
  const single = boardArea.append('div');
  const board = new BoardView(single.append('div').attr('class', 'dm-boards').node()!, timeline.layout, { onClick });
  const several = boardArea.append('div');
  for (const caption of story.puzzle.board.captions) boardArea.append('p').attr('class', 'dm-caption').text(caption);
  const legend = boardArea.append('ul').attr('class', 'dm-legend').attr('aria-label', 'Marks on the board');

  const controls = root.append('nav').attr('class', 'dm-controls').attr('aria-label', 'Steps');
  if (!last) controls.style('display', 'none');
  const sized = frames.filter(({ size }) => size !== undefined).length > 1;
  const moveThumb = sized ? mountChart(controls.node()!, timeline, go) : undefined;
  const offered = (action: Action): boolean =>
    action === 'hard' ? sized && frames.some((frame) => timeline.isHard(frame)) : action !== 'play' || sized;
  const showButtons = mountButtons(controls.node()!, offered, act);
  const commentary = new Commentary(root.node()!, timeline, {
    light: (light) => board.light(light ?? timeline.spotlight(place)),
    go: (target) => go(target, true),
    save() {
      const name = `${story.title.replace(/[^\p{L}\p{N}]+/gu, '-')}-${frames[place].id}.svg`;
      download(name, 'image/svg+xml', drawPicture(timeline, place, 'light'));
    },
    onRule: options.onRule,
  });
  const status = root.append('div').attr('class', 'dm-unseen').attr('role', 'status');

  function target(action: Action): number {
    if (action === 'hard') return frames.findIndex((frame, other) => other > place && timeline.isHard(frame));
    return { first: 0, previous: place - 1, next: place + 1, last, play: place + 1 }[action];
  }

  function possible(action: Action): boolean {
    return offered(action) && target(action) !== place && target(action) >= 0 && target(action) <= last;
  }

  function show(next: number): void {
    place = next;
    const frame = frames[place];
    board.show(timeline.snapshot(place), timeline.spotlight(place));
    board.describe(`The board: ${frame.label.toLowerCase()}`);
    single.attr('hidden', frame.compare ? '' : null);
    several.selectChildren().remove();
    if (frame.compare) showSideBySide(several.node()!, timeline.layout, frame.compare);
    showLegend(legend.node()!, frame.compare ? several.node()! : board.element);
    commentary.show(place);
    moveThumb?.(place);
    showButtons(possible, timer !== undefined);
  }

  function stop(): void {
    clearTimeout(timer);
    timer = undefined;
    showButtons(possible, false);
  }

  function go(wanted: number, jump = false): void {
    stop();
    const next = Math.max(0, Math.min(last, wanted));
    if (next === place) return;
    show(next);
    // The reader may have scrolled down a long argument, and the new one starts at the top.
    if (root.node()!.getBoundingClientRect().top < 0) root.node()!.scrollIntoView();
    status.text(announce(frames[place]));
    options.onMove?.(frames[place], jump);
  }

  function play(): void {
    go(place + 1);
    if (place < last) timer = setTimeout(play, readingTime(frames[place]));
    showButtons(possible, place < last);
  }

  function act(action: Action): void {
    if (!possible(action)) return;
    if (action !== 'play') go(target(action));
    else if (timer === undefined) play();
    else stop();
  }

  function onClick({ cell, value }: CellClick): void {
    const decided = timeline.decidedAt(cell, value, place);
    const isGiven = story.isAnswer ? timeline.layout.given(cell) >= 0 : decided === 0;
    if (decided !== undefined && !isGiven) go(decided, true);
    else status.text(`${timeline.layout.numbering.cellName(cell)} is ${isGiven ? 'given' : 'not decided here'}.`);
  }

  const onKey = (event: Event): void => {
    const action = actionFor(event as KeyboardEvent);
    if (!action) return;
    event.preventDefault();
    act(action);
  };
  const keys = options.keys ?? root.node()!;
  keys.addEventListener('keydown', onKey);
  show(Math.max(0, Math.min(last, options.start ?? 0)));

  return {
    timeline,
    get place() {
      return place;
    },
    go,
    destroy() {
      stop();
      keys.removeEventListener('keydown', onKey);
      root.remove();
    },
  };
}
