// The Author screen: which draft is open, and what can be done with it.
import type { ServedFiles } from '../../../src/browser/editor.js';
import type { Source } from '../../../src/browser/studio.js';
import { button, element, fill, go, PRIMARY, rename, setTitle, type Screen } from '../dom.js';
import { acceptDrops, chooseFiles, isModel } from '../files.js';
import { dismiss, notify, sentenceOf } from '../messages.js';
import { downloadPage } from '../page.js';
import { deleteButton, recentlyDeleted } from '../saved/deleted.js';
import type { Draft } from '../saved/formats.js';
import { drafts } from '../saved/store.js';
import { includesOf, openFiles, playDraft } from '../solve/open.js';
import { newDraftButton } from './new-draft.js';
import { followFiles, isServed } from './served.js';
import { starter } from './starter.js';
import { DraftView } from './draft-view.js';

/** Stands for the served files, where a draft's id would. */
const FILES = 'files';

type Part = 'model' | 'puzzle';

export async function showAuthor(screen: Screen, wanted: string): Promise<void> {
  const { root, signal } = screen;
  const picker = element('select', { 'aria-label': 'Draft' });
  const name = element('input', { 'aria-label': 'Name of the draft', spellcheck: 'false', maxlength: 60 });
  const view = new DraftView(signal, keep);
  /** Undefined for the starter, which is stored only once it is changed. */
  let id: string | undefined;
  let files: Draft | undefined;
  let servedModel: Source | undefined;
  /** The draft that the last lone file made, and which half of it that was. */
  let halfMade: { id: string; part: Part; draft: Draft } | undefined;
  /** What an emptied name goes back to. */
  let formerName = '';

  function keep(): void {
    if (id === FILES) {
      const kept = 'Your edits here are kept as a draft in this browser. The files themselves are never written.';
      const copied = Object.keys(view.draft.files ?? {}).join(', ');
      const back = { 'Back to the files': showFiles };
      if (copied) notify('fork', `${kept} The draft has its own copy of ${copied}, which can only be read.`, back);
      else notify('fork', kept);
      view.served = undefined;
    }
    if (id !== undefined && id !== FILES) return drafts.put(id, view.draft);
    rename(`author/${(id = drafts.add(view.draft))}`);
    list();
  }

  function list(): void {
    const options = drafts.list().map((entry) => new Option(entry.content?.name ?? '(unreadable)', entry.id));
    if (isServed) options.unshift(new Option('The served files', FILES));
    // It is not yet stored, or another tab has deleted it.
    if (!options.some(({ value }) => value === id)) options.unshift(new Option(view.name, id ?? ''));
    fill(picker, ...options).value = id ?? '';
    deleted.refresh();
    remove.hidden = id === undefined || id === FILES;
    setTitle(view.name || 'Author');
  }

  function show(draft: Draft, how: 'open' | 'update'): void {
    view.served = id === FILES ? servedModel : undefined;
    view[how](draft);
    name.value = formerName = draft.name;
  }

  /** With no id, the served files or the latest draft. */
  function open(chosen?: string): void {
    const entry = chosen ? drafts.get(chosen) : undefined;
    dismiss('draft');
    if (entry && !entry.content) notify('draft', `${sentenceOf(entry.fault)} It has been left as it is.`);
    else if (chosen && !entry && chosen !== FILES) notify('draft', 'That draft is not stored in this browser.');
    const found = entry?.content ? entry : isServed ? undefined : drafts.list().find(({ content }) => content);
    id = found?.id ?? (isServed ? FILES : undefined);
    show(found?.content ?? (isServed ? (files ?? { name: '', model: '', puzzle: '' }) : starter), 'open');
    rename(id ? `author/${id}` : 'author');
    list();
  }

  function showFiles(): void {
    dismiss('fork');
    open(FILES);
  }

  function hear({ model, puzzle, limits }: ServedFiles): void {
    const isFirst = !files;
    files = {
      name: (model ?? puzzle)!.name.replace(/\.\w+$/, ''),
      model: model?.text ?? '',
      puzzle: puzzle?.text ?? '',
      ...includesOf(model),
    };
    servedModel = model;
    view.limits = limits;
    if (id === FILES) show(files, isFirst ? 'open' : 'update');
    // A draft was opened before the limits were known.
    else if (isFirst) view.update(view.draft);
    else notify('fork', 'The served files have changed.', { 'Show them': showFiles });
    list();
  }

  /** A lone file joins the other half in a new draft, so nothing is lost. Its partner, if that comes next, completes it. */
  function join(part: Part, { name: file, text }: Source): void {
    const old = view.draft;
    if (old[part] === text) return;
    const isPartner =
      halfMade?.id === id && halfMade?.part !== part && JSON.stringify(halfMade?.draft) === JSON.stringify(old);
    const draft = { ...old, [part]: text };
    if (part === 'model' && old.puzzle === starter.puzzle) draft.puzzle = '';
    if (part === 'model') draft.name = unused(file.replace(/\.(eprime|essence)$/i, ''));
    else if (!isPartner) draft.name = unused(old.name);
    if (isPartner) drafts.put(id!, draft);
    open(isPartner ? id : drafts.add(draft));
    halfMade = isPartner ? undefined : { id: id!, part, draft: view.draft };
  }

  function receive(sources: Source[]): void {
    if (sources.length === 1 && isModel(sources[0])) join('model', sources[0]);
    else openFiles(sources, (puzzle) => join('puzzle', puzzle));
  }

  function play(): void {
    if (id === undefined) keep();
    playDraft(id === FILES ? `${FILES}/${view.name}` : id!, { title: view.name, ...view.sources }, view.limits);
  }

  const restore = (restored: string): void => go(`author/${restored}`);
  const deleted = recentlyDeleted(drafts, (draft) => draft.name, restore);
  const remove = deleteButton(() => {
    drafts.discard(id!, view.name, restore);
    open();
  });
  const savePage = (): unknown =>
    view.preview.story ? downloadPage(view.preview.story) : notify('draft', 'There is no explanation to download yet.');
  const bar = element(
    'div',
    { class: 'row toolbar' },
    picker,
    name,
    newDraftButton((draft) => open(drafts.add({ ...draft, name: unused(draft.name) }))),
    button('Open files…', () => chooseFiles(receive)),
    remove,
    deleted.element,
    element('span', { class: 'spacer' }),
    button('Download the page', savePage),
    button('Play it', play, PRIMARY),
  );
  if (signal.aborted) return;
  picker.addEventListener('change', () => open(picker.value));
  name.addEventListener('input', () => {
    view.rename(name.value.trim() || formerName);
    keep();
    list();
  });
  name.addEventListener('change', () => (name.value = formerName = view.name));
  drafts.watchAll(signal, list);
  acceptDrops(screen, receive);
  drafts.watch(
    () => id,
    signal,
    (draft) => (show(draft, 'update'), list()),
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
