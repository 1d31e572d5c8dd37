// A model and its parameters to ground constraints.
import type { Data, Json } from '../base/data.js';
import type { Diagnostic, Span, Warn } from '../base/error.js';
import { withinStack } from '../base/faults.js';
import { jsonOf } from '../base/json.js';
import type { Limits } from '../base/limits.js';
import { MOST_WARNINGS, type Model } from '../essence/model.js';
import type { Parameters } from '../essence/parameters.js';
import { withNamed } from '../essence/template/named.js';
import { valuesOf } from '../essence/types.js';
import { Compiler } from './compile.js';
import { Constraints } from './constraints.js';
import { Context } from './context.js';
import { dataOf, hasData, listOf } from './data.js';
import { assignGivens } from './givens.js';
import type { Instance } from './instance.js';
import { namedOf } from './named.js';
import { defineEnum, evaluateLetting, evaluateParameters, matchParameters } from './parameters.js';
import { Variables } from './variables.js';
import { refuseCondition } from './where.js';

/** `warn` also hears the warnings of `parameters`, but not those of `model`. */
export function ground(model: Model, parameters: Parameters, limits: Limits, warn: Warn): Instance {
  for (const warning of parameters.warnings) warn(warning.message, spanOf(warning));
  let warnings = 0;
  const context = new Context(limits, (message, span) => {
    if (warnings++ < MOST_WARNINGS) warn(message, span);
  });
  return withinStack(model.source, () => unroll(model, parameters, context));
}

function unroll(model: Model, parameters: Parameters, context: Context): Instance {
  const supplied = evaluateParameters(model, parameters, context);
  matchParameters(model, parameters, context);
  const constants = new Map<string, Data>();
  const json: [string, Json][] = [];
  for (const [name, { data }] of supplied) {
    if (data === undefined) continue;
    constants.set(name, data);
    json.push([name, jsonOf(data)]);
  }

  const compiler = new Compiler(context);
  const variables = new Variables(context);
  const constraints = new Constraints(compiler);
  for (const statement of model.statements) {
    switch (statement.kind) {
      case 'given':
      case 'givenDomain':
        for (const [name, data] of assignGivens(compiler, statement, model, supplied)) constants.set(name, data);
        break;
      case 'enum': {
        const { name } = statement.name;
        const members = statement.members?.map((member) => member.name);
        if (members) constants.set(name, listOf(members));
        defineEnum(
          context,
          name,
          (constants.get(name) as { items: readonly Data[] }).items as string[],
          Boolean(members),
        );
        break;
      }
      case 'letting': {
        const { name, domain, value: node } = statement;
        const value = evaluateLetting(compiler, statement);
        context.globals.set(name.name, value);
        const stated = supplied.get(name.name);
        if (typeof stated?.data === 'number' && typeof value === 'number' && stated.data !== value) {
          const message = `'${name.name}' is ignored, as the model's own letting makes it ${value}; make that a given`;
          if (!parameters.values.get(name.name)!.meantForGiven) context.warn(message, stated.locate([]));
        }
        if (hasData(context, value)) {
          constants.set(name.name, dataOf(context, value, domain ? valuesOf(domain.type)! : node.type, node));
        }
        break;
      }
      case 'find':
        for (const name of statement.names) {
          const { domain } = statement;
          const role = model.roles.get(name.name)!;
          const { value, demands } = variables.declare(
            name,
            role,
            compiler.evaluate(domain),
            valuesOf(domain.type)!,
            domain,
          );
          context.globals.set(name.name, value);
          for (const demand of demands) constraints.add(demand, name);
        }
        break;
      case 'where':
        if (!compiler.evaluate(statement.value)) refuseCondition(statement.value, compiler, supplied);
        break;
      case 'constraint':
        constraints.unroll(statement.value);
    }
  }
  return {
    variables: [...variables.finds.values()].map(({ variable }) => variable),
    cells: variables.cells(),
    constraints: constraints.list,
    reveals: model.reveals.flatMap(({ source, target }) => variables.reveals(source, target)),
    constants: withNamed(constants, namedOf(model, context)),
    parameters: Object.fromEntries(json),
  };
}

/** A span that a diagnostic of the same position can be made from again. */
function spanOf({ file, line = 1, column = 1, length = 1, excerpt = '' }: Diagnostic): Span | undefined {
  if (file === undefined) return undefined;
  const start = line - 1 + column - 1;
  return { source: { name: file, text: '\n'.repeat(line - 1) + excerpt }, start, end: start + length };
}
