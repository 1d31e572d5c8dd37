// The gallery's kinds, by family, with a box that finds one by any of its names.
import { groups, searchKinds, suggestKind, type Card } from '../../../src/browser/studio.js';
import { button, capitalise, element, fill } from '../dom.js';
import { fetchCard, kinds, kindTitle, type ListedKind } from './kinds.js';

/** A picture is fetched when its card is this near to the view. */
const AHEAD = '300px';

export function picture(card?: Card): HTMLElement {
  const frame = element('span', { class: 'picture', 'aria-hidden': 'true' });
  frame.innerHTML = card?.picture ?? '';
  return frame;
}

export function kindCards(signal: AbortSignal, choose: (kind: ListedKind) => unknown): HTMLElement {
  const items = new Map(kinds.map((kind) => [kind, item(kind, signal, () => choose(kind))]));
  const placeholder = 'Find a kind by any of its names';
  const search = element('input', { type: 'search', 'aria-label': 'Find a kind', placeholder, spellcheck: 'false' });
  const status = element('p', { class: 'dm-aside', role: 'status' });
  const families = element('div');
  let shown = kinds;
  const show = (): void => {
    const found = searchKinds(search.value, kinds);
    const guess = found.length ? undefined : suggestKind(search.value, kinds);
    shown = guess ? [guess] : found;
    const advice = guess ? `Did you mean ${kindTitle(guess.name)}?` : 'You can write a kind of your own in Author.';
    fill(status, !found.length && `No kind has that name. ${advice}`);
    const sections = [...groups, undefined].flatMap((family) => {
      const members = shown.filter(({ group }) => group === family).map((kind) => items.get(kind)!);
      const heading = element('h3', {}, capitalise(family ?? 'others'));
      return members.length ? [heading, element('ul', { class: 'gallery' }, ...members)] : [];
    });
    fill(families, ...sections);
  };
  search.addEventListener('input', show);
  search.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || shown.length !== 1) return;
    event.preventDefault();
    void choose(shown[0]);
  });
  show();
  return element('section', { class: 'kinds' }, element('h2', {}, 'Or pick a kind'), search, status, families);
}

function item(kind: ListedKind, signal: AbortSignal, choose: () => unknown): HTMLElement {
  const card = button(kindTitle(kind.name), choose, 'card');
  const frame = picture();
  card.prepend(frame);
  const draw = (entries: IntersectionObserverEntry[]): void => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    observer.disconnect();
    // A card works without its picture.
    fetchCard(kind).then(
      (fetched) => frame.replaceWith(picture(fetched)),
      () => {},
    );
  };
  const observer = new IntersectionObserver(draw, { rootMargin: AHEAD });
  observer.observe(card);
  signal.addEventListener('abort', () => observer.disconnect());
  return element('li', {}, card);
}
