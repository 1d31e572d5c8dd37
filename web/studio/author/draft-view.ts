// The two editors, their problems and the preview. It knows nothing of where the texts are kept.
import type { Source } from '../../../src/browser/studio.js';
import type { Diagnostic, Limits } from '../../../src/index.js';
import { download } from '../../viewer/steps.js';
import { button, element, fileName, fill } from '../dom.js';
import { wordsOf } from '../messages.js';
import type { Draft } from '../saved/formats.js';
import { withCode } from '../code.js';
import { Editor } from './editor.js';
import { textAt } from './includes.js';
import { essence } from './language.js';
import { ModelPane } from './model-pane.js';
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
  /** The model that `serve` read, while that is what is shown. */
  served?: Source;
  private files: Draft['files'];
  private readonly model: Editor;
  private readonly modelPane: ModelPane;
  private readonly puzzle: Editor;
  private readonly problems = element('ul', { class: 'problems', 'aria-label': 'Problems' });
  private timer?: ReturnType<typeof setTimeout>;

  constructor(signal: AbortSignal, onEdit: () => void) {
    const edited = (): void => {
      onEdit();
      this.refresh(PAUSE);
    };
    const source = (): Source => this.source;
    this.model = new Editor(
      'Model',
      'An Essence Prime model. Type $# to see the annotations.',
      essence(source, false),
      edited,
    );
    this.puzzle = new Editor('Puzzle', 'Its parameters, or a puzzle in any format.', essence(source, true), edited);
    this.preview = new Preview(signal, {
      onDiagnostics: (diagnostics) => this.report(diagnostics),
      onRule: (rule) => this.modelPane.jump(rule),
    });
    const saver = (part: 'model' | 'puzzle', extension: () => string): HTMLElement => {
      const save = (): void => download(fileName(this.name, extension()), 'text/plain', this[part].text);
      return Object.assign(button('Download', save, 'link'), { ariaLabel: `Download the ${part}` });
    };
    const saveModel = saver('model', () => '.eprime');
    const savePuzzle = saver('puzzle', () => extensionOf(this.puzzle.text));
    this.modelPane = new ModelPane(this.model, source, saveModel);
    const heading = element('div', { class: 'heading' }, element('h2', {}, 'Puzzle'), savePuzzle);
    const puzzlePane = element('div', { class: 'pane puzzle' }, heading, this.puzzle.element);
    this.element = element(
      'div',
      { class: 'draft-view' },
      element('div', { class: 'sources' }, this.modelPane.element, this.problems, puzzlePane),
      this.preview.element,
    );
    signal.addEventListener('abort', () => {
      clearTimeout(this.timer);
      this.modelPane.destroy();
      this.puzzle.destroy();
    });
  }

  get draft(): Draft {
    return {
      name: this.name,
      model: this.model.text,
      puzzle: this.puzzle.text,
      ...(this.files && { files: this.files }),
    };
  }

  /** With no model, the puzzle has to name its kind. */
  get sources(): { model: Source | null; puzzle: Source } {
    const { source } = this;
    return { model: source.text.trim() ? source : null, puzzle: { name: PUZZLE, text: this.puzzle.text } };
  }

  private get source(): Source {
    return {
      name: fileName(this.name, '.eprime'),
      ...(this.files && { files: this.files }),
      ...this.served,
      text: this.model.text,
    };
  }

  open({ name, model, puzzle, files }: Draft): void {
    [this.name, this.files] = [name, files];
    this.model.open(model);
    this.puzzle.open(puzzle);
    this.modelPane.show();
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
  update({ name, model, puzzle, files }: Draft): void {
    [this.name, this.files] = [name, files];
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
    this.modelPane.report(diagnostics);
    this.puzzle.underline(diagnostics.filter(({ file }) => file === PUZZLE));
    const items = diagnostics.map((diagnostic) => {
      const { severity, file, line, column } = diagnostic;
      const place = `${file === PUZZLE ? 'puzzle' : file === this.source.name ? 'model' : file}, line ${line}`;
      const jump = (): void => (file === PUZZLE ? this.puzzle.jump(line, column) : this.modelPane.jump(diagnostic));
      const isShown = file === PUZZLE || file === this.source.name || textAt(file ?? '', this.source) !== undefined;
      const link = isShown && button(place, jump, 'link');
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
