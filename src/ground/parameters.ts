// Evaluates a puzzle's parameters, apart from the model, and checks that they match its givens.
import type { Data } from '../base/data.js';
import { raise, type Span } from '../base/error.js';
import { Faults } from '../base/faults.js';
import { dataOf as jsonData, type JsonNode } from '../base/json.js';
import { didYouMean, nearest } from '../base/spelling.js';
import { Checker } from '../essence/check/checker.js';
import { checkLetting } from '../essence/check/declarations.js';
import { MOST_WARNINGS, type Model } from '../essence/model.js';
import type { Parameter, Parameters } from '../essence/parameters.js';
import type { Expression, Name, Statement } from '../essence/syntax.js';
import { INT, setOf, valuesOf, type Type } from '../essence/types.js';
import { Compiler } from './compile.js';
import { Context } from './context.js';
import { dataOf, hasData, listOf } from './data.js';
import { Domain } from './domain.js';
import { fit, type Written } from './fit.js';
import type { Value } from './value.js';

/** A board reads these even where the model has no given for them. */
const boardParameters = ['board_type', 'present'];

/** A parameter, evaluated. A domain that is too large to list has a `value` and no data. */
export type Supplied = Omit<Written, 'data'> & { data?: Data; value?: Value };

export function defineEnum(context: Context, name: string, members: readonly string[], withMembers: boolean): void {
  context.enums.set(name, members);
  context.globals.set(name, Domain.range(1, members.length));
  if (withMembers) members.forEach((member, i) => context.globals.set(member, i + 1));
}

export function evaluateLetting(compiler: Compiler, { name, domain, value }: Statement & { kind: 'letting' }): Value {
  const result = compiler.evaluate(value);
  if (!domain) return result;
  const { context } = compiler;
  const written = { name: `'${name.name}'`, data: dataOf(context, result, value.type, value), locate: locator(value) };
  return fit(context, written, compiler.evaluate(domain), valuesOf(domain.type)!);
}

/** Parameters see one another and the members of enums, but nothing else of the model. */
export function evaluateParameters(model: Model, parameters: Parameters, outer: Context): Map<string, Supplied> {
  const context = new Context(outer.limits, outer.warn);
  const compiler = new Compiler(context);
  const faults = new Faults();
  const checker = new Checker(outer.limits, faults);
  const { scope } = checker;
  const all = [...parameters.values.values()];
  for (const { name } of model.declarations) scope.excuses.set(name, "a parameter cannot use the model's names");
  for (const { name } of all) scope.excuses.set(name, 'a parameter can use only the lettings above it');

  const supplied = new Map<string, Supplied>();
  const declareEnum = (name: Name, members: Name[]): void => {
    const type: Type = { kind: 'int', enum: name.name };
    scope.declare(name, setOf(type), true);
    for (const member of members) scope.declare(member, type, true);
    defineEnum(
      context,
      name.name,
      members.map((member) => member.name),
      true,
    );
  };
  const enums = model.statements.filter((statement) => statement.kind === 'enum');
  for (const { name, members } of enums) if (members && !parameters.values.has(name.name)) declareEnum(name, members);
  for (const parameter of all) {
    const { name, written } = parameter;
    const isGiven = enums.some((statement) => !statement.members && statement.name.name === name);
    if (written.kind !== 'enum' && !isGiven) continue;
    const span = parameter.span ?? { source: model.source, start: 0, end: 0 };
    const members = membersOf(parameter, span);
    declareEnum({ ...span, name }, members);
    supplied.set(name, { name: `'${name}'`, data: listOf(members.map((member) => member.name)), locate: () => span });
  }

  const rest = all.filter(({ name }) => !supplied.has(name));
  const types = rest.map(({ written }) => {
    if (written.kind !== 'letting') return INT;
    const type = checkLetting(written, checker);
    scope.declare(written.name, type, true);
    return type;
  });
  faults.raiseAny();
  const declarations = new Map(model.declarations.map((declaration) => [declaration.name, declaration]));
  for (const [i, { name, written }] of rest.entries()) {
    if (written.kind === 'json') {
      const declared = declarations.get(name);
      const fallback = declared?.span ?? { source: model.source, start: 0, end: 0 };
      const data = declared?.kind === 'given' ? jsonData(written.node) : spareData(written.node);
      supplied.set(name, { name: `'${name}'`, data, locate: (path) => locateJson(written.node, path) ?? fallback });
    } else if (written.kind === 'letting') {
      const value = evaluateLetting(compiler, written);
      context.globals.set(name, value);
      const data = hasData(context, value) ? dataOf(context, value, types[i], written.value) : undefined;
      supplied.set(name, { name: `'${name}'`, data, value, locate: locator(written.value) });
    }
  }
  return supplied;
}

