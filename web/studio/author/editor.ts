// One CodeMirror editor.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintKeymap, setDiagnostics } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { Annotation, EditorState, type Extension } from '@codemirror/state';
import { drawSelection, EditorView, highlightActiveLine, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Diagnostic } from '../../../src/index.js';
import { element } from '../dom.js';
import { wordsOf } from '../messages.js';
import { withCode } from '../code.js';
import { typing } from './typing.js';

/** Marks a change that the user did not type. */
const outside = Annotation.define<true>();

const popup = { background: 'var(--paper)', color: 'var(--ink)', border: '1px solid var(--line)' };

const theme = EditorView.theme({
  '&': { height: '100%', color: 'var(--ink)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.5' },
  '.cm-gutters': { background: 'var(--paper)', color: 'var(--soft)', borderColor: 'var(--hairline)' },
  '.cm-cursor': { borderColor: 'var(--ink)' },
  '.cm-placeholder': { color: 'var(--soft)' },
  '.cm-activeLine': { background: 'none' },
  '&.cm-focused .cm-activeLine': { background: 'var(--scope)' },
  '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': {
    background: 'var(--selected)',
  },
  '.cm-tooltip': { ...popup, maxWidth: 'min(32rem, 90vw)', fontFamily: 'var(--sans)' },
  '.cm-tooltip-autocomplete > ul > li[aria-selected]': { background: 'var(--pen)', color: 'var(--paper)' },
  '.cm-panels, .cm-textfield, .cm-button': popup,
});

export class Editor {
  readonly element = element('div', { class: 'editor' });
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(label: string, hint: string, language: Extension, onEdit: () => void) {
    const keys = [...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap];
    this.extensions = [
      [language, theme, placeholder(hint), keymap.of(keys), EditorView.lineWrapping],
      [lineNumbers(), history(), drawSelection(), highlightActiveLine(), bracketMatching(), search()],
      typing(),
      EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
      EditorView.updateListener.of(({ transactions }) => {
        if (transactions.some((each) => each.docChanged && !each.annotation(outside))) onEdit();
      }),
    ];
    // In a shadow root CodeMirror adopts its style sheets, so the page's policy need not allow inline ones.
    const root = this.element.attachShadow({ mode: 'open' });
    this.view = new EditorView({ root, parent: root, extensions: this.extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Another document, with a history of its own. */
  open(doc: string): void {
    this.view.setState(EditorState.create({ doc, extensions: this.extensions }));
  }

  /** A new text of the same document. Only what differs is replaced, so the cursor and the scroll stay. */
  update(written: string): void {
    const [old, text] = [this.text, written.replace(/\r\n?/g, '\n')];
    const most = Math.min(old.length, text.length);
    let [from, tail] = [0, 0];
    while (from < most && old[from] === text[from]) from++;
    while (tail < most - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const changes = { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
    this.view.dispatch({ changes, annotations: outside.of(true) });
  }

  underline(diagnostics: readonly Diagnostic[]): void {
    const marks = diagnostics.map((diagnostic) => {
      const from = this.offset(diagnostic.line, diagnostic.column);
      const to = Math.min(from + (diagnostic.length ?? 1), this.view.state.doc.length);
      const message = wordsOf(diagnostic);
      return { from, to, severity: diagnostic.severity, message, renderMessage: () => withCode(message) };
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  jump(line?: number, column?: number): void {
    const anchor = this.offset(line, column);
    this.view.focus();
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
  }

  destroy(): void {
    this.view.destroy();
  }

  private offset(line = 1, column = 1): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    return Math.min(from + column - 1, to);
  }
}
