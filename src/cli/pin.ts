// demystify-rs's `--pin-assignment`: a generated puzzle, whose clues are values for some of its model's `find`s.
import type { Value } from '../base/data.js';
import { raise, type Source } from '../base/error.js';
import { didYouMean } from '../base/spelling.js';
import { label, type Axis, type Variable } from '../ground/instance.js';
import { isRecord, shown } from '../load/arguments.js';
import { placeOf } from '../load/position.js';
import { subscripted } from '../trace/variables.js';
import { wholeFile } from './files.js';

/** The model, with a constraint for each value. They are then givens like any others, and a trace holds them. */
export function pinAssignment(model: Source, variables: readonly Variable[], file: Source): Source {
  const refuse = (fault: string): never => raise(fault, wholeFile(file.name));
  const finds = new Map(variables.map((variable) => [variable.name, variable]));
  const constraints = Object.entries(readAssignment(file, finds)).flatMap(([name, values]) => {
    const variable = finds.get(name) ?? refuse(`the model has no find '${name}'${didYouMean(name, finds.keys())}`);
    if (variable.role === 'con' || variable.role === 'reveal' || variable.declaredAs !== 'matrix') {
      refuse(`'${name}' cannot be pinned: only a $#VAR or $#AUX that is a matrix or a single value can`);
    }
    return constraintsOf(variable, [], values, refuse);
  });
  if (constraints.length === 0) return model;
  return { ...model, text: `${model.text}\n$ The pinned assignment.\nsuch that\n${constraints.join(',\n')}\n` };
}

/** A generator's whole output has the assignment under `puzzle`. */
function readAssignment(source: Source, finds: ReadonlyMap<string, Variable>): object {
  const example = 'as in {"clue": {"1": {"1": 2, "2": 0}}}';
  let json: unknown;
  try {
    json = JSON.parse(source.text);
  } catch (error) {
    const start = Number(/position (\d+)/.exec((error as Error).message)?.[1] ?? 0);
    raise(`an assignment must be JSON, ${example}`, { source, start, end: start + 1 });
  }
  const assignment = isRecord(json) && 'puzzle' in json && !finds.has('puzzle') ? json.puzzle : json;
  return isRecord(assignment)
    ? assignment
    : raise(`an assignment must be an object, ${example}`, wholeFile(source.name));
}

/** A matrix is an object keyed by index, which may leave cells out; or a whole list. */
function constraintsOf(
  variable: Variable,
  index: Value[],
  values: unknown,
  refuse: (fault: string) => never,
): string[] {
  const name = subscripted(variable.name, index);
  const axis = variable.indices.at(index.length);
  if (values === null) return [];
  if (!axis) {
    return [
      `${name} = ${find(variable.domain, values) ?? refuse(`${shown(values)} is none of the values of ${name}`)}`,
    ];
  }
  if (Array.isArray(values)) {
    const { length } = axis.values;
    if (values.length !== length) refuse(`${name} has ${values.length} items, but the model has ${length}`);
    return axis.values.flatMap((at, place) =>
      constraintsOf(variable, [...index, label(axis, at)], values[place], refuse),
    );
  }
  if (!isRecord(values)) return refuse(`${name} needs an item for each index, not ${shown(values)}`);
  return Object.entries(values).flatMap(([key, part]) => {
    const at = find(axis, /^(-?[1-9]\d*|0|true|false)$/.test(key) ? JSON.parse(key) : key);
    return constraintsOf(variable, [...index, at ?? refuse(`${name} has no index ${shown(key)}`)], part, refuse);
  });
}

/** A value as the model writes it. */
function find(axis: Axis, value: unknown): Value | undefined {
  const place = placeOf(axis, value);
  return place < 0 ? undefined : label(axis, axis.values[place]);
}
