// What a schema cannot say of a trace: that whatever it refers to is there. Whether it is right is for `verify`.
import { Names } from '../wording/names.js';
import type { Fact, Line, Premise, Rule, Trace } from './trace.js';

/** The first reference that leads nowhere, as "path: what is wrong". */
export function findFault(trace: Trace): string | undefined {
  return faults(trace).next().value ?? undefined;
}

function* faults(trace: Trace): Generator<string, void> {
  const { variables, auxiliaries = [], steps, board, conflict = [], refutation } = trace;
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

  const names = new Names(variables, auxiliaries);
  const isOnBoard = (fact: Fact): boolean => names.has(fact) && names.cellOf(fact) >= 0;
  const stray = 'a fact names a cell or a value that the puzzle lacks';
  function* argument(path: string, rules: Rule[], premises: Premise[], reasoning: Line[]): Generator<string, void> {
    if (rules.some(({ cells }) => cells.some((cell) => cell >= names.cellCount)))
      yield `${path}.rules: there is no such cell`;
    if (!premises.every(isOnBoard)) yield `${path}.premises: ${stray}`;
    for (const [place, line] of reasoning.entries()) {
      if (line.rules.some((rule) => rule >= rules.length))
        yield `${path}.reasoning[${place}]: it cites a rule that is not listed`;
      if (![...line.uses, ...line.gives].every((fact) => names.has(fact)))
        yield `${path}.reasoning[${place}]: ${stray}`;
    }
  }
  for (const [place, { rules, deductions, premises, reasoning }] of steps.entries()) {
    if (!deductions.every(isOnBoard)) yield `steps[${place}].deductions: ${stray}`;
    yield* argument(`steps[${place}]`, rules, premises, reasoning);
  }
  yield* argument('refutation', conflict, refutation?.premises ?? [], refutation?.reasoning ?? []);
}
