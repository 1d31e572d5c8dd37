// The model's editor, and in its place any file that the model includes, which can only be read.
import { EditorState } from '@codemirror/state';
import type { Source } from '../../../src/browser/studio.js';
import type { Diagnostic } from '../../../src/index.js';
import { element, fill } from '../dom.js';
import { Editor } from './editor.js';
import { includedBy, textAt } from './includes.js';
import { colouring } from './language.js';

export class ModelPane {
  readonly element: HTMLElement;
  private readonly included = new Editor('Included file', '', [colouring, EditorState.readOnly.of(true)], () => {});
  private readonly picker = element('select', { 'aria-label': 'File' });
  private readonly note = element('small', {}, 'Read-only');
  /** The included file that is shown. Empty for the model itself. */
  private shown = '';
  private diagnostics: readonly Diagnostic[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly model: () => Source,
    private readonly save: HTMLElement,
  ) {
    const heading = element('div', { class: 'heading' }, element('h2', {}, 'Model'), this.picker, this.note, save);
    this.element = element('div', { class: 'pane model' }, heading, editor.element, this.included.element);
    this.picker.addEventListener('change', () => this.show(this.picker.value));
  }

  /** With no file, or one that is gone, the model itself. */
  show(file = ''): void {
    const model = this.model();
    const text = textAt(file, model);
    if (text !== undefined) this.included[file === this.shown ? 'update' : 'open'](text);
    this.shown = text === undefined ? '' : file;
    this.included.underline(this.diagnostics.filter((each) => each.file === this.shown));
    this.editor.element.hidden = this.save.hidden = this.shown !== '';
    this.included.element.hidden = this.note.hidden = !this.shown;

    const paths = [...new Set(['', ...includedBy(model).keys(), this.shown])];
    fill(this.picker, ...paths.map((path) => new Option(path || model.name, path))).value = this.shown;
    this.picker.hidden = paths.length === 1;
  }

  /** The texts have been checked, and any of them may have changed. */
  report(diagnostics: readonly Diagnostic[]): void {
    this.diagnostics = diagnostics;
    this.editor.underline(diagnostics.filter(({ file }) => file === this.model().name));
    this.show(this.shown);
  }

  jump({ file, line, column }: Pick<Diagnostic, 'file' | 'line' | 'column'>): void {
    this.show(file);
    // The last explanation that worked may cite a file that is gone.
    if (this.shown) this.included.jump(line, column);
    else if (!file || file === this.model().name) this.editor.jump(line, column);
  }

  destroy(): void {
    for (const editor of [this.editor, this.included]) editor.destroy();
  }
}
