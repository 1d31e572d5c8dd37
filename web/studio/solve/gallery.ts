// The first screen: the player's games, a place to paste a puzzle, and the kinds.
import { findBundled, type PlainGrid, type Source } from '../../../src/browser/studio.js';
import { draftText } from '../author/draft-text.js';
import { button, capitalise, element, fill, go, isTyping, openDialog, PRIMARY, setTitle, type Screen } from '../dom.js';
import { Activity, CANCELLED } from '../engine/activity.js';
import { warmUp } from '../engine/engine.js';
import { acceptDrops, chooseFiles } from '../files.js';
import { showFault } from '../messages.js';
import { preference } from '../saved/store.js';
import { GameList } from './game-list.js';
import { lifeOf, newPuzzleForm } from './new-puzzle.js';
import { forPlayer } from './paste-fault.js';
import { edit, openFiles, play } from './open.js';
import { kindCards, picture } from './kind-cards.js';
import { fetchCard, kinds, kindTitle, writeGivens, type ListedKind } from './kinds.js';

const LARGEST_SIDE = 25;
/** The box keeps its text over a reload, unless it has more characters than this and would crowd the store. */
const MOST_KEPT = 50_000;

/** A puzzle's file that was dropped on another screen. */
let handedOver: Source | undefined;

/** Opens a puzzle's file here, where its kind can be chosen if it names none. */
export function openInGallery(source: Source): void {
  handedOver = source;
  go('solve');
}

export function showGallery(screen: Screen): void {
  setTitle('Solve');
  const { section, usePasted } = pasteBox(screen);
  fill(
    screen.root,
    element('h1', { class: 'lead' }, 'Play a logic puzzle, and ask why at any step.'),
    element('div', { class: 'ways' }, section, new GameList(screen.signal).element),
    kindCards(screen.signal, (kind) => showKind(kind, usePasted, screen.signal)),
  );
  warmUp();
}

/** `usePasted` readies the box for a puzzle of one kind. */
function pasteBox(screen: Screen): { section: HTMLElement; usePasted(kind: string): void } {
  const placeholder = 'A sudoku’s 81 characters, a game ID, a puzz.link or f-puzzles link, a .param file…';
  const text = element('textarea', { 'aria-label': 'Puzzle', rows: 3, spellcheck: 'false', placeholder });
  const options = kinds.map(({ name }) => element('option', { value: name }, kindTitle(name)));
  const kind = element('select', { 'aria-label': 'Kind' }, element('option', { value: '' }, 'Any kind'), ...options);
  const fault = element('div');
  const activity = new Activity(screen.signal);
  let file: Source | undefined;

  async function open(): Promise<void> {
    fill(fault);
    // The studio's own address, perhaps folded over several lines by a mail program.
    const route = /#((?:link|game)\/[\w-]+(?: *\n *[\w-]+$)*)/m.exec(text.value)?.[1].replace(/\s/g, '');
    if (route) {
      preference('pasted', '');
      return go(route);
    }
    const sources = { model: kind.value || null, puzzle: file ?? { name: '<puzzle>', text: text.value } };
    try {
      const opened = await activity.run('Reading the puzzle', 'open', sources);
      if (opened === CANCELLED) return;
      preference('pasted', '');
      play({ ...sources, title: capitalise(opened.story.title) });
    } catch (error) {
      const chosen = kinds.find(({ name }) => name === sources.model);
      fill(fault, showFault(forPlayer(error, chosen, text.value)));
    }
  }
  const receive = (sources: Source[]): void =>
    openFiles(sources, (source) => {
      [file, text.value] = [source, source.text];
      return open();
    });
  const submit = (): void => openFiles([{ name: 'The pasted text', text: text.value }], open);

  text.value = preference('pasted') ?? '';
  text.addEventListener('input', () => {
    file = undefined;
    preference('pasted', text.value.length > MOST_KEPT ? '' : text.value);
  });
  // Text that is pasted anywhere on this screen lands in the box.
  document.addEventListener('paste', (event) => isTyping(event) || text.select(), { signal: screen.signal });
  acceptDrops(screen, receive);
  if (handedOver) receive([handedOver]);
  handedOver = undefined;
  const choose = button('Open a file…', () => chooseFiles(receive));
  const row = element('div', { class: 'row' }, kind, choose, button('Play', submit, PRIMARY));
  const heading = element('h2', {}, 'Paste or drop a puzzle');
  return {
    section: element('section', { class: 'paste' }, heading, text, row, activity.element, fault),
    usePasted(name) {
      kind.value = name;
      text.focus();
    },
  };
}

async function showKind(kind: ListedKind, usePasted: (kind: string) => void, signal: AbortSignal): Promise<void> {
  const [model, card] = await Promise.all([findBundled(kind.name), fetchCard(kind)]);
  const { name, examples } = model!;
  const aliases = kind.aliases.length > 0 && element('small', {}, `Also called ${kind.aliases.join(', ')}.`);
  const title = kindTitle(name);
  const starters = examples.map((example) => {
    const puzzle = { name: `${example.name}.param`, text: example.text };
    return button(
      capitalise(example.name),
      () => play({ title: `${title}: ${example.name}`, model: name, puzzle }),
      PRIMARY,
    );
  });
  const formats = [...kind.formats, '.param'].join(', ');
  const paste = button('Paste your own', () => (dialog.close(), usePasted(name)));
  const fresh = element('div');
  const dialog = openDialog(
    title,
    element('div', { class: 'kind' }, picture(card), element('div', {}, element('p', {}, card.description), aliases)),
    element('h3', {}, 'Play an example'),
    element('div', { class: 'row' }, ...starters),
    fresh,
    element('h3', {}, 'Bring your own'),
    kind.grid && blankBoard(name, kind.grid),
    element('div', { class: 'row' }, paste, element('small', {}, `${formats} or JSON`)),
    button('Open its model in Author', () => edit({ name, text: draftText(model!) }, examples[0].text), 'link'),
  );
  const maker = kind.grades && { kind: title, sources: { model: name }, grades: kind.grades };
  if (maker) fill(fresh, element('h3', {}, 'Play a new one'), newPuzzleForm(maker, lifeOf(dialog, signal)));
}

function blankBoard(model: string, grid: PlainGrid): HTMLElement {
  const sides = Object.keys(grid.shape).length ? [] : grid.square ? ['Size'] : ['Rows', 'Columns'];
  const fields = [grid.rows, grid.columns].map((value) =>
    element('input', { type: 'number', min: 1, max: LARGEST_SIDE, required: true, value }),
  );
  const start = (): void => {
    if (!fields.every((field) => field.reportValidity())) return;
    const [rows, columns] = [fields[0], fields[grid.square ? 0 : 1]].map((field) => field.valueAsNumber);
    const puzzle = writeGivens(grid, new Array(rows).fill(new Array(columns).fill(null)));
    play({ title: kindTitle(model), model, puzzle, setting: true });
  };
  const labels = sides.map((side, n) => element('label', {}, `${side} `, fields[n]));
  return element('div', { class: 'row' }, button('Type the givens', start), ...labels);
}
