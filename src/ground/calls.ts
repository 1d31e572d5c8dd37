// Calls to closures.
import { quote, type Expression, type Node } from '../essence/syntax.js';
import { baseOf, type Type } from '../essence/types.js';
import { and, choose, exact, not, or, type Scalar } from './build.js';
import type { Compiler, Thunk } from './compile.js';
import type { Formula, Term } from './formula.js';
import { Call, functions } from './functions.js';
import { globals } from './globals.js';
import { graphs } from './graphs.js';
import { Mapping, type Key, type Value } from './value.js';

export function compileCall(compiler: Compiler, node: Node<'call'>): Thunk {
  const { context } = compiler;
  const { name, operands, target, type } = node;
  const call = new Call(context, node);
  if (target) {
    const collection = compiler.value(target);
    const parts = operands.map((operand) => (operand.type.kind === 'nothing' ? () => null : compiler.value(operand)));
    return compiler.strictly(
      node,
      () => parts.map((part) => part()),
      (values) => {
        const [source, key] = [collection(), (values.length === 1 ? values[0] : values) as Key];
        if (source instanceof Mapping) return call.apply(source, key);
        return type.kind === 'bool' ? call.contains(source, [key].flat()) : call.project(source, values as Scalar[]);
      },
    );
  }
  if (name === 'if') {
    const [condition, then, otherwise] = operands.map((operand, i) => compiler.value(operand, i ? type : undefined));
    return () => branch(compiler, node, condition() as Formula, then, otherwise);
  }
  if (name === 'catchUndef') {
    const [attempt, fallback] = operands.map((operand) => compiler.value(operand, type));
    return () => {
      const mark = context.conditions.length;
      const value = attempt();
      return branch(compiler, node, context.take(mark), () => value, fallback);
    };
  }
  const meaning = functions[name] ?? globals[name] ?? graphs[name];
  if (name === 'factorial' && !compiler.mayBeLarge.has(node)) {
    const n = compiler.term(operands[0]);
    return compiler.strictly(node, n, (value) => exact(Number(meaning(call, [value]) ?? 0)));
  }
  const joins = name === 'cat' || name === 'list';
  const thunks = operands.map((operand) =>
    compiler.value(operand, joins ? withBase(operand.type, baseOf(type)) : undefined),
  );
  return compiler.strictly(
    node,
    () => thunks.map((thunk) => thunk()),
    (values) => meaning(call, values),
  );
}

/** Only the branch that is taken has to be defined. */
function branch(compiler: Compiler, node: Expression, condition: Formula, then: Thunk, otherwise: Thunk): Value {
  if (typeof condition === 'boolean') return condition ? then() : otherwise();
  const { context } = compiler;
  const [a, b] = [then, otherwise].map((thunk, i) => {
    const mark = context.conditions.length;
    const value = thunk();
    context.require(
      or([i ? condition : not(condition), context.take(mark)]),
      node,
      () => `${quote(node)} is undefined`,
    );
    return value;
  });
  if (node.type.kind !== 'bool') return choose(condition, a as Term, b as Term);
  return and([or([not(condition), a as Formula]), or([condition, b as Formula])]);
}

function withBase(type: Type, base: Type): Type {
  return type.kind === 'matrix' ? { ...type, of: withBase(type.of, base) } : base;
}
