// The `$#` comments of a model or parameter file, split into words. Each consumer interprets its own kinds.
import type { Source, Span, Warn } from '../base/error.js';
import { didYouMean } from '../base/spelling.js';
import { groups } from './groups.js';
import { straighten } from './typography.js';

/** Each kind, with its form and meaning for an editor to show. */
export const annotationKinds = {
  VAR: { form: '$#VAR name', meaning: 'What a solver fills in.' },
  CON: { form: '$#CON name "text"', meaning: 'Booleans that each switch one rule on, and the rule in English.' },
  AUX: { form: '$#AUX name', meaning: 'A variable needed only to state the rules.' },
  DESC: { form: '$#DESC "text"', meaning: 'The rules of the puzzle as a whole.' },
  REVEAL: { form: '$#REVEAL source target', meaning: 'Deducing source[i] = v makes target[i, v] true.' },
  DEFAULT: { form: '$#DEFAULT name value', meaning: 'The value of a given that the puzzle leaves out.' },
  KIND: { form: '$#KIND words', meaning: 'The kind of puzzle.' },
  GROUP: { form: '$#GROUP family', meaning: `The kind's family: ${groups.join(', ')}.` },
  ALIAS: { form: '$#ALIAS "name" …', meaning: 'Other names for the kind.' },
  PUZZLE: { form: '$#PUZZLE name', meaning: 'The title of the puzzle.' },
  INFO: { form: '$#INFO text', meaning: 'A note for the reader.' },
  FAMILY: { form: '$#FAMILY group "label" con …', meaning: "demystify-rs's grouping; it changes nothing." },
  SHOW: { form: '$#SHOW name role', meaning: 'Draws a variable or parameter on the board.' },
  DEC: { form: '$#DEC word …', meaning: 'Decorates the board.' },
  CELL: { form: '$#CELL name "text"', meaning: 'Names the cells of a variable.' },
  VALUE: { form: '$#VALUE name value "text" …', meaning: 'Names the values of a variable.' },
  FACT: { form: '$#FACT name …', meaning: 'Words a fact about a variable as a whole clause.' },
  WEIGHT: { form: '$#WEIGHT con number', meaning: 'How hard a rule is to use.' },
  UNIQUE: { form: '$#UNIQUE con', meaning: 'Rules that hold only if the puzzle has one solution.' },
  TECHNIQUE: { form: '$#TECHNIQUE "name" con … "lesson"', meaning: 'Names a pattern of rules.' },
  GRADE: { form: '$#GRADE "name" size times', meaning: 'Names a level of difficulty.' },
  CLUE: { form: '$#CLUE name[r, c] = value else blank', meaning: 'How a given’s clues follow from a solution.' },
  NEW: { form: '$#NEW name = value', meaning: 'The size or layout of a new puzzle.' },
  PICTURE: { form: '$#PICTURE …', meaning: 'Defines a picture for the board.' },
} as const;

export type AnnotationKind = keyof typeof annotationKinds;

export interface Word {
  /** Without its quotes. `\"` is a quote, and `\\` a backslash. */
  text: string;
  quoted: boolean;
  /** Of the text inside the quotes. */
  span: Span;
  /** Of a text that runs on over several lines: the piece on each. */
  pieces?: readonly Word[];
}

export interface Annotation {
  kind: AnnotationKind;
  /** Those after the kind. An unquoted `$` starts a comment. */
  words: readonly Word[];
  /** All that follows the kind, as written but trimmed, and on one line. */
  rest: string;
  span: Span;
}

/** These end in one text, which runs to the last quote of the line, so that a template may hold quotes. */
const endsInText: ReadonlySet<string> = new Set(['CON', 'DESC', 'CELL']);

