// The words beside a game's board: one frame of a story, whose marks are drawn on the player's own board.
import { drawPicture, Timeline, type Frame, type Snapshot, type Story } from '../../../src/browser/viewer.js';
import { showSideBySide } from '../../viewer/board-view.js';
import { Commentary } from '../../viewer/commentary.js';
import { download } from '../../viewer/steps.js';
import { element, fileName, fill } from '../dom.js';
import type { BoardInput } from './board-input.js';
import type { GameInPlay } from './game-in-play.js';

export class HelpText {
  readonly element = element('div');

  constructor(
    private readonly game: GameInPlay,
    private readonly input: BoardInput,
    /** Hears of each frame that is shown, and may add to its words. */
    private readonly onShow: (words: Element, frame: Frame) => void,
  ) {}

  /** A frame of the studio's own, over the position as it stands. */
  tell(frame: Omit<Frame, 'id'>, snapshot: Partial<Snapshot>, ...actions: HTMLElement[]): void {
    const frames = [{ ...frame, id: 'position', snapshot: { position: this.game.position, ...snapshot } }];
    this.mount(new Timeline({ ...this.game.opened.story, frames }), 0, snapshot, actions);
  }

  show(story: Story, place: number, ...actions: HTMLElement[]): void {
    const timeline = new Timeline(story);
    const snapshot = timeline.snapshot(place);
    // An answer's board has the printed givens, but not all that was known before the first move.
    const { known } = this.game.opened;
    const position = snapshot.position.map((mark, cell) => (this.game.isLocked(cell) ? known[cell] : mark));
    this.mount(timeline, place, { ...snapshot, position }, actions);
  }

  private mount(timeline: Timeline, place: number, snapshot: Partial<Snapshot>, actions: HTMLElement[]): void {
    const { input } = this;
    const frame = timeline.story.frames[place];
    const hadFocus = this.element.contains(document.activeElement);
    const commentary = new Commentary(fill(this.element), timeline, {
      light: (light) => input.show(snapshot, light ?? timeline.spotlight(place)),
      go() {},
      save: () =>
        download(fileName(timeline.story.title, '.svg'), 'image/svg+xml', drawPicture(timeline, place, 'light')),
    });
    commentary.show(place);
    const words = this.element.querySelector('.dm-commentary > div')!;
    // These would lead to earlier frames, and here the player's own board is what a step builds on.
    for (const link of words.querySelectorAll('a.dm-source')) {
      link.parentElement!.tabIndex = 0;
      link.remove();
    }
    this.onShow(words, frame);
    if (frame.compare) showSideBySide(words, this.game.layout, frame.compare);
    if (actions.length) words.append(element('div', { class: 'row' }, ...actions));
    if (hadFocus) (actions[0] ?? input.frame).focus({ preventScroll: true });
    input.show(snapshot, timeline.spotlight(place));
    input.say([frame.label, frame.technique, frame.headline, ...(frame.paragraphs ?? [])].filter(Boolean).join('. '));
  }
}
