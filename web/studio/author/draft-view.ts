// The two editors, their problems and the preview. It knows nothing of where the texts are kept.
import type { Source } from '../../../src/browser/studio.js';
import type { Diagnostic, Limits } from '../../../src/index.js';
import { download } from '../../viewer/steps.js';
import { button, element, fileName, fill } from '../dom.js';
import { wordsOf } from '../messages.js';
import type { Draft } from '../saved/formats.js';
import { withCode } from '../code.js';
import { Editor } from './editor.js';
import { essence } from './language.js';
import { Preview } from './preview.js';

/** The pause in typing, in milliseconds, after which the texts are checked. */
const PAUSE = 350;

/** With no extension, the puzzle's format is told from its text. */
const PUZZLE = '<puzzle>';

export class DraftView {
  readonly element: HTMLElement;
  readonly preview: Preview;
  name = '';
  limits?: Limits;
  private readonly model: Editor;
  private readonly puzzle: Editor;
  private readonly problems = element('ul', { class: 'problems', 'aria-label': 'Problems' });
  private timer?: ReturnType<typeof setTimeout>;

  constructor(signal: AbortSignal, onEdit: () => void) {
    const edited = (): void => {
      onEdit();
      this.refresh(PAUSE);
    };
    const names = (): string => this.model.text;
    this.model = new Editor(
      'Model',
      'An Essence Prime model. Type $# to see the annotations.',
      essence(names, false),
      edited,
    );
    this.puzzle = new Editor('Puzzle', 'Its parameters, or a puzzle in any format.', essence(names, true), edited);
    this.preview = new Preview(signal, {
      onDiagnostics: (diagnostics) => this.report(diagnostics),
      onRule: (line) => this.model.jump(line),
    });
    const pane = (title: string, editor: Editor, extension: () => string): HTMLElement => {
      const save = button(
        'Download',
        () => download(fileName(this.name, extension()), 'text/plain', editor.text),
        'link',
      );
      save.ariaLabel = `Download the ${title.toLowerCase()}`;
      const heading = element('div', { class: 'heading' }, element('h2', {}, title), save);
      return element('div', { class: `pane ${title.toLowerCase()}` }, heading, editor.element);
    };
    const panes = [
      pane('Model', this.model, () => '.eprime'),
      this.problems,
      pane('Puzzle', this.puzzle, () => extensionOf(this.puzzle.text)),
    ];
    this.element = element(
      'div',
      { class: 'draft-view' },
      element('div', { class: 'sources' }, ...panes),
      this.preview.element,
    );
    signal.addEventListener('abort', () => {
      clearTimeout(this.timer);
      for (const editor of [this.model, this.puzzle]) editor.destroy();
    });
  }

  get draft(): Draft {
    return { name: this.name, model: this.model.text, puzzle: this.puzzle.text };
  }

  /** With no model, the puzzle has to name its kind. */
  get sources(): { model: Source | null; puzzle: Source } {
    const { name, model, puzzle } = this.draft;
    return {
      model: model.trim() ? { name: fileName(name, '.eprime'), text: model } : null,
      puzzle: { name: PUZZLE, text: puzzle },
    };
  }

  open({ name, model, puzzle }: Draft): void {
    this.name = name;
    this.model.open(model);
    this.puzzle.open(puzzle);
    this.report([]);
    this.preview.clear();
    this.refresh(0);
  }

  /** The model's file is named for the draft, so its faults have to be found again. */
  rename(name: string): void {
    this.name = name;
    this.refresh(PAUSE);
  }

  /** The same draft, changed elsewhere. */
  update({ name, model, puzzle }: Draft): void {
    this.name = name;
    this.model.update(model);
    this.puzzle.update(puzzle);
    this.refresh(0);
  }

  private refresh(delay: number): void {
    clearTimeout(this.timer);
    this.preview.interrupt();
    this.timer = setTimeout(() => {
      const { model, puzzle } = this.sources;
      const given = /^[ \t]*[^$\s]|\$#/m.test(puzzle.text) ? puzzle : undefined;
      if (model || given) return this.preview.refresh({ model, puzzle: given, limits: this.limits });
      this.report([]);
      return this.preview.clear('The board and the steps appear here as you write.');
    }, delay);
  }

  private report(diagnostics: readonly Diagnostic[]): void {
    const modelName = this.sources.model?.name;
    const editorOf = ({ file }: Diagnostic): Editor | undefined =>
      file === PUZZLE ? this.puzzle : file && file === modelName ? this.model : undefined;
    for (const editor of [this.model, this.puzzle])
      editor.underline(diagnostics.filter((each) => editorOf(each) === editor));
    const items = diagnostics.map((diagnostic) => {
      const { severity, line, column } = diagnostic;
      const editor = editorOf(diagnostic);
      const place = `${editor === this.puzzle ? 'puzzle' : 'model'}, line ${line}`;
      const link = editor && button(place, () => editor.jump(line, column), 'link');
      return element(
        'li',
        { class: severity },
        element('b', {}, `${severity} `),
        withCode(wordsOf(diagnostic)),
        ' ',
        link,
      );
    });
    fill(this.problems, ...items).tabIndex = items.length ? 0 : -1;
  }
}

function extensionOf(puzzle: string): string {
  return /^\s*\{/.test(puzzle) ? '.json' : /^\s*(letting|language)\s/m.test(puzzle) ? '.param' : '.txt';
}
