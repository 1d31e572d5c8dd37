// Evaluates a model's named expressions for its rule text, with the values of one puzzle.
import type { Data } from '../base/data.js';
import { DemystifyError, raise } from '../base/error.js';
import { Faults, withinStack } from '../base/faults.js';
import { Checker } from '../essence/check/checker.js';
import type { Model } from '../essence/model.js';
import { useOf, type Expression, type Name } from '../essence/syntax.js';
import type { NamedExpression, NamedText } from '../essence/template/named.js';
import { Failure } from '../essence/template/syntax.js';
import { describe, isList, wrap, type Item } from '../essence/template/value.js';
import { BOOL, INT, isScalar, matrixOf, NOTHING, unify, type Type } from '../essence/types.js';
import { Compiler, type Thunk } from './compile.js';
import { COST, type Context } from './context.js';
import { dataOf, hasData } from './data.js';
import { weigh } from './plan.js';
import { Matrix, type Value } from './value.js';

/** An argument, with a text that only equal ones share. */
interface Typed {
  value: Value;
  type: Type;
  text: string;
}

/** Undefined if the model names nothing, so that the context need not be kept. */
export function namedOf(model: Model, context: Context): Map<string, NamedText | NamedExpression> | undefined {
  const named = new Map<string, NamedText | NamedExpression>(model.texts);
  for (const { name, definition } of model.declarations) {
    if (definition?.value) named.set(name, new Evaluator(model, context, definition.name, definition.parameters));
  }
  return named.size ? named : undefined;
}

class Evaluator implements NamedExpression {
  readonly parameters: readonly string[];
  /** By the types of the arguments. */
  private readonly calls = new Map<string, { node: Expression; thunk: Thunk; work: number }>();
  /** By the arguments. A puzzle's texts are made anew for each question, and must not use up its limit on work. */
  private readonly results = new Map<string, Data>();

  constructor(
    private readonly model: Model,
    private readonly context: Context,
    private readonly name: Name,
    private readonly declared: readonly Name[],
  ) {
    this.parameters = declared.map((parameter) => parameter.name);
  }

  evaluate(operands: readonly Item[]): Data {
    const typed = operands.map((operand) => this.typed(operand));
    const key = typed.map(({ text }) => text).join();
    try {
      if (!this.results.has(key))
        this.results.set(
          key,
          withinStack(this.name.source, () => this.run(typed)),
        );
      return this.results.get(key)!;
    } catch (error) {
      throw error instanceof DemystifyError && error.code === 'input' ? new Failure(error.message) : error;
    } finally {
      this.context.conditions.length = 0;
    }
  }

  private run(operands: readonly Typed[]): Data {
    const { context, name } = this;
    const types = operands.map(({ type }) => type);
    const signature = JSON.stringify(types);
    if (!this.calls.has(signature)) this.calls.set(signature, this.compile(types));
    const { node, thunk, work } = this.calls.get(signature)!;
    context.spend(
      operands.reduce((total, { text }) => total + text.length, work),
      name,
    );
    for (const [slot, { value }] of operands.entries()) {
      context.slots[slot] = value;
      context.stamps[slot] = ++context.clock;
    }
    const value = thunk();
    const failed = context.failure(0);
    if (failed) raise(`'${name.name}' is undefined here: ${failed.reason()}`);
    if (!hasData(context, value)) raise(`'${name.name}' gives a domain that cannot be listed`);
    return dataOf(context, value, node.type, name);
  }

  /** A call whose arguments are quantified names, so that it serves any values of their types. */
  private compile(types: readonly Type[]): { node: Expression; thunk: Thunk; work: number } {
    const faults = new Faults();
    const checker = new Checker(this.context.limits, faults);
    const { scope } = checker;
    for (const { name, span, kind, type, definition } of this.model.declarations) {
      scope.declare({ ...span, name }, type, kind !== 'find', definition);
    }
    const operands = this.declared.map((parameter, i) => {
      // No name of the model has a space.
      const name = ` ${i}`;
      scope.bind({ ...parameter, name, slot: -1 }, types[i], true, 0);
      return { ...useOf(parameter), name };
    });
    const node: Expression = { ...useOf(this.name), kind: 'call', operands };
    checker.check(node);
    checker.requireConstant(node, 'what rule text uses');
    faults.raiseAny();
    const compiler = new Compiler(this.context);
    compiler.innermost = types.length - 1;
    return { node, thunk: compiler.value(node), work: COST.constraint + weigh(node) };
  }

  private typed(item: Item): Typed {
    if (typeof item === 'boolean') return { value: item, type: BOOL, text: String(item) };
    if (Number.isSafeInteger(item)) return { value: item as number, type: INT, text: String(item) };
    if (isList(item))
      return this.compound(
        item.items.map((inner) => this.typed(wrap(inner, item.kind))),
        item.kind === 'tuple',
      );
    for (const [of, members] of this.context.enums) {
      const value = members.indexOf(item as string) + 1;
      if (value) return { value, type: { kind: 'int', enum: of }, text: JSON.stringify(item) };
    }
    throw new Failure(
      `'${this.name.name}' takes whole numbers, Booleans, members of enums and lists, not ${describe(item)}`,
    );
  }

  /** A list of unlike scalars can only have been a tuple. */
  private compound(items: Typed[], isTuple: boolean): Typed {
    const values = items.map(({ value }) => value);
    const types = items.map(({ type }) => type);
    const text = items.map((item) => item.text).join();
    const of = types.reduce<Type | undefined>((all, type) => all && unify(all, type), NOTHING);
    const isMixed = types.some((type) => type.kind === 'bool') && types.some((type) => type.kind !== 'bool');
    if (types.length && types.every(isScalar) && (isTuple || !of || isMixed)) {
      return { value: values, type: { kind: 'tuple', items: types }, text: `(${text})` };
    }
    if (!of) throw new Failure(`a list for '${this.name.name}' must have items of one type`);
    return { value: Matrix.of(values), type: matrixOf(of), text: `[${text}]` };
  }
}
