// The shape of a stored trace. This module loads zod, so import it lazily.
import { z } from 'zod';
import type { Cells, Json, Value } from '../base/data.js';
import { raise, type Source, type Span } from '../base/error.js';
import { boardSchema } from './board-schema.js';
import { findFault } from './coherence.js';
import { lineKinds, TRACE_FORMAT, TRACE_VERSION, type Trace } from './trace.js';
import { upgradeTrace } from './upgrade.js';
import { workingSchema } from './working-schema.js';

/** A trace nests no deeper than this, so that nothing which walks one can run out of stack. */
const DEEPEST = 100;

const whole = z.int().min(0);
const texts = z.array(z.string());
const value = z.union([z.number(), z.boolean(), z.string()]).meta({ id: 'Value' });
const values = z.array(value);
const cells: z.ZodType<Cells<Value | null>> = z
  .lazy(() => z.union([value, z.null(), z.array(cells)]))
  .meta({ id: 'Cells' });
const json: z.ZodType<Json> = z
  .lazy(() => z.union([value, z.null(), z.array(json), z.record(z.string(), json)]))
  .meta({ id: 'Json' });
const grids = z.record(z.string(), cells);

const factShape = { var: z.string(), index: values, value, holds: z.boolean() };
const fact = z.object(factShape).meta({ id: 'Fact' });
const facts = z.array(fact);
const places = z.array(whole);
const count = z
  .union([
    z.object({
      kind: z.enum(['count', 'sum']),
      needing: places,
      limiting: places,
      need: z.number(),
      room: z.number(),
      wanted: facts,
      limited: facts,
      groups: z.array(facts.min(1)).optional(),
      isMore: z.boolean().optional(),
      isExact: z.boolean().optional(),
    }),
    z.object({ kind: z.enum(['naked', 'hidden']), candidates: facts }),
  ])
  .meta({ id: 'Count' });
const numbers = z.array(z.number());
const among = z.object({ kind: z.literal('among'), facts: facts.min(1), counts: places.min(1) }).meta({ id: 'Among' });
const sum = z
  .object({
    kind: z.literal('sum'),
    cells: facts,
    weights: numbers,
    side: z.enum(['exactly', 'most']),
    total: z.number(),
  })
  .meta({ id: 'Sum' });
const parity = z.object({ kind: z.literal('parity'), facts, isOdd: z.boolean() });
const link = z
  .object({
    own: whole,
    uses: facts,
    takes: z.array(z.discriminatedUnion('kind', [among, sum])),
    finds: z.discriminatedUnion('kind', [among, sum, parity]).optional(),
    isNext: z.literal(true).optional(),
    signs: numbers.optional(),
    totals: numbers.optional(),
  })
  .meta({ id: 'Link' });
const premises = z.array(
  z.object({ ...factShape, step: whole.optional(), extra: z.literal(true).optional() }).meta({ id: 'Premise' }),
);
const rules = z.array(
  z
    .object({
      name: z.string(),
      index: values,
      text: z.string(),
      cells: z.array(whole),
      line: whole,
      file: z.string().optional(),
      assumesUnique: z.literal(true).optional(),
    })
    .meta({ id: 'Rule' }),
);
const reasoning = z.array(
  z
    .object({
      kind: z.enum(lineKinds),
      depth: whole.max(DEEPEST),
      text: z.string(),
      rules: places,
      uses: facts,
      gives: facts,
      form: z.string().optional(),
      cites: facts.optional(),
      seen: places.optional(),
      immediate: z.literal(true).optional(),
      lemmas: places.optional(),
      sought: z.object({ var: z.string(), value }).optional(),
      places: texts.optional(),
      count: count.optional(),
      moves: z
        .array(z.object({ rule: whole, found: z.int().min(1) }))
        .min(1)
        .optional(),
      link: link.optional(),
      working: workingSchema(fact).optional(),
      region: z
        .object({
          facts,
          size: whole.optional(),
          isComplete: z.literal(true).optional(),
          isFromRest: z.literal(true).optional(),
          isOfClue: z.literal(true).optional(),
        })
        .optional(),
      afterthought: z.literal(true).optional(),
      verbatim: z.object({ clause: z.string(), reasons: z.string().optional() }).optional(),
    })
    .meta({ id: 'Line' }),
);

const step = z
  .object({
    rules,
    deductions: facts,
    lowerBound: whole,
    weight: whole.optional(),
    weightBound: whole.optional(),
    technique: z.string().optional(),
    headline: z.string(),
    text: z.string(),
    premises,
    reasoning,
    count: count.optional(),
    verbatim: z.string().optional(),
  })
  .meta({ id: 'Step' });

