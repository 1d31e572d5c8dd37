// The step-through view in place of a game. It is an entry in the history, so the browser's Back returns to the game.
import type { Frame, Story } from '../../../src/browser/viewer.js';
import { mountSteps, type StepsView } from '../../viewer/steps.js';
import { button, element, fill } from '../dom.js';
import { downloadPage } from '../page.js';

export function showSteps(
  parent: HTMLElement,
  story: Story,
  complete: boolean,
  signal: AbortSignal,
  onLeave: () => void,
  onShow: (words: Element, frame: Frame) => void,
): void {
  const leave = button('Back to the game', () => history.back());
  const save = button('Download this page', () => downloadPage(story));
  const tags = element('small', {}, [...story.tags, ...(complete ? [] : ['stopped early'])].join(' · '));
  const entry = Math.random();
  let view: StepsView | undefined;

  function enter(): void {
    fill(parent, element('div', { class: 'row' }, leave, save, tags));
    view = mountSteps(parent, story, { keys: document, onMove: (frame) => onShow(parent, frame) });
    leave.focus({ preventScroll: true });
    // A short screen has room for the board and the words only if these buttons are scrolled off it.
    if (matchMedia('(max-height: 36rem)').matches) parent.lastElementChild!.scrollIntoView();
    else scrollTo(0, matchMedia('(max-width: 46rem)').matches ? parent.offsetTop : 0);
  }

  function follow(): void {
    if (history.state === entry) return view ? undefined : enter();
    if (!view) return;
    view.destroy();
    view = undefined;
    onLeave();
  }

  history.pushState(entry, '');
  addEventListener('popstate', follow, { signal });
  signal.addEventListener('abort', () => view?.destroy());
  enter();
}
