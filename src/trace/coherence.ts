// What a schema cannot say of a trace: that whatever it refers to is there. Whether it is right is for `verify`.
import type { Link } from '../proof/link/statement.js';
import { leadingForm, reasonForms, type Reason } from '../proof/working/reason.js';
import { factsOfLine, formOf } from './forms.js';
import type { Count, Fact, Line, Premise, Rule, Trace } from './trace.js';
import { Variables } from './variables.js';

/** The first reference that leads nowhere, as "path: what is wrong". */
export function findFault(trace: Trace): string | undefined {
  return faults(trace).next().value ?? undefined;
}

function* faults(trace: Trace): Generator<string, void> {
  const { variables, auxiliaries = [], steps, board, conflict = [], refutation, mends } = trace;
  const seen = new Set<string>();
  for (const { name, indices, domain, cellNames, valueNames } of [...variables, ...auxiliaries]) {
    const at = `the variable ${name}`;
    if (seen.size === seen.add(name).size) yield `${at}: there are two of this name`;
    if ([domain, ...indices].some((values) => new Set(values).size < values.length)) yield `${at}: a value is repeated`;
    if (cellNames.length !== indices.reduce((cells, axis) => cells * axis.length, 1))
      yield `${at}: it needs one name for each cell`;
    if (valueNames && valueNames.length !== domain.length) yield `${at}: it needs one name for each value`;
  }
  if (board.variables.length !== variables.length) yield 'board.variables: there must be one for each variable';
  for (const { layers } of board.panels) {
    const fits = layers.every(({ variable, first, count }) => first + count <= variables[variable]?.cellNames.length);
    if (!fits) yield 'board.panels: a layer has cells that its variable lacks';
  }

  const names = new Variables(variables, auxiliaries);
  const isOnBoard = (fact: Fact): boolean => names.has(fact) && names.cellOf(fact) >= 0;
  const stray = 'a fact names a cell or a value that the puzzle lacks';
  const unlisted = 'it cites a rule that is not listed';
  function* argument(path: string, rules: Rule[], premises: Premise[], reasoning: Line[]): Generator<string, void> {
    if (rules.some(({ cells }) => cells.some((cell) => cell >= names.cellCount)))
      yield `${path}.rules: there is no such cell`;
    if (!premises.every(isOnBoard)) yield `${path}.premises: ${stray}`;
    for (const [place, line] of reasoning.entries()) {
      const at = `${path}.reasoning[${place}]`;
      const { sought } = line;
      if (line.rules.some((rule) => rule >= rules.length)) yield `${at}: ${unlisted}`;
      if (!factsOfLine(line).every((fact) => names.has(fact))) yield `${at}: ${stray}`;
      if (sought && names.placeOf(sought) < 0) yield `${at}: ${stray}`;
      if (!hasOperands(line)) yield `${at}: it lacks an operand of its form`;
      yield* counting(at, rules, line.count);
    }
  }
  function* counting(path: string, rules: Rule[], count: Count | undefined): Generator<string, void> {
    if (!count) return;
    const facts =
      'need' in count ? [...count.wanted, ...count.limited, ...(count.groups ?? []).flat()] : count.candidates;
    const cited = 'need' in count ? [...count.needing, ...count.limiting] : [];
    if (!facts.every((fact) => names.has(fact))) yield `${path}.count: ${stray}`;
    if (cited.some((rule) => rule >= rules.length)) yield `${path}.count: ${unlisted}`;
    if ('need' in count && count.wanted.length === 0) yield `${path}.count: it counts no cell`;
  }
  for (const [place, { rules, deductions, premises, reasoning, count }] of steps.entries()) {
    if (!deductions.every(isOnBoard)) yield `steps[${place}].deductions: ${stray}`;
    yield* argument(`steps[${place}]`, rules, premises, reasoning);
    yield* counting(`steps[${place}]`, rules, count);
  }
  const blamed = [...(mends?.clues ?? []), ...(mends?.together ?? [])];
  if (blamed.some(({ cells }) => cells.some((cell) => cell >= names.cellCount))) yield 'mends: there is no such cell';
  yield* argument('refutation', conflict, refutation?.premises ?? [], refutation?.reasoning ?? []);
}

/** Whether each place that a reason names is one of its cells. */
function isInLine(reason: Reason<Fact>): boolean {
  if (reason.form === 'narrowing') return reason.left.length === reason.cells.length;
  if (reason.form === 'room') return reason.runs.every(({ start, length }) => start + length <= reason.cells.length);
  if (reason.form !== 'runs') return true;
  const { cells, by, runs, anchor = by === 'block' ? Infinity : 0 } = reason;
  return (
    anchor < cells.length &&
    runs.every(({ start, length }) => start + length <= cells.length) &&
    (by !== 'overlap' || runs.length === 2)
  );
}

/** Whether a link has the rules and the numbers of its form. */
function isWhole({ own, takes, finds, signs, totals }: Link<Fact>, { form, rules, working }: Line): boolean {
  const statements = finds ? [finds, ...takes] : takes;
  if (form === 'link')
    return own === 1 && rules.length > 0 && !working && statements.every(({ kind }) => kind === 'among');
  if (form === 'parity')
    return (
      finds?.kind === 'parity' &&
      takes.every(({ kind }) => kind === 'among') &&
      own <= rules.length &&
      own > 0 &&
      !working
    );
  const [sum] = statements;
  if (statements.length !== 1 || sum.kind !== 'sum' || sum.cells.length !== sum.weights.length) return false;
  return finds
    ? own === rules.length && signs?.length === own && totals?.length === own && !working
    : own === 0 && (working?.reasons.every(isInLine) ?? false);
}

/** Whether a line has what it takes to word it again. */
function hasOperands(line: Line): boolean {
  const { verbatim, rules, gives, count, places, sought, afterthought } = line;
  if (afterthought && gives.length === 0) return false;
  if (verbatim) return true;
  const { working, link } = line;
  const isLinked = ['link', 'sums', 'parity'].includes(formOf(line)!);
  if (formOf(line) && isLinked !== (link !== undefined)) return false;
  if (link && isLinked) return isWhole(link, line);
  if (working && formOf(line))
    return line.form === leadingForm(working) && rules.length === 1 && working.reasons.every(isInLine);
  if (reasonForms.some((form) => form === formOf(line))) return false;
  switch (formOf(line)) {
    case 'count':
      return count !== undefined;
    case 'moves':
      return (
        !!line.moves?.every(({ rule }) => rule < rules.length) &&
        line.moves.reduce((sum, { found }) => sum + found, 0) <= gives.length
      );
    case 'places':
      return places !== undefined && rules.length === 1;
    case 'last-place':
      return sought !== undefined && rules.length === 1;
    case 'way-out':
    case 'walled-in':
    case 'full':
    case 'closing':
    case 'misfit':
    case 'out-of-reach':
      return line.region !== undefined;
    case 'last-candidate':
      return gives.some(({ holds }) => holds);
    default:
      return true;
  }
}