const doubleQuote = /["“”„‟]/;
const RUNS_ON = /^\$#[ \t]+["“”„‟]/;
const ONE_BREAK = /^[ \t]*(\r\n?|\n)[ \t]*$/;
const space = /[\s\u200b]/;

export function readAnnotations(source: Source, warn: Warn): Annotation[] {
  const annotations: Annotation[] = [];
  // The first `$` of a line starts its comment, so `$ $#CON` is commented out.
  for (const comment of source.text.matchAll(/\$(#[A-Za-z]\w*)?[^\r\n]*/g)) {
    const start = comment.index;
    const end = start + comment[0].trimEnd().length;
    if (!comment[1]) {
      const last = annotations.at(-1);
      if (last && RUNS_ON.test(comment[0]) && ONE_BREAK.test(source.text.slice(last.span.end, start))) {
        annotations[annotations.length - 1] = runOn(last, { source, start: start + 2, end }, warn);
        continue;
      }
      const [spaced, meant] = /^\$# +([A-Z]+)\b/.exec(comment[0]) ?? ['', ''];
      const message = `this is only a comment; for an annotation, write '$#${meant}' with no space`;
      if (isKind(meant)) warn(message, { source, start, end: start + spaced.length });
      continue;
    }
    const kind = comment[1].slice(1);
    const afterKind = start + kind.length + 2;
    if (!isKind(kind)) {
      const known = Object.keys(annotationKinds).map((name) => `$#${name}`);
      const guess = didYouMean(`$#${kind}`, known, Infinity);
      warn(`unknown annotation '$#${kind}' is ignored${guess}`, { source, start, end: afterKind });
      continue;
    }
    const words = readWords({ source, start: afterKind, end }, endsInText.has(kind), warn);
    if (kind === 'GROUP' && (words.length !== 1 || !groups.some((group) => group === words[0].text))) {
      warn(`$#GROUP takes one of ${groups.join(', ')}`, words[0]?.span ?? { source, start, end });
    }
    annotations.push({
      kind,
      words: kind === 'CON' || kind === 'CELL' ? nameAndText(words, warn) : words,
      rest: source.text.slice(afterKind, end).trim(),
      span: { source, start, end },
    });
  }
  return annotations;
}

/** Adds a line that starts with a quoted text. If the annotation ended in one, the two are joined. */
function runOn({ kind, words, rest, span }: Annotation, line: Span, warn: Warn): Annotation {
  const [first, ...others] = readWords(line, endsInText.has(kind), warn);
  const more = line.source.text.slice(line.start, line.end).trim();
  const whole = { ...span, end: line.end };
  const last = words.at(-1);
  if (!last?.quoted) return { kind, words: [...words, first, ...others], rest: `${rest} ${more}`.trim(), span: whole };
  const joined = { ...last, text: last.text + first.text, pieces: [...(last.pieces ?? [last]), first] };
  return {
    kind,
    words: [...words.slice(0, -1), joined, ...others],
    rest: rest.replace(/["“”„‟]$/, '') + more.slice(1),
    span: whole,
  };
}

function isKind(word: string): word is AnnotationKind {
  return Object.hasOwn(annotationKinds, word);
}

function readWords({ source, start, end }: Span, greedy: boolean, warn: Warn): Word[] {
  const { text } = source;
  const words: Word[] = [];
  for (let at = start; at < end;) {
    if (space.test(text[at])) {
      at++;
    } else if (text[at] === '$') {
      break;
    } else if (doubleQuote.test(text[at])) {
      const close = closingQuote(text, at, end, greedy);
      if (close === end) warn('this quote is never closed', { source, start: at, end: at + 1 });
      words.push(quotedWord({ source, start: at + 1, end: close }));
      at = close + 1;
    } else {
      const from = at;
      while (at < end && !space.test(text[at]) && !doubleQuote.test(text[at])) at++;
      words.push({ text: straighten(text.slice(from, at)), quoted: false, span: { source, start: from, end: at } });
    }
  }
  return words;
}

/** `span` is of what stands inside the quotes. */
export function quotedWord(span: Span): Word {
  const inside = span.source.text.slice(span.start, span.end).replace(/\\(["\\])/g, '$1');
  return { text: straightenCode(inside), quoted: true, span };
}

/** A text whose quotes were left off, or are single, would otherwise be cut to its first word. */
function nameAndText(words: Word[], warn: Warn): Word[] {
  if (words.length < 3 || words[1].quoted) return words;
  const [name, first, last] = [words[0], words[1], words.at(-1)!];
  if (words.length === 3 && last.quoted) {
    warn(`'${first.text}' is ignored: this annotation takes one name, then one text`, first.span);
    return [name, last];
  }
  const { source, start } = first.span;
  const end = last.span.end + Number(last.quoted);
  warn('put this text in double quotes', { source, start, end });
  const inset = Number(first.text.startsWith("'") && last.text.endsWith("'"));
  const span = { source, start: start + inset, end: end - inset };
  return [name, { text: straightenCode(source.text.slice(span.start, span.end)), quoted: true, span }];
}

/** The offset of the quote that closes the one at `open`, or `end` if none does. */
function closingQuote(text: string, open: number, end: number, greedy: boolean): number {
  let curly = end;
  let close = end;
  let braces = 0;
  for (let at = open + 1; at < end; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === '{') braces++;
    else if (character === '}') braces = Math.max(0, braces - 1);
    else if (doubleQuote.test(character)) {
      // Curly quotes inside straight ones are prose, unless nothing else closes the text.
      if (text[open] === '"' && character !== '"') curly = at;
      else if (braces === 0 && (!greedy || /^\s+\$\s/.test(text.slice(at + 1, Math.min(end, at + 80))))) return at;
      else close = at;
    }
  }
  return close < end ? close : curly;
}

/** Inside braces a text is code; outside them it is prose, and keeps its typography. */
function straightenCode(text: string): string {
  return text.replace(/[\u00a0\u2007\u202f]/g, ' ').replace(/\{[^{}]*\}/g, straighten);
}
