// Checks steps that assume one solution: that they say so, and that the puzzle has one without their rules.
import type { Task } from '../base/task.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { Model } from '../essence/model.js';
import { uniqueCons } from '../essence/unique.js';
import type { Rule, Trace } from '../trace/trace.js';
import { Facts, FalseClaim, LiteralTable, writeCell } from './facts.js';
import { findSolutions } from './solutions.js';

function rulesOf({ steps, conflict = [] }: Trace): Rule[] {
  return [...steps.flatMap(({ rules }) => rules), ...conflict];
}

/** The model with its `$#UNIQUE` rules, only if the trace cites one. */
export function modelFor(trace: Trace, model: Model): Model {
  const cons = uniqueCons(model.assumingUnique?.annotations ?? []);
  return rulesOf(trace).some(({ name }) => cons.has(name)) ? model.assumingUnique! : model;
}

export function* checkAssumption(trace: Trace, model: Model, puzzle: Puzzle): Task<void> {
  const cons = uniqueCons(model.annotations);
  for (const { name, index, assumesUnique = false } of rulesOf(trace)) {
    if (assumesUnique === cons.has(name)) continue;
    throw new FalseClaim(
      `it says that ${writeCell(name, index)} ${assumesUnique ? 'assumes' : 'does not assume'} one solution`,
    );
  }
  if (cons.size === 0) return;
  const table = new LiteralTable({
    ...puzzle,
    rules: puzzle.rules.filter(({ cell }) => !cons.has(cell.variable.name)),
  });
  const { exist, forced } = yield* findSolutions(
    table,
    new Facts(
      table,
      puzzle.givens.flatMap(({ facts }) => facts),
    ),
  );
  if (!exist || !puzzle.cells.every(({ literals }) => literals.some((value) => forced.has(value)))) {
    throw new FalseClaim(`it assumes one solution, but the puzzle has ${exist ? 'many' : 'none'}`);
  }
  if (trace.solutions === 'none') throw new FalseClaim('it assumes one solution, and says that there is none');
}
