// How keys and text input change a document. Nothing here alters what the user did not ask to have altered.
import {
  acceptCompletion,
  autocompletion,
  completionStatus,
  selectedCompletionIndex,
  setSelectedCompletion,
  startCompletion,
} from '@codemirror/autocomplete';
import { Prec, type Extension, type Line, type StateCommand } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';

/** A `$` that starts a line's comment, with one space after it. `$#` starts an annotation, which is code. */
const COMMENT = /^(\s*)(\$(?!#) ?)/;

/** Comments the selected lines out, or back in if they are all comments. */
export const toggleComment: StateCommand = ({ state, dispatch }) => {
  const { from, to, empty } = state.selection.main;
  const selected: Line[] = [];
  // A selection that ends at the start of a line has none of that line.
  const last = state.doc.lineAt(empty ? to : to - 1).number;
  for (let number = state.doc.lineAt(from).number; number <= last; number++) selected.push(state.doc.line(number));
  const lines = selected.filter(({ text }) => text.trim() || selected.length === 1);
  const indent = lines.reduce((least, { text }) => Math.min(least, text.length - text.trimStart().length), Infinity);
  const areComments = lines.every(({ text }) => COMMENT.test(text));
  const changes = state.changes(
    lines.map((line) => {
      if (!areComments) return { from: line.from + indent, insert: '$ ' };
      const [all, space] = COMMENT.exec(line.text)!;
      return { from: line.from + space.length, to: line.from + all.length };
    }),
  );
  dispatch(state.update({ changes, selection: state.selection.map(changes, 1), userEvent: 'input' }));
  return true;
};

/** Enter accepts only a completion that was asked for, or reached with the arrows. Otherwise it starts a line. */
function completion(): Extension {
  let isAsked = false;
  const selectFirst = (view: EditorView): void => {
    if (completionStatus(view.state) === 'active' && selectedCompletionIndex(view.state) === null)
      view.dispatch({ effects: setSelectedCompletion(0) });
  };
  const keys = [
    { key: 'Ctrl-Space', run: (view: EditorView) => (isAsked = startCompletion(view)) },
    { key: 'Tab', run: (view: EditorView) => (selectFirst(view), acceptCompletion(view)) },
  ];
  return [
    Prec.highest(keymap.of(keys)),
    autocompletion({ icons: false, selectOnOpen: false }),
    EditorView.updateListener.of(({ view }) => {
      if (!isAsked || completionStatus(view.state) === 'pending') return;
      isAsked = false;
      selectFirst(view);
    }),
  ];
}

/** Dictation and text expanders insert several lines at once. CodeMirror misreads what the browser makes of those. */
const wholeInsertions = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable }, view) {
    if (inputType !== 'insertText' || !cancelable || !data || !/[\r\n]/.test(data)) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.paste', scrollIntoView: true });
    return true;
  },
});

export function typing(): Extension {
  return [completion(), wholeInsertions, Prec.high(keymap.of([{ key: 'Mod-/', run: toggleComment }]))];
}
