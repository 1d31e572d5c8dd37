// Fills a model's named texts into the annotations that are not templates, so that a shared file can use its nouns.
import type { Warn } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import type { Annotation, AnnotationKind, Word } from './annotations.js';
import { withNamed, type NamedText } from './template/named.js';
import { compileTemplate } from './template/template.js';

const inProse: ReadonlySet<AnnotationKind> = new Set(['DESC', 'TECHNIQUE', 'VALUE', 'FACT']);

/** Anything in braces, but for what `$#FACT` fills in itself. */
const FIELD = /\{(?!cell\}|value\})[^{}|]*\}/g;

export function fillNouns(
  annotations: readonly Annotation[],
  texts: ReadonlyMap<string, NamedText>,
  limits: Limits,
  warn: Warn,
): Annotation[] {
  const constants = withNamed(new Map(), texts);
  const fill = (word: Word): Word => ({
    ...word,
    text: word.text.replace(FIELD, (text) => {
      if (!text.match(/\w+/g)?.some((name) => texts.has(name))) return text;
      return compileTemplate({ text, span: word.span }, limits).bind(constants, () => [], warn)([]) ?? text;
    }),
  });
  // A `$#VALUE` with one text and no value is a template, which is filled in for each puzzle.
  const isProse = ({ kind, words }: Annotation): boolean => inProse.has(kind) && (kind !== 'VALUE' || words.length > 2);
  return annotations.map((line) => (isProse(line) ? { ...line, words: line.words.map(fill) } : line));
}