/** A key that matches no given is ignored, so it may hold anything. */
function spareData(node: JsonNode): Data | undefined {
  const isValid = ({ value, items }: JsonNode): boolean =>
    items
      ? items.every(isValid)
      : typeof value === 'number'
        ? Number.isSafeInteger(value)
        : value !== null && value !== undefined;
  return isValid(node) ? jsonData(node) : undefined;
}

/** The members of a given enum: `new type enum {a, b}`, `{a, b}`, or a JSON array of strings. */
function membersOf({ name, written }: Parameter, span: Span): Name[] {
  let members: (Name | undefined)[] = [undefined];
  if (written.kind === 'enum') members = written.members!;
  else if (written.kind === 'json') {
    members =
      written.node.items?.map(({ value, span: own }) =>
        typeof value === 'string' && value ? { ...(own ?? span), name: value } : undefined,
      ) ?? members;
  } else if (written.value.kind === 'set') {
    members = written.value.ranges.map(({ only }) => (only?.kind === 'name' ? only : undefined));
  }
  if (members.every((member) => member !== undefined)) return members;
  const example =
    written.kind === 'json' ? `"${name}": ["red", "green"]` : `letting ${name} be new type enum {red, green}`;
  raise(`'${name}' must list the members of an enum, as in ${example}`, span);
}

export function locator(root: Expression): Written['locate'] {
  return (path) => {
    let node = root;
    for (const position of path) {
      if ((node.kind !== 'matrix' && node.kind !== 'tuple') || !node.items[position]) break;
      node = node.items[position];
    }
    return node;
  };
}

function locateJson(root: JsonNode, path: readonly number[]): Span | undefined {
  return path.reduce((node, position) => node.items?.[position] ?? node, root).span;
}

/** Reports every given that has no value, and warns of parameters that match none. */
export function matchParameters(model: Model, parameters: Parameters, context: Context): void {
  const givens = model.declarations.filter(({ kind }) => kind === 'given');
  const unset = givens.filter(({ name }) => !parameters.values.has(name));
  const names = new Set(givens.map(({ name }) => name));
  const spare = [...parameters.values.values()].filter(({ name }) => !names.has(name));
  const unclaimed = new Map(spare.map((parameter) => [parameter.name, parameter]));
  const faults = new Faults();
  for (const { name, span, type } of unset) {
    if (model.defaults.has(name)) continue;
    const slip = unclaimed.get(nearest(name, unclaimed.keys()) ?? '');
    if (slip) {
      unclaimed.delete(slip.name);
      const message = `the model has no given '${slip.name}', and the puzzle gives no value for '${name}'`;
      faults.add(`${message}; did you mean '${name}'?`, slip.span ?? span);
      continue;
    }
    const setting = type.kind === 'int' || type.kind === 'bool' ? ` or use --set ${name}=…` : '';
    faults.add(`the puzzle gives no value for '${name}'; add 'letting ${name} be …' to the puzzle${setting}`, span);
  }
  faults.raiseAny();
  const inferred = model.statements.flatMap((statement) => (statement.kind === 'given' ? statement.inferred : []));
  for (const { name, span, meantForGiven } of spare.slice(0, MOST_WARNINGS)) {
    if (boardParameters.includes(name) || inferred.some((size) => size.name === name)) continue;
    if (model.roles.has(name)) {
      context.warn(`'${name}' is ignored, as it is a find of the model, and not a given`, span);
      continue;
    }
    const guess = didYouMean(name, [...(meantForGiven ? givens : unset).map((given) => given.name), ...model.optional]);
    if (meantForGiven || guess) context.warn(`'${name}' is ignored, as the model has no such given${guess}`, span);
  }
}
