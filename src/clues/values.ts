// Evaluates expressions among a model's names. Only the names that they use are worked out, so the rest may be unknown.
import type { Data, Json } from '../base/data.js';
import { raise, type Span } from '../base/error.js';
import { dataOf as readData, jsonOf, nodeOf } from '../base/json.js';
import type { Limits } from '../base/limits.js';
import type { Declaration, Model } from '../essence/model.js';
import { namesOf, type Expression, type Name, type Statement } from '../essence/syntax.js';
import { valuesOf } from '../essence/types.js';
import { Compiler } from '../ground/compile.js';
import { Context } from '../ground/context.js';
import { dataOf } from '../ground/data.js';
import type { Domain } from '../ground/domain.js';
import { fit } from '../ground/fit.js';
import type { Term } from '../ground/formula.js';
import { assignGivens } from '../ground/givens.js';
import { defineEnum, evaluateLetting, type Supplied } from '../ground/parameters.js';
import { Shape, type Value } from '../ground/value.js';
import { Variables } from '../ground/variables.js';
import { declarersOf, namesIn, sizesOf, usesOf } from './names.js';

/** The value of a given, a size or a `$#VAR`. Undefined leaves it to its default, or a size to its given. */
export type LookUp = (name: string) => Supplied | undefined;

/** Faults in the value are reported at `span`. */
export function supply(name: string, json: Json, span: Span): Supplied {
  return { name: `'${name}'`, data: readData(nodeOf(json, span)), locate: () => span };
}

export class Values {
  private readonly context: Context;
  private readonly compiler: Compiler;

  constructor(
    private readonly model: Model,
    limits: Limits,
    private readonly lookUp: LookUp,
  ) {
    this.context = new Context(limits, () => {});
    this.compiler = new Compiler(this.context);
    for (const statement of model.statements) {
      if (statement.kind !== 'enum') continue;
      const { name } = statement.name;
      const members = statement.members?.map((member) => member.name) ?? jsonOf(this.required(name).data!);
      defineEnum(this.context, name, members as string[], Boolean(statement.members));
    }
  }

  /** An expression, as a function of the indices that its line names. */
  compile(node: Expression, depth = 0): (index?: readonly number[]) => Json {
    const { context } = this;
    for (const name of namesIn(node)) this.need(name);
    const compiler = new Compiler(context);
    compiler.innermost = depth - 1;
    const thunk = compiler.value(node);
    return (index = []) => {
      index.forEach((value, slot) => {
        context.slots[slot] = value;
        context.stamps[slot] = ++context.clock;
      });
      const value = thunk();
      const failed = context.failure(0);
      if (failed) raise(`this is undefined: ${failed.reason()}`, failed.span);
      return plain(dataOf(context, value, node.type, node));
    };
  }

  given(name: string): Json {
    const { span, type } = this.declarationOf(name);
    this.need(name);
    return plain(dataOf(this.context, this.context.globals.get(name)!, type, span));
  }

  /** An expression as a term over the `$#VAR` cells, which are numbered as in an instance. It must be the first call. */
  term(node: Expression): Term {
    const variables = new Variables(this.context);
    for (const statement of this.model.statements) {
      if (statement.kind !== 'find') continue;
      const { domain } = statement;
      for (const name of statement.names.filter((each) => this.model.roles.get(each.name) === 'var')) {
        const { value } = variables.declare(name, 'var', this.evaluate(domain), valuesOf(domain.type)!, domain);
        this.context.globals.set(name.name, value);
      }
    }
    variables.cells();
    for (const name of namesIn(node)) this.need(name);
    return this.compiler.term(node)();
  }

  /** The values of a given's first `depth` indices. */
  axes(name: Name, depth: number): (readonly number[])[] {
    if (depth === 0) return [];
    const { domain } = declarersOf(this.model).get(name.name) as Statement & { kind: 'given' };
    const axes: (readonly number[])[] = [];
    for (let shape = this.evaluate(domain); axes.length < depth && shape instanceof Shape; shape = shape.parts[1]) {
      const axis = shape.parts[0] as Domain;
      if (axis.size === Infinity) raise(`'${name.name}' has no fixed size, so it can only be set as a whole`, name);
      axes.push(this.context.list(axis, name));
    }
    return axes;
  }

  private evaluate(node: Expression): Value {
    for (const name of namesIn(node)) this.need(name);
    return this.compiler.evaluate(node);
  }

  private need(name: string): void {
    const { model, context, compiler } = this;
    if (context.globals.has(name)) return;
    const statement = declarersOf(model).get(name)!;
    if (sizesOf(model).has(name)) {
      const size = this.lookUp(name)?.data;
      if (typeof size === 'number') context.globals.set(name, size);
      else this.need(namesOf(statement)[0].name);
      return;
    }
    if (statement.kind === 'find') {
      const { data, locate } = this.required(name);
      const [domain, type] = [this.evaluate(statement.domain), valuesOf(statement.domain.type)!];
      if (domain instanceof Shape && domain.of !== 'matrix') {
        raise(`'${name}' is a ${domain.of}, and clues can follow only from a $#VAR that is a matrix`, statement.domain);
      }
      context.globals.set(name, fit(context, { name: `'${name}'`, data: data!, locate }, domain, type));
      return;
    }
    for (const used of usesOf(model).get(name)!) if (sizesOf(model).get(used) !== statement) this.need(used);
    if (statement.kind === 'letting') context.globals.set(name, evaluateLetting(compiler, statement));
    else if (statement.kind === 'given' || statement.kind === 'givenDomain') {
      const value = model.defaults.has(name) ? this.lookUp(name) : this.required(name);
      const names = statement.names.filter((each) => each.name === name);
      assignGivens(compiler, { ...statement, names }, model, new Map(value && [[name, value]]));
    }
  }

  private required(name: string): Supplied {
    return this.lookUp(name) ?? refuseUnset(name, this.declarationOf(name).span);
  }

  private declarationOf(name: string): Declaration {
    return this.model.declarations.find((declaration) => declaration.name === name)!;
  }
}

export function refuseUnset(name: string, span: Span): never {
  const advice = `add a line such as '$#NEW ${name} = …' to the model, or give it in a template or with --set`;
  raise(`a new puzzle has no value for '${name}'; ${advice}`, span);
}

/** Nested arrays, whatever the indices are. */
export function plain(data: Data): Json {
  return typeof data === 'object' ? data.items.map(plain) : data;
}

/** Nested arrays over the axes. `path` has the entry's places from 0. */
export function tabulate(
  axes: readonly (readonly number[])[],
  entry: (index: number[], path: number[]) => Json,
  path: number[] = [],
): Json {
  if (path.length < axes.length) return axes[path.length].map((_, place) => tabulate(axes, entry, [...path, place]));
  const index = path.map((place, depth) => axes[depth][place]);
  return entry(index, path);
}

export function entryAt(matrix: Json | undefined, path: readonly number[]): Json | undefined {
  return path.reduce((part, place) => (part as Json[] | undefined)?.[place], matrix);
}
