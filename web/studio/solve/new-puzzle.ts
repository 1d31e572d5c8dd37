// New puzzles to order: by grade, or to practise a technique.
import type { GenerateRequest, Generated, Sources } from '../../../src/browser/studio.js';
import type { Frame } from '../../../src/browser/viewer.js';
import { button, capitalise, element, fill, openDialog, PRIMARY } from '../dom.js';
import { Activity, CANCELLED } from '../engine/activity.js';
import { showFault } from '../messages.js';
import { preference } from '../saved/store.js';
import { changedLimits, play } from './open.js';

const LARGEST_SIZE = 25;

/** What new puzzles are made from. The `puzzle` of its sources, if any, is the one in play. */
export interface Maker {
  /** For the titles of games. */
  kind: string;
  sources: Sources;
  grades: string[];
}

/** Takes orders for as long as `signal` lasts, and shows their progress. A puzzle that meets its order is played. */
function takeOrders(
  { kind, sources }: Maker,
  signal: AbortSignal,
): { view: HTMLElement; order(wish: Partial<GenerateRequest>): Promise<boolean> } {
  const activity = new Activity(signal);
  const answer = element('div');
  const start = ({ model, puzzle }: Generated, what = 'new'): void =>
    play({ title: `${kind}: ${what}`, model, puzzle: puzzle!, limits: changedLimits(sources.limits) });

  /** False if the player cancelled it. */
  async function order(wish: Partial<GenerateRequest>): Promise<boolean> {
    fill(answer);
    const [seed] = crypto.getRandomValues(new Uint32Array(1));
    try {
      const made = await activity.run('Setting a puzzle', 'generate', { ...sources, ...wish, seed });
      if (made === CANCELLED) return false;
      if (made.shortfall === undefined) start(made, wish.technique ?? made.grade);
      else {
        const nearest = made.puzzle && button('Play the nearest', () => start(made, made.grade), PRIMARY);
        fill(
          answer,
          element('p', { role: 'alert' }, sentenceFor(made.shortfall)),
          element(
            'div',
            { class: 'row' },
            nearest,
            button('Try again', () => order(wish)),
          ),
        );
      }
    } catch (error) {
      fill(answer, showFault(error));
    }
    return true;
  }
  return { view: element('div', {}, activity.element, answer), order };
}

function sentenceFor(text: string): string {
  return capitalise(text).replace(/\.?$/, '.');
}

/** Aborts when the dialog closes, or the screen is left. */
export function lifeOf(dialog: HTMLDialogElement, screen: AbortSignal): AbortSignal {
  const life = new AbortController();
  dialog.addEventListener('close', () => life.abort());
  screen.addEventListener('abort', () => life.abort(), { signal: life.signal });
  return life.signal;
}

export function newPuzzleForm(maker: Maker, signal: AbortSignal): HTMLElement {
  const { sources, grades } = maker;
  const { view, order } = takeOrders(maker, signal);
  const grade = element('select', { 'aria-label': 'Grade' }, ...grades.map((name) => new Option(name)));
  grade.selectedIndex = Math.max(0, grades.indexOf(preference('grade') ?? ''));
  const size = element('input', { type: 'number', min: 2, max: LARGEST_SIZE, placeholder: 'usual' });
  // A model of the player's own may have no layout but the puzzle's.
  const isOwn = typeof sources.model === 'object' && sources.model !== null;
  const same = element('input', { type: 'checkbox', checked: isOwn });
  const follow = (): void => void (size.disabled = same.checked);
  same.addEventListener('change', follow);
  follow();
  const submit = (): unknown =>
    size.reportValidity() &&
    order({
      grade: preference('grade', grade.value),
      ...(same.checked ? { layoutOnly: true } : { size: size.valueAsNumber || undefined }),
    });
  return element(
    'div',
    { class: 'new-puzzle' },
    element(
      'div',
      { class: 'row' },
      grade,
      element('label', {}, 'Cells across ', size),
      button('New puzzle', submit, PRIMARY),
    ),
    sources.puzzle && element('label', { class: 'row' }, same, 'Keep this puzzle’s size and layout'),
    view,
  );
}

export function askForNewPuzzle(maker: Maker, screen: AbortSignal): void {
  const dialog = openDialog(maker.kind);
  dialog.append(newPuzzleForm(maker, lifeOf(dialog, screen)));
}

/** Adds a button to the lesson that `parent` shows of a frame, if it shows one. */
export function offerPractice(parent: Element, { technique }: Frame, maker: Maker, screen: AbortSignal): void {
  if (!technique) return;
  async function practise(): Promise<void> {
    const aim = element('p', {}, 'A new puzzle like this one, in which the hardest steps use this technique.');
    const dialog = openDialog(`Practise: ${technique}`, aim);
    const { view, order } = takeOrders(maker, lifeOf(dialog, screen));
    dialog.append(view);
    if (!(await order({ technique, layoutOnly: true }))) dialog.close();
  }
  parent.querySelector('.dm-lesson')?.append(' ', button('Practise this', practise, 'link'));
}
