// Replaces each use of a named expression by its body, and each parameter there by its argument. Later stages see
// only the result, so that naming an expression changes neither the constraints nor how they are planned.
import { counted } from '../../base/error.js';
import { exceed } from '../../base/limits.js';
import { checkMemory, MEMORY_STRIDE } from '../../base/memory.js';
import { builtins } from '../builtins.js';
import { children, copy, useOf, type Definition, type Expression, type Name, type Node } from '../syntax.js';
import { UNKNOWN, type Type } from '../types.js';
import type { Checker } from './checker.js';
import type { Argument, Binding, Frame } from './scope.js';

/** What one copied expression counts against the limit on unrolling. It is kept, and so is a closure made from it. */
const COPY_WORK = 250;

export class Expander {
  private copied = 0;
  private nextLook = MEMORY_STRIDE;
  /** A body is being checked where it is defined, with no arguments. */
  private isTrial = false;

  constructor(private readonly checker: Checker) {}

  /** Finds the faults that a body has whatever its arguments are, so that even an unused one is checked. */
  tryOut({ parameters, value }: Definition): void {
    if (!value) return;
    const bound = parameters.map(({ name }) => ({ name, type: UNKNOWN, constant: true }));
    this.isTrial = true;
    this.checker.scope.within({ bound, horizon: Infinity }, () => this.checker.check(copy(value), true));
    this.isTrial = false;
  }

  /** Undefined, having done nothing, for a name that is neither a named expression nor a parameter of one. */
  expand(node: Node<'name' | 'call'>, conditional: boolean): Type | undefined {
    const { checker } = this;
    const { name } = node;
    const binding = checker.scope.lookUp(name);
    if (!binding) return node.kind === 'call' && !builtins.has(name) ? this.excuse(node) : undefined;
    const { argument, definition, declared } = binding;
    if (argument && node.kind === 'name') return argument.replace(node, conditional);
    if (!definition) return undefined;
    const { parameters, value } = definition;
    if (!value) return checker.fault(`'${name}' is a text, which only rule text and other texts can use`, node);
    if (node.kind === 'name' || node.operands.length !== parameters.length) {
      const form = `${name}(${parameters.map((parameter) => parameter.name).join(', ')})`;
      const fault =
        node.kind === 'name' ? 'needs brackets' : `cannot take ${counted(node.operands.length, 'argument')}`;
      return checker.fault(`'${name}' ${fault}: it is written ${form}`, node);
    }
    if (!this.isTrial) return this.call(node, parameters, value, declared!.place, conditional);
    for (const operand of node.operands) checker.check(operand, true);
    return UNKNOWN;
  }

  /** For a call of a name that is not declared here, but is somewhere. */
  private excuse(node: Node<'call'>): Type | undefined {
    const { doubtful, excuses } = this.checker.scope;
    if (doubtful.has(node.name)) return UNKNOWN;
    const excuse = excuses.get(node.name);
    return excuse ? this.checker.fault(`unknown function '${node.name}'; ${excuse}`, useOf(node)) : undefined;
  }

  private call(node: Node<'call'>, parameters: Name[], body: Expression, horizon: number, conditional: boolean): Type {
    const caller = this.checker.scope.frame;
    const { source, start, end } = node;
    const bound = parameters.map(({ name }, i): Binding => {
      return { name, type: UNKNOWN, constant: true, argument: this.argument(node.operands[i], caller) };
    });
    const type = this.replace(node, body, { bound, horizon, use: caller.use ?? useOf(node) }, conditional);
    // An argument that the body never uses may have faults all the same.
    for (const { argument } of bound) argument!.type();
    Object.assign(node, { source, start, end });
    return type;
  }

  private argument(written: Expression, caller: Frame): Argument {
    let type: Type | undefined;
    return {
      replace: (node, conditional) => (type = this.replace(node, written, caller, conditional)),
      type: () => (type ??= this.replace(useOf({ ...written, name: '' }), written, caller, true)),
    };
  }

  private replace(node: Expression, by: Expression, frame: Frame, conditional: boolean): Type {
    const { scope, limits } = this.checker;
    const blamed = scope.frame.use ?? node;
    this.copied += sizeOf(by);
    if (this.copied * COPY_WORK > limits.unrolling) {
      exceed(limits, 'unrolling', 'writing out the named expressions here takes too much work', blamed);
    }
    if (this.copied >= this.nextLook) {
      this.nextLook = this.copied + MEMORY_STRIDE;
      checkMemory(blamed);
    }
    return scope.within(frame, () => this.checker.check(Object.assign(node, copy(by)), conditional));
  }
}

function sizeOf(node: Expression): number {
  const inner = node.kind === 'typed' ? [node.value, node.domain] : children(node);
  return inner.reduce((size, child) => size + sizeOf(child), 1);
}
