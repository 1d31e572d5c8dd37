import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { DemystifyError } from '../../src/base/error.js';
import { checkTrace, readTrace, traceJsonSchema } from '../../src/trace/schema.js';
import type { Trace } from '../../src/trace/trace.js';
import { bundled, explain, prepare } from '../explain/explain.js';

let trace: Trace;
beforeAll(async () => {
  trace = (await explain(prepare(bundled('tents'), bundled('tents', 'hard.param'))))!;
});

const read = (text: string) => readTrace({ name: 'trace.json', text });

function refusal(text: string) {
  try {
    read(text);
  } catch (error) {
    if (error instanceof DemystifyError) return error.diagnostics[0];
    throw error;
  }
  throw new Error('it was accepted');
}

it('is published as it stands; UPDATE=1 publishes it afresh', () => {
  const file = new URL('../../docs/trace.schema.json', import.meta.url);
  if (process.env.UPDATE) writeFileSync(file, `${JSON.stringify(traceJsonSchema(), null, 2)}\n`);
  expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(traceJsonSchema());
});

it('reads back every field that is written, and passes over others', () => {
  expect(read(JSON.stringify(trace))).toEqual(trace);
  expect(read(`\ufeff${JSON.stringify({ ...trace, novelty: 1 }, null, 1).replaceAll('\n', '\r\n')}`)).toEqual(trace);
  expect(checkTrace(trace)).toEqual(trace);
});

it.each([
  ['', 'it is not JSON'],
  ['letting n be 3', 'it is not JSON'],
  ['{"format": "demystify-trace", "vers', 'cut short'],
  ['{"format": demystify}', 'broken'],
  ['null', 'its "format" is not'],
  ['{"solutions": "one"}', 'its "format" is not'],
  ['{"format": "demystify-trace", "version": 2}', 'version 2, and this Demystify reads version 1; upgrade'],
  [`{"format": "demystify-trace", "version": 1, "final": ${'['.repeat(5000)}${']'.repeat(5000)}}`, 'nested too deeply'],
])('refuses case %#', (text, message) => {
  expect(refusal(text)).toMatchObject({ file: 'trace.json', line: 1, message: expect.stringContaining(message) });
});

it.each<[string, (trace: Trace) => unknown]>([
  ['steps[1].lowerBound', (copy) => (copy.steps[1].lowerBound = -1)],
  ['steps[1].deductions: a fact names', (copy) => (copy.steps[1].deductions[0].index = [99, 1])],
  ['steps[1].reasoning[0]: it cites a rule', (copy) => copy.steps[1].reasoning[0].rules.push(7)],
  ['steps[1].reasoning[0]: a fact names', (copy) => (copy.steps[1].reasoning[0].gives[0].var = '__proto__')],
  ['steps[1].rules: there is no such cell', (copy) => copy.steps[1].rules[0].cells.push(1e6)],
  ['the variable grid: it needs one name for each cell', (copy) => copy.variables[0].cellNames.pop()],
  ['board.panels', (copy) => copy.board.panels[0].layers[0].first++],
])('names the damage at %s', (place, damage) => {
  const copy = structuredClone(trace);
  damage(copy);
  expect(refusal(JSON.stringify(copy)).message).toContain(`damaged at ${place}`);
});
