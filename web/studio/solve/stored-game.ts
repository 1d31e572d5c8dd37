// A stored game that this tab has open. Other tabs may have it open too, and none writes over another's work.
import { rename } from '../dom.js';
import { notify } from '../messages.js';
import type { Game } from '../saved/formats.js';
import { games } from '../saved/store.js';

export class StoredGame {
  /** The store's text when this tab last read or wrote it. */
  private seen: string | undefined;

  constructor(
    public id: string,
    public content: Game,
  ) {
    this.seen = games.get(id)?.text;
  }

  /** If another tab has written unheard, as while this one was asleep, both versions are kept. */
  save(changes: Partial<Game>): void {
    const text = games.get(this.id)?.text;
    this.content = { ...this.content, ...changes };
    if (text === undefined || text === this.seen) games.put(this.id, this.content);
    else {
      rename(`game/${(this.id = games.add(this.content))}`);
      notify('fork', 'Another tab has changed this game, so this tab goes on with a copy. Both are in your games.');
    }
    this.seen = games.get(this.id)?.text;
  }

  /** Hears of another tab's changes, at once if there are any already. The puzzle itself may be another by now. */
  follow(signal: AbortSignal, hear: (isSamePuzzle: boolean) => void): void {
    const puzzleOf = ({ model, puzzle, setting, limits }: Game): string =>
      JSON.stringify([model, puzzle, !setting, limits]);
    const look = (): void => {
      const { text, content } = games.get(this.id) ?? {};
      if (!content || text === this.seen) return;
      const isSamePuzzle = puzzleOf(content) === puzzleOf(this.content);
      if (isSamePuzzle) [this.seen, this.content] = [text, content];
      hear(isSamePuzzle);
    };
    games.watchAll(signal, look);
    for (const type of ['focus', 'pageshow']) addEventListener(type, look, { signal });
    look();
  }
}
