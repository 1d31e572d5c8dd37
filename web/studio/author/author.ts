// The Author screen: which draft is open, and what can be done with it.
import type { ServedFiles } from '../../../src/browser/editor.js';
import { listModels, type Source } from '../../../src/browser/studio.js';
import { button, element, fill, go, PRIMARY, rename, setTitle, type Screen } from '../dom.js';
import { acceptDrops, chooseFiles } from '../files.js';
import { dismiss, notify, sentenceOf } from '../messages.js';
import { downloadPage } from '../page.js';
import type { Draft } from '../saved/formats.js';
import { drafts } from '../saved/store.js';
import { openFiles, play } from '../solve/open.js';
import { followFiles, isServed } from './served.js';
import { starter } from './starter.js';
import { DraftView } from './draft-view.js';

/** Stands for the served files, where a draft's id would. */
const FILES = 'files';

export async function showAuthor(screen: Screen, wanted: string): Promise<void> {
  const { root, signal } = screen;
  const picker = element('select', { 'aria-label': 'Draft' });
  const name = element('input', { 'aria-label': 'Name of the draft', spellcheck: 'false', maxlength: 60 });
  const view = new DraftView(signal, keep);
  /** Undefined for the starter, which is stored only once it is changed. */
  let id: string | undefined;
  let files: Draft | undefined;

  function keep(): void {
    if (id === FILES) {
      notify('fork', 'Your edits here are kept as a draft in this browser. The files themselves are never written.');
    }
    if (id !== undefined && id !== FILES) return drafts.put(id, view.draft);
    rename(`author/${(id = drafts.add(view.draft))}`);
    list();
  }

  function list(): void {
    const options = drafts.list().map((entry) => new Option(entry.content?.name ?? '(unreadable)', entry.id));
    if (isServed) options.unshift(new Option('The served files', FILES));
    if (id === undefined) options.unshift(new Option(view.name, ''));
    fill(picker, ...options).value = id ?? '';
    name.value = view.name;
    remove.hidden = id === undefined || id === FILES;
    setTitle(view.name || 'Author');
  }

  /** With no id, the served files or the latest draft. */
  function open(chosen?: string): void {
    const entry = chosen ? drafts.get(chosen) : undefined;
    dismiss('draft');
    if (entry && !entry.content) notify('draft', `${sentenceOf(entry.fault)} It has been left as it is.`);
    else if (chosen && !entry && chosen !== FILES) notify('draft', 'That draft is not stored in this browser.');
    const found = entry?.content ? entry : isServed ? undefined : drafts.list().find(({ content }) => content);
    id = found?.id ?? (isServed ? FILES : undefined);
    view.open(found?.content ?? (isServed ? (files ?? { name: '', model: '', puzzle: '' }) : starter));
    rename(id ? `author/${id}` : 'author');
    list();
  }

  function hear({ model, puzzle, limits }: ServedFiles): void {
    const isFirst = !files;
    files = {
      name: (model ?? puzzle)!.name.replace(/\.\w+$/, ''),
      model: model?.text ?? '',
      puzzle: puzzle?.text ?? '',
    };
    view.limits = limits;
    if (id === FILES) view[isFirst ? 'open' : 'update'](files);
    else if (!isFirst)
      notify('fork', 'The served files have changed.', { 'Show them': () => (dismiss('fork'), open(FILES)) });
    list();
  }

  /** A dropped puzzle joins the model in a new draft, so the puzzle that was there is not lost. */
  const receive = (sources: Source[]): void =>
    openFiles(sources, ({ text }) => open(drafts.add({ ...view.draft, name: unused(view.name), puzzle: text })));

  const remove = button('Delete', () => {
    const old = id!;
    drafts.discard(old, view.name, () => go(`author/${old}`));
    open();
  });
  const savePage = (): unknown =>
    view.preview.story ? downloadPage(view.preview.story) : notify('draft', 'There is no explanation to download yet.');
  const bar = element(
    'div',
    { class: 'row toolbar' },
    picker,
    name,
    await creator((draft) => open(drafts.add({ ...draft, name: unused(draft.name) }))),
    button('Open files…', () => chooseFiles(receive)),
    remove,
    element('span', { class: 'spacer' }),
    button('Download the page', savePage),
    button('Play it', () => play({ title: view.name, ...view.sources }), PRIMARY),
  );
  if (signal.aborted) return;
  picker.addEventListener('change', () => open(picker.value));
  name.addEventListener('change', () => {
    view.update({ ...view.draft, name: name.value.trim() || view.name });
    keep();
    list();
  });
  acceptDrops(screen, receive);
  drafts.watch(
    () => id,
    signal,
    (draft) => (view.update(draft), list()),
  );
  root.className = 'author';
  fill(root, element('h1', { class: 'dm-unseen' }, 'Author'), bar, view.element);
  open(wanted);
  if (isServed) void followFiles(signal, hear);
}

/** The name, with a number if a draft has it already. */
function unused(name: string): string {
  const taken = new Set(drafts.list().map(({ content }) => content?.name));
  let free = name;
  for (let n = 2; taken.has(free); n++) free = `${name}-${n}`;
  return free;
}

/** The menu of what a new draft can start from. */
async function creator(create: (draft: Draft) => void): Promise<HTMLElement> {
  const bundled = (await listModels()).map(({ name, text, examples }) => ({
    name,
    model: text,
    puzzle: examples[0].text,
  }));
  const origins = [{ name: 'untitled', model: '', puzzle: '' }, starter, ...bundled];
  const options = origins.map(({ name, model }) => new Option(model ? name : 'Empty'));
  const menu = element('select', { 'aria-label': 'New draft' }, new Option('New…'), ...options);
  menu.addEventListener('change', () => {
    if (menu.selectedIndex) create(origins[menu.selectedIndex - 1]);
    menu.selectedIndex = 0;
  });
  return menu;
}