const variable = z
  .object({
    name: z.string(),
    indices: z.array(values).max(DEEPEST),
    domain: values,
    cellNames: texts,
    valueNames: texts.optional(),
    phrasings: z
      .array(z.object({ value: value.optional(), holds: z.string(), fails: z.string().optional() }))
      .optional(),
  })
  .meta({ id: 'Variable' });

const clues = z.array(
  z
    .object({
      kind: z.enum(['parameter', 'given', 'rule']),
      name: z.string(),
      index: values,
      text: z.string(),
      cells: z.array(whole),
    })
    .meta({ id: 'NamedClue' }),
);

const traceSchema: z.ZodType<Trace> = z
  .object({
    format: z.literal(TRACE_FORMAT),
    version: z.literal(TRACE_VERSION),
    title: z.string(),
    kind: z.string().optional(),
    description: z.string().optional(),
    notes: texts.optional(),
    solutions: z.enum(['none', 'one', 'many']),
    complete: z.boolean(),
    hardest: whole,
    proved: z.boolean(),
    grade: z.string().optional(),
    score: whole.optional(),
    shortest: z.literal(true).optional(),
    model: z.object({ name: z.string(), text: z.string(), files: z.record(z.string(), z.string()).optional() }),
    parameters: z.record(z.string(), json),
    variables: z.array(variable),
    auxiliaries: z.array(variable).optional(),
    board: boardSchema,
    start: grids.optional(),
    steps: z.array(step),
    final: grids,
    mends: z.object({ clues, untried: whole, together: clues.optional() }).optional(),
    conflict: rules.optional(),
    refutation: z.object({ text: z.string(), premises, reasoning }).optional(),
    lessons: z.record(z.string(), z.string()).optional(),
  })
  .meta({
    title: 'Demystify trace',
    description: 'A puzzle and its explanation, from demystify explain --format json.',
  });

/** Reads a trace from a file's text. Raises for anything else, and for a trace of a newer version. */
export function readTrace(source: Source): Trace {
  if (isMostlyBrackets(source.text)) refuse('it is mostly brackets', { source, start: 0, end: 1 });
  let parsed: unknown;
  try {
    parsed = JSON.parse(source.text.replace(/^\ufeff/, ' '));
  } catch (error) {
    const { message } = error as Error;
    const isCut = /end of JSON|Unterminated/.test(message) || !source.text.trimEnd().endsWith('}');
    const at = Number(/position (\d+)/.exec(message)?.[1] ?? 0);
    const cause = !source.text.trimStart().startsWith('{')
      ? 'it is not JSON'
      : isCut
        ? 'its JSON is cut short'
        : 'its JSON is broken';
    refuse(cause, { source, start: at, end: at + 1 });
  }
  return check(parsed, { source, start: 0, end: 1 });
}

/** Checks a trace that is already parsed. `name` stands for it in messages. */
export function checkTrace(json: unknown, name = '<trace>'): Trace {
  return check(json, { source: { name, text: '' }, start: 0, end: 0 });
}

/** The published JSON Schema. */
export function traceJsonSchema(): object {
  // Later versions may add fields, so others are allowed.
  return z.toJSONSchema(traceSchema, { io: 'input' });
}

function check(json: unknown, span: Span): Trace {
  const { format, version } = (json ?? {}) as { format?: unknown; version?: unknown };
  if (format !== TRACE_FORMAT) refuse(`its "format" is not "${TRACE_FORMAT}"`, span);
  if (typeof version === 'number' && version > TRACE_VERSION) {
    raise(
      `this trace has version ${version}, and this Demystify reads version ${TRACE_VERSION}; upgrade Demystify, or explain the puzzle again`,
      span,
    );
  }
  if (isDeeper(json, DEEPEST)) refuse('it is nested too deeply', span);
  const result = traceSchema.safeParse(json);
  const issue = result.error?.issues[0];
  const fault = issue
    ? `${z.core.toDotPath(issue.path)}: ${issue.message.replace(/^Invalid input: /, '')}`
    : findFault(result.data!);
  if (fault) raise(`this trace is damaged at ${fault}; explain the puzzle again`, span);
  return upgradeTrace(result.data!);
}

function refuse(cause: string, span: Span): never {
  raise(`this is not a trace, as ${cause}; make one with demystify explain --format json`, span);
}

/** `JSON.parse` cannot be stopped, and a long file of empty objects would fill the heap. A fact has 2 brackets in 45. */
function isMostlyBrackets(text: string): boolean {
  const most = Math.max(4_000_000, text.length / 16);
  if (text.length <= most) return false;
  let count = 0;
  for (let at = 0; at < text.length; at++) if (text[at] === '{' || text[at] === '[') count++;
  return count > most;
}

function isDeeper(json: unknown, depth: number): boolean {
  if (typeof json !== 'object' || json === null) return false;
  return depth === 0 || Object.values(json).some((item) => isDeeper(item, depth - 1));
}
