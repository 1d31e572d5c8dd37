import { diagnose, type Diagnostic, type Source } from '../../src/base/error.js';
import { defaultLimits, type Limits } from '../../src/base/limits.js';
import { encode } from '../../src/encode/encode.js';
import { readModel } from '../../src/essence/model.js';
import { noParameters, readParameters } from '../../src/essence/parameters.js';
import { ground } from '../../src/ground/ground.js';

/** A model's text and a parameter file's, through every stage of the compiler. */
export function compile(source: string | Source, paramText = '', overrides: Partial<Limits> = {}) {
  const limits = { ...defaultLimits, ...overrides };
  const model = readModel(typeof source === 'string' ? { name: 'model.eprime', text: source } : source, limits);
  const parameters = paramText ? readParameters({ name: 'puzzle.param', text: paramText }, limits) : noParameters;
  const warnings: Diagnostic[] = [];
  const instance = ground(model, parameters, limits, (message, span) => {
    warnings.push(diagnose('warning', message, span));
  });
  return { model, instance, puzzle: encode(instance, limits), warnings };
}
