// Grounds a model's text, and finds an instance's solutions by trying every assignment.
import { DemystifyError, diagnose, type Diagnostic } from '../../src/base/error.js';
import { defaultLimits, type Limits } from '../../src/base/limits.js';
import { readModel } from '../../src/essence/model.js';
import { readJsonParameters, readParameters } from '../../src/essence/parameters.js';
import { ground } from '../../src/ground/ground.js';
import { label, type Instance } from '../../src/ground/instance.js';
import { assignments, holds } from '../encode/direct.js';

export function groundText(text: string, puzzle = '', overrides: Partial<Limits> = {}) {
  const limits = { ...defaultLimits, ...overrides };
  const model = readModel({ name: 'model', text }, limits);
  const read = puzzle.trimStart().startsWith('{') ? readJsonParameters : readParameters;
  const warnings = [...model.warnings];
  const instance = ground(model, read({ name: 'puzzle', text: puzzle }, limits), limits, (message, span) => {
    warnings.push(diagnose('warning', message, span));
  });
  return { ...instance, warnings };
}

/** The errors that stop a model, or else its warnings. */
export function diagnostics(text: string, puzzle = '', overrides: Partial<Limits> = {}): readonly Diagnostic[] {
  try {
    return groundText(text, puzzle, overrides).warnings;
  } catch (error) {
    if (error instanceof DemystifyError) return error.diagnostics;
    throw error;
  }
}

export function everyAssignment({ cells }: Instance) {
  return assignments(cells.map((cell) => cell.variable.domain.values));
}

export function satisfies({ constraints }: Instance, values: number[]) {
  return constraints.every(({ formula }) => holds(formula, values));
}

/** Each solution as its cells' labels, with spaces between. */
export function solutions(text: string, puzzle = '') {
  const instance = groundText(text, puzzle);
  return everyAssignment(instance)
    .filter((values) => satisfies(instance, values))
    .map((values) => values.map((value, id) => label(instance.cells[id].variable.domain, value)).join(' '));
}
