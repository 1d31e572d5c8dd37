import { beforeAll, expect, it } from 'vitest';
import { verify } from '../../src/index.js';
import { withEveryOperand } from './sample.js';

let sample;
beforeAll(async () => void (sample = await withEveryOperand()));

async function messageOf(tamper) {
  const trace = structuredClone(sample);
  tamper(trace, trace.steps[2].reasoning, trace.steps[1].reasoning[0].count);
  return (await verify(trace)).fault?.message;
}

const untrue = { var: 'x', index: [3], value: 1, holds: true };

it.each<[string, (trace, lines, count) => unknown, RegExp]>([
  ['a reversed domain', (trace) => trace.variables[0].domain.reverse(), /domain of 'x'/],
  ['a reversed index', (trace) => trace.variables[0].indices[0].reverse(), /indices of 'x'/],
  ['a false fact that a conclusion uses', (_, lines) => lines[6].uses.push(untrue), /line 7 .* not known there/],
  ['a false fact that a case uses', (_, lines) => lines[8].uses.push(untrue), /line 9 .* not known there/],
  ['a contradiction that gives a fact', (_, lines) => lines[5].gives.push(untrue), /gives a fact/],
  ['a bound above its weight', ({ steps }) => Object.assign(steps[2], { weight: 6, weightBound: 7 }), /own weight/],
  ['a wrong weight', ({ steps }) => Object.assign(steps[2], { weight: 3, weightBound: 3 }), /weigh 6, not 3/],
  ['a rule that lacks a cell', ({ steps }) => steps[2].rules[0].cells.pop(), /cells of differ\[1,2\]/],
  ['a refutation', (trace) => (trace.refutation = { text: '', premises: [], reasoning: [] }), /has a refutation/],
  ['a needed premise marked extra', ({ steps }) => (steps[2].premises[0].extra = true), /marked extra/],
  ['a deduced premise with no step', ({ steps }) => delete steps[2].premises[2].step, /names no step/],
  ['a form that does not fit', (_, lines) => (lines[5].form = 'crossing'), /not of the form 'crossing'/],
  ['a new fact called known', (_, lines) => (lines[2].form = 'known'), /not of the form 'known'/],
  ['a new fact marked seen', (_, lines) => (lines[2].seen = [0]), /as seen/],
  ['a rule in an immediate line', (_, lines) => (lines[2].immediate = true), /immediate/],
  ['an afterthought that is used', (_, lines) => (lines[3].afterthought = true), /afterthought/],
  ['too great a need', (_, __, count) => count.need++, /do not need 2/],
  ['too little room', (_, __, count) => count.room--, /allow more than 0/],
  ['a count that shows too little', (_, __, count) => count.room++, /does not follow from its totals/],
  ['a naked pair that lacks a candidate', ({ steps }) => steps[2].count.candidates.pop(), /another candidate/],
])('refuses %s', async (_, tamper, message) => {
  expect(await messageOf(tamper)).toMatch(message);
});

it('passes a form that it does not know, whatever its operands, but checks what the line gives', async () => {
  const later = (_, lines) => Object.assign(lines[2], { form: 'from-a-later-release', seen: [0] });
  expect(await messageOf(later)).toBeUndefined();
  expect(await messageOf((_, lines) => (later(_, lines).rules = []))).toMatch(/do not force/);
});
