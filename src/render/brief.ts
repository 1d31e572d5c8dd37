// A trace as one line a step, for pasting into a forum.
import type { FoldOptions, Passage } from '../trace/passage.js';
import type { Trace } from '../trace/trace.js';
import { capital, count } from '../wording/english.js';
import { Names } from '../wording/names.js';
import { passagesOf } from '../wording/passages.js';
import { briefly } from '../wording/sentences.js';
import { mendsInLine } from '../wording/setting.js';
import { Writer } from './text.js';

/** The steps have the numbers that the page gives them. */
export function renderBrief(trace: Trace, options: FoldOptions = {}): string {
  const out = new Writer({ columns: Infinity });
  if (trace.solutions === 'none') {
    const rules = (trace.conflict ?? []).map(({ text }) => text);
    if (trace.mends) out.write(`No solution. ${mendsInLine(trace.mends)}`);
    const title = trace.mends ? 'The conflict' : 'No solution';
    out.write(rules.length > 0 ? `${title}: ${rules.join('; ')} (${count(rules.length, 'rule')})` : 'No solution');
    return out.toString();
  }
  const names = new Names(trace.variables, trace.auxiliaries);
  const passages = passagesOf(trace, options);
  if (passages[0]?.kind === 'givens') passages.shift();
  passages.forEach((passage, place) => {
    const { technique, size, steps, rules } = passage;
    const assumption = rules.some((rule) => rule.assumesUnique) ? ', assuming one solution' : '';
    const name = technique ? `${technique}: ` : '';
    // A passage with no step stands for those that are hidden.
    const cost = steps.length > 0 ? ` (${count(size, 'rule')}${assumption})` : '';
    out.write(`${name}${findings(names, trace, passage)}${cost}`, `${place + 1}. `);
  });
  return out.toString();
}

/** A headline may only count what a step finds. With no board beside it, a hard step has to name it all. */
function findings(names: Names, trace: Trace, { kind, headline, size, steps, deductions }: Passage): string {
  const main = steps.map((place) => trace.steps[place]).find(({ rules }) => rules.length === size);
  if (kind !== 'step' || main?.headline !== headline) return headline;
  const shown = new Set(deductions.map((fact) => names.keyOf(fact)));
  const facts = main.deductions.filter((fact) => shown.has(names.keyOf(fact)));
  return facts.length > 0 ? capital(briefly(names, facts, Infinity)) : headline;
}
