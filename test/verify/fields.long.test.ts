// Changes each field of a trace in turn. Either verify refuses every change, or docs/verify.md lists the field.
import { readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { DemystifyError, verify } from '../../src/index.js';
import { traceJsonSchema } from '../../src/trace/schema.js';
import { traceOf } from '../support/traces.js';
import { linkedModel, MODEL, movesModel, pairsModel, withEveryOperand } from './sample.js';

/** What the docs call the items of each field. The parts of any other field, such as a fact's, count as that field. */
const owners = {
  variables: 'variable',
  auxiliaries: 'variable',
  steps: 'step',
  'step.rules': 'rule',
  conflict: 'rule',
  refutation: 'refutation',
  'step.premises': 'premise',
  'refutation.premises': 'premise',
  'step.reasoning': 'line',
  'refutation.reasoning': 'line',
  'step.count': 'count',
  'line.count': 'count',
  model: 'model',
};
const fieldOf = (owner, key) => (owner ? `${owner}.${key}` : key);

/** Their order means nothing. */
const sets = /^step\.deductions$|^line\.(rules|uses|gives|cites)$|^count\.(wanted|limited|groups|candidates)$/;

/** Other values for a field: each part of it changed, in its first item, and each list in it reversed. */
function changesOf(value, isSet = false) {
  if (value === null) return [1];
  if (value === undefined) return ['other'];
  if (typeof value === 'boolean') return [!value];
  if (typeof value === 'number') return [value + 1, value - 1];
  if (typeof value === 'string') return [`${value} `];
  if (!Array.isArray(value)) {
    return Object.keys(value).flatMap((key) => changesOf(value[key]).map((part) => ({ ...value, [key]: part })));
  }
  const changes = value.length > 0 ? changesOf(value[0], isSet).map((item) => value.with(0, item)) : [];
  const isNew = !isSet && JSON.stringify(value.toReversed()) !== JSON.stringify(value);
  return isNew ? [...changes, value.toReversed()] : changes;
}

function* fieldsIn(holder, owner = '') {
  for (const key of Object.keys(holder)) {
    const field = fieldOf(owner, key);
    if (field in owners) for (const item of [holder[key]].flat()) yield* fieldsIn(item, owners[field]);
    else yield { field, holder, key };
  }
}

function* fieldsOfSchema(schema, node = schema, owner = '') {
  if (node.$ref) return yield* fieldsOfSchema(schema, schema.$defs[node.$ref.split('/').at(-1)], owner);
  for (const part of node.anyOf ?? (node.items ? [node.items] : [])) yield* fieldsOfSchema(schema, part, owner);
  for (const [key, part] of Object.entries(node.properties ?? {})) {
    const field = fieldOf(owner, key);
    if (field in owners) yield* fieldsOfSchema(schema, part, owners[field]);
    else yield field;
  }
}

const passes = (trace) =>
  verify(trace).then(
    ({ valid }) => valid,
    (error) => (error instanceof DemystifyError ? false : Promise.reject(error)),
  );

const section = /## What is not\n([^]*?)\n## /.exec(
  readFileSync(new URL('../../docs/verify.md', import.meta.url), 'utf8'),
)![1];
const listed = [...section.matchAll(/^\| (`.*?) \|/gm)].flatMap(([, cell]) => cell.match(/[\w.]+/g)!);

const tried = new Set();
const passed = new Set();

beforeAll(async () => {
  const samples = [
    await withEveryOperand(),
    await traceOf(
      '$#VAR x\n$#CON a "a"\n$#CON u "u"\n$#UNIQUE u\n$#WEIGHT a 2\nfind x, a, u : bool such that a -> x, u -> x',
      undefined,
      { assumeUnique: true },
    ),
    await traceOf(MODEL, { top: 2 }, { weighted: true, state: { b: [true, null, null] } }),
    await traceOf(`${MODEL}, x[3] <= top`, { top: 2 }),
    await traceOf(
      `${MODEL}\ngiven spare : int`,
      { top: 2, spare: 0 },
      { maxSteps: 1, state: { x: [null, null, null] } },
    ),
  ];
  // These are here for one field each.
  const extras = [
    await traceOf(movesModel),
    await traceOf(pairsModel),
    await traceOf(linkedModel(4, 'bool', ['sum(x) = 3', 'x[1] + x[2] in {0, 2}'])),
  ];
  for (const trace of [...samples, ...extras]) {
    expect((await verify(trace)).fault).toBeUndefined();
    const seen = new Set();
    for (const { field, holder, key } of fieldsIn(trace)) {
      const value = holder[key];
      const changes = changesOf(value, sets.test(field));
      // Each kind of line or count, and each size of step, has checks of its own.
      const variant = `${field} ${holder.kind ?? holder.rules?.length}`;
      if (changes.length === 0 || seen.has(variant) || (extras.includes(trace) && tried.has(field))) continue;
      seen.add(variant);
      tried.add(field);
      for (const change of changes) {
        holder[key] = change;
        if (!passed.has(field) && (await passes(trace))) passed.add(field);
      }
      holder[key] = value;
    }
  }
}, 120_000);

it('refuses every change, except in the fields that the docs list', () => {
  expect([...passed].sort()).toEqual(listed.filter((field) => tried.has(field)).sort());
});

it('has tried every field of the schema that the docs do not list', () => {
  const fields = [...new Set(fieldsOfSchema(traceJsonSchema()))];
  expect(fields.filter((field) => !tried.has(field) && !listed.includes(field))).toEqual([]);
  expect(listed.filter((field) => !fields.includes(field))).toEqual([]);
});
