// A model's `$#CELL`, `$#VALUE` and `$#FACT` lines, to the words that a trace stores for each variable.
import type { Value } from '../base/data.js';
import type { Warn } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { didYouMean } from '../base/spelling.js';
import type { Annotation, Word } from '../essence/annotations.js';
import { compileTemplate } from '../essence/template/template.js';
import type { Axis, Instance, Variable } from '../ground/instance.js';
import type { Phrasing, TraceVariable } from '../trace/trace.js';
import { subscripted } from '../trace/variables.js';

export interface Vocabulary {
  variables: TraceVariable[];
  /** Each `$#AUX` that has a `$#CELL`. */
  auxiliaries: TraceVariable[];
}

const forms = {
  CELL: '$#CELL grid "r{I(1)}c{I(2)}"',
  VALUE: '$#VALUE grid 0 "grass" 1 "a tent"',
  FACT: '$#FACT house "{cell} lives in {value}" "{cell} does not live in {value}"',
};

export function readVocabulary(
  annotations: readonly Annotation[],
  instance: Instance,
  limits: Limits,
  warn: Warn,
): Vocabulary {
  const finds = instance.variables.filter(({ role }) => role === 'var' || role === 'aux');
  const lines = annotations.filter(({ kind, words, span }) => {
    if (kind !== 'CELL' && kind !== 'VALUE' && kind !== 'FACT') return false;
    const [name] = words;
    if (words.length < 2) {
      warn(`this $#${kind} is ignored: write it like ${forms[kind]}`, span);
    } else if (!finds.some((find) => find.name === name.text)) {
      const guess = didYouMean(
        name.text,
        finds.map((find) => find.name),
      );
      warn(`this $#${kind} is ignored: there is no $#VAR or $#AUX '${name.text}'${guess}`, name.span);
    } else return true;
    return false;
  });
  const about = (variable: Variable, kind: string): Annotation[] =>
    lines.filter((line) => line.kind === kind && line.words[0].text === variable.name);
  const grids = finds.filter(({ role, indices }) => role === 'var' && indices.length === 2);

  function describe(variable: Variable): TraceVariable {
    const indices = variable.indices.map(labels);
    const all = indices.reduce<Value[][]>(
      (heads, axis) => heads.flatMap((head) => axis.map((i) => [...head, i])),
      [[]],
    );
    const template = about(variable, 'CELL').at(-1)?.words[1];
    const fill = template && compileTemplate(template, limits).bind(instance.constants, () => all, warn);
    const isGrid = grids.length === 1 && grids[0] === variable && indices.flat().every((i) => /^\d+$/.test(String(i)));
    const cellNames = all.map(
      (index) => fill?.(index) ?? (isGrid ? `r${index[0]}c${index[1]}` : subscripted(variable.name, index)),
    );
    const described: TraceVariable = { name: variable.name, indices, domain: labels(variable.domain), cellNames };
    if (described.domain.some((value) => typeof value === 'string' && value.includes('_'))) {
      described.valueNames = described.domain.map((value) => String(value).replaceAll('_', ' '));
    }
    for (const line of about(variable, 'VALUE')) {
      const [, text, ...more] = line.words;
      if (text.quoted && more.length === 0 && text.text.includes('{')) {
        const values = described.domain.map((value) => [value]);
        const name = compileTemplate(text, limits).bind(instance.constants, () => values, warn);
        described.valueNames = values.map((index) => name(index) ?? String(index[0]));
      } else nameValues(described, line, warn);
    }
    for (const line of about(variable, 'FACT')) addPhrasing(described, line, warn);
    return described;
  }

  return {
    variables: finds.filter(({ role }) => role === 'var').map(describe),
    auxiliaries: finds.filter((find) => find.role === 'aux' && about(find, 'CELL').length).map(describe),
  };
}

/** The values of an axis, as users see them. */
export function labels(axis: Axis): Value[] {
  return axis.labels ? [...axis.labels] : axis.values.map((value) => (axis.type === 'bool' ? value === 1 : value));
}

/** A number that is no value gets no warning, as a domain may differ from one puzzle to the next. */
function placeOf({ name, domain }: TraceVariable, word: Word, warn: Warn): number {
  const place = domain.findIndex((value) => String(value) === word.text || String(Number(value)) === word.text);
  if (place < 0 && !(typeof domain[0] === 'number' && /^-?\d+$/.test(word.text))) {
    warn(`'${name}' has no value ${word.text}${didYouMean(word.text, domain.map(String))}`, word.span);
  }
  return place;
}

function nameValues(variable: TraceVariable, { words }: Annotation, warn: Warn): void {
  for (let at = 1; at < words.length; at += 2) {
    if (!words[at + 1]?.text.trim()) {
      warn(`this value has no name: write it like ${forms.VALUE}`, words[at].span);
      continue;
    }
    const place = placeOf(variable, words[at], warn);
    if (place >= 0) (variable.valueNames ??= variable.domain.map(String))[place] = words[at + 1].text;
  }
}

function addPhrasing(variable: TraceVariable, { words, span }: Annotation, warn: Warn): void {
  const forValue = !words[1].quoted;
  const texts = words.slice(forValue ? 2 : 1);
  if (texts.length < 1 || texts.length > 2 || texts.some(({ quoted, text }) => !quoted || !text.trim())) {
    return warn(`this $#FACT is ignored: write it like ${forms.FACT}`, span);
  }
  for (const { text, span } of texts) {
    const unknown = text.match(/\{(?!cell\}|value\})[^{}|]*\}/);
    if (unknown) return warn(`this $#FACT is ignored: ${unknown[0]} is not {cell}, {value} or {one|many}`, span);
  }
  const phrasing: Phrasing = { holds: texts[0].text };
  if (texts[1]) phrasing.fails = texts[1].text;
  if (forValue) {
    const place = placeOf(variable, words[1], warn);
    if (place < 0) return;
    phrasing.value = variable.domain[place];
  }
  (variable.phrasings ??= []).push(phrasing);
}
