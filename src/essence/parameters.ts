// A puzzle's parameters, from a parameter file, JSON or the command line.
import type { Json } from '../base/data.js';
import { diagnose, raise, type Diagnostic, type Source, type Span } from '../base/error.js';
import { checkSize, Faults, withinStack } from '../base/faults.js';
import { nodeOf, parseJson, type JsonNode } from '../base/json.js';
import { defaultLimits, type Limits } from '../base/limits.js';
import { readAnnotations, type Annotation } from './annotations.js';
import { MOST_WARNINGS } from './model.js';
import { parseExpression, parseParameters } from './parse/statements.js';
import type { Statement } from './syntax.js';

/** One parameter as written. It is evaluated, and fitted to its `given`, when the model is grounded. */
export interface Parameter {
  name: string;
  span?: Span;
  written: (Statement & { kind: 'letting' | 'enum' }) | { kind: 'json'; node: JsonNode };
  /** Whether to warn if the model has no such given. A parameter file may have lettings for its own use. */
  meantForGiven: boolean;
}

export interface Parameters {
  values: ReadonlyMap<string, Parameter>;
  annotations: readonly Annotation[];
  /** `ground` passes these on. */
  warnings: readonly Diagnostic[];
}

export const noParameters: Parameters = { values: new Map(), annotations: [], warnings: [] };

/** Reads a `.param` file. */
export function readParameters(source: Source, limits: Limits): Parameters {
  const faults = new Faults();
  const values = new Map<string, Parameter>();
  for (const written of withinStack(source, () => parseParameters(source, limits, faults))) {
    if (written.kind !== 'letting' && written.kind !== 'enum') continue;
    const { name } = written.name;
    if (values.has(name)) faults.add(`'${name}' is given twice; remove one`, written.name);
    values.set(name, { name, span: written.name, written, meantForGiven: false });
  }
  faults.raiseAny();
  const warnings: Diagnostic[] = [];
  const annotations = readAnnotations(source, (message, span) => {
    if (warnings.length < MOST_WARNINGS) warnings.push(diagnose('warning', message, span));
  });
  return { values, annotations, warnings };
}

/** Reads Conjure's JSON, with matrices as arrays or as objects keyed by index. */
export function readJsonParameters(source: Source, limits: Limits): Parameters {
  checkSize(source, limits);
  const node = withinStack(source, () => parseJson({ source, start: 0, end: source.text.length }, limits));
  if (!node.keys) raise('expected an object with a key for each given, such as {"n": 9}', node.span);
  return fromObject(node);
}

/** Parameters from values in Conjure's JSON form. Faults in them are reported at `span`. */
export function parametersFromJson(values: Record<string, Json>, span?: Span): Parameters {
  const present = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
  const source = span?.source ?? { name: 'parameters', text: '' };
  return fromObject(withinStack(source, () => nodeOf(present, span)));
}

function fromObject({ keys = [], items = [], keySpans }: JsonNode): Parameters {
  return listed(
    keys.map((name, i) => ({
      name,
      span: keySpans?.[i] ?? items[i].span,
      written: { kind: 'json', node: items[i] },
      meantForGiven: true,
    })),
  );
}

function listed(parameters: Parameter[]): Parameters {
  return { ...noParameters, values: new Map(parameters.map((parameter) => [parameter.name, parameter])) };
}

/** Reads `name=value`, as `--set` takes it. The value is an expression, or JSON. */
export function readSetting(setting: string, limits: Limits = defaultLimits): Parameters {
  const source = { name: '--set', text: setting };
  checkSize(source, limits);
  const head = /^\s*([^\s=]+)\s*=/.exec(setting);
  if (!head) raise("expected name=value, such as 'n=9'", { source, start: 0, end: setting.length });
  const name = head[1];
  const span = { source, start: setting.indexOf(name), end: setting.indexOf(name) + name.length };
  const rest = { source, start: head[0].length, end: setting.length };
  const written = withinStack(source, (): Parameter['written'] => {
    if (/["“”]/.test(setting)) return { kind: 'json', node: parseJson(rest, limits) };
    const faults = new Faults();
    const value = parseExpression(rest, limits, faults, true);
    faults.raiseAny();
    return { kind: 'letting', name: { ...span, name }, value: value!, isDomain: false };
  });
  return listed([{ name, span, written, meantForGiven: true }]);
}

/** Where both name a parameter, `b` wins. */
export function mergeParameters(a: Parameters, b: Parameters): Parameters {
  return {
    values: new Map([...a.values, ...b.values]),
    annotations: [...a.annotations, ...b.annotations],
    warnings: [...a.warnings, ...b.warnings],
  };
}
