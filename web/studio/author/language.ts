// Essence Prime for CodeMirror, from the engine's own lexer and tables.
import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import {
  annotationKinds,
  builtins,
  keywords,
  library,
  roleNames,
  softKeywords,
  tokenise,
  type Token,
} from '../../../src/browser/editor.js';
import type { Source } from '../../../src/browser/studio.js';
import { includedBy } from './includes.js';

/** No token runs over a line, so the state covers only the current line. */
interface LineState {
  tokens: Token[];
  next: number;
  place: 'code' | 'annotation' | 'text';
}

function annotationToken(stream: StringStream, state: LineState): string | null {
  if (state.place === 'text') {
    if (stream.match(/^\{\{.*?\}\}|^\{[^}]*\}/)) return 'propertyName';
    if (stream.eat('"')) state.place = 'annotation';
    else if (!stream.match(/^(\\.|[^"{\\])+/)) stream.next();
    return 'string';
  }
  if (stream.match(/^\$.*/)) return 'comment';
  if (stream.match(/^-?\d+\b/)) return 'number';
  if (!stream.eat('"')) return (stream.match(/^[^\s"]+|^\s+/), null);
  state.place = 'text';
  return 'string';
}

function token(stream: StringStream, state: LineState): string | null {
  if (stream.sol()) Object.assign(state, { tokens: tokenise(stream.string), next: 0, place: 'code' });
  if (state.place !== 'code') return annotationToken(stream, state);
  const { kind, text, start, end } = state.tokens[state.next];
  if (kind === 'end') return (stream.skipToEnd(), null);
  if (stream.pos < start) return ((stream.pos = start), null);
  state.next++;
  if (kind === 'annotation') {
    state.place = 'annotation';
    stream.match(/^\$#\w*/);
    return 'meta';
  }
  stream.pos = end;
  const isCalled = state.tokens[state.next].text === '(';
  if (kind === 'name') return softKeywords.has(text) ? 'keyword' : isCalled ? 'propertyName' : null;
  return kind === 'symbol' || kind === 'invalid' ? null : kind;
}

const language = StreamLanguage.define<LineState>({
  startState: () => ({ tokens: [], next: 0, place: 'code' }),
  copyState: (state) => ({ ...state }),
  token,
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--pen)', fontWeight: '600' },
  { tag: tags.meta, color: 'var(--supposed)', fontWeight: '700' },
  { tag: tags.string, color: 'var(--placed)' },
  { tag: tags.propertyName, color: 'var(--supposed)' },
  { tag: tags.number, color: 'var(--crossed)' },
  { tag: tags.comment, color: 'var(--soft)', fontStyle: 'italic' },
]);

const annotations: Completion[] = Object.entries(annotationKinds).map(([kind, { form, meaning }]) => ({
  label: `$#${kind}`,
  apply: `$#${kind} `,
  detail: form.slice(kind.length + 3),
  info: meaning,
}));

const words: Completion[] = [
  ...[...keywords, ...softKeywords].map((label) => ({ label, boost: -1 })),
  ...['such that', 'matrix indexed by', 'be domain', 'letting default'].map((label) => ({ label })),
  ...[...builtins].map(([label, { form, meaning }]) => ({ label, detail: form, info: meaning })),
];

/** Each library file is described by the comment that opens it. */
const libraryNames: Completion[] = [...library].map(([file, text]) => ({
  label: file.replace(/\.eprime$/, ''),
  info: /^(\$(?!#).*\n)*/.exec(text)![0].replace(/^\$ ?/gm, ''),
}));

/** The names that a text declares. It is read by tokens, as a model that is being typed seldom parses. */
export function declaredNames(text: string): Completion[] {
  const names = new Map<string, Completion>();
  let declaring: string | undefined;
  for (const { kind, text: word, end } of tokenise(text)) {
    if (kind === 'keyword') declaring = /^(given|letting|find)$/.test(word) ? word : undefined;
    else if (declaring && kind === 'name' && !softKeywords.has(word)) {
      const parameters = /^\([^()\n]*\)/.exec(text.slice(end))?.[0];
      names.set(word, { label: word, detail: parameters ? word + parameters : declaring, boost: 1 });
    } else if (word !== ',' && word !== 'default') declaring = undefined;
  }
  return [...names.values()];
}

/** A name that the model declares hides an included file's default. */
function namesOf(model: Source): Completion[] {
  const names = [...includedBy(model).values(), model.text].flatMap(declaredNames);
  return [...new Map(names.map((name) => [name.label, name])).values()];
}

/** The library's files. The quotation is closed, unless it is already. */
function completeInclude({ state, pos }: CompletionContext, typed: string): CompletionResult {
  const isClosed = state.sliceDoc(pos, state.doc.lineAt(pos).to).includes('"');
  const options = libraryNames.map((name) => ({ ...name, apply: isClosed ? name.label : `${name.label}"` }));
  return { from: pos - typed.length, options };
}

/** Whether a name is used elsewhere than where it is being typed, as a quantifier's is. */
function isUsedTwice(model: string, name: string): boolean {
  return tokenise(model).filter(({ kind, text }) => kind === 'name' && text === name).length > 1;
}

function complete(context: CompletionContext, model: Source, isPuzzle: boolean): CompletionResult | null {
  const line = context.state.doc.lineAt(context.pos);
  const before = line.text.slice(0, context.pos - line.from);
  const opening = /^[^$]*(\$#\w*)$/.exec(before);
  if (opening) return { from: context.pos - opening[1].length, options: annotations, validFor: /^\$#\w*$/ };
  const included = /^[^$]*\binclude\s*"([^"]*)$/.exec(before);
  if (included) return isPuzzle ? null : completeInclude(context, included[1]);
  const word = context.matchBefore(/[\p{L}_][\p{L}\p{N}_]*/u);
  if (!word && !context.explicit) return null;
  const comment = /\$.*/.exec(before)?.[0];
  const isQuoted = /^([^"]*"[^"]*")*[^"]*"[^"]*$/.test(before);
  // Prose has no names to complete, but a template's braces have.
  if ((comment && comment[1] !== '#') || ((isQuoted || comment?.includes('"')) && !/\{[^}]*$/.test(before)))
    return null;
  let options = namesOf(model);
  if (comment && /^\$#SHOW\s+\S+\s+\w*$/.test(comment)) options = roleNames.map((label) => ({ label }));
  else if (isPuzzle)
    options = [...options.filter(({ detail }) => detail === 'given'), { label: 'letting' }, { label: 'be' }];
  else if (!comment) options.push(...words);
  const isWhole = (text: string): boolean =>
    options.some(({ label }) => label === text) || (!isPuzzle && !comment && isUsedTwice(model.text, text));
  if (!context.explicit && isWhole(word!.text)) return null;
  return { from: word?.from ?? context.pos, options };
}

export const colouring: Extension = [language, syntaxHighlighting(colours)];

/** `model` gives the model whose names are completed. */
export function essence(model: () => Source, isPuzzle: boolean): Extension {
  const autocomplete = (context: CompletionContext): CompletionResult | null => complete(context, model(), isPuzzle);
  return [colouring, language.data.of({ autocomplete })];
}
