// The names that an expression can see.
import { placeOf } from '../../base/error.js';
import type { Faults } from '../../base/faults.js';
import { didYouMean } from '../../base/spelling.js';
import type { Definition, Name, Node } from '../syntax.js';
import { UNKNOWN, type Type } from '../types.js';

/** What a parameter of a named expression stands for, in one use of it. */
export interface Argument {
  /** Makes `node` the argument, and checks it. */
  replace(node: Node<'name'>, conditional: boolean): Type;
  type(): Type;
}

export interface Binding {
  name: string;
  type: Type;
  constant: boolean;
  slot?: number;
  /** Of a declared name: where it stands, and how many were declared before it. */
  declared?: { span: Name; place: number };
  definition?: Definition;
  argument?: Argument;
}

/** What one piece of text sees. The body of a named expression sees none of the quantified names around its use. */
export interface Frame {
  bound: Binding[];
  /** How many of the declared names it sees. */
  horizon: number;
  /** The outermost use of a named expression that led here. */
  use?: Name;
}

export class Scope {
  /** What to say of a name that is not in scope, where more can be said than that it is unknown. */
  readonly excuses = new Map<string, string>();
  /** Words of declarations that could not be read. Their use is no new fault. */
  readonly doubtful = new Set<string>();
  frame: Frame = { bound: [], horizon: Infinity };
  /** How many quantified names have slots, seen or not. */
  depth = 0;
  private readonly declared = new Map<string, Binding>();

  constructor(private readonly faults: Faults) {}

  names(): string[] {
    return [...this.frame.bound.map(({ name }) => name), ...this.declared.keys()];
  }

  typeOf(name: string): Type | undefined {
    const binding = this.lookUp(name);
    return binding?.argument?.type() ?? binding?.type;
  }

  /** False if the name is taken. */
  declare(span: Name, type: Type, constant: boolean, definition?: Definition): boolean {
    const { name } = span;
    const first = this.declared.get(name)?.declared?.span;
    if (first) {
      const where = first.source === span.source ? '' : `, first at ${placeOf(first, span)}`;
      this.faults.add(`'${name}' is declared twice${where}; rename or remove one`, span);
    } else this.declared.set(name, { name, type, constant, declared: { span, place: this.declared.size }, definition });
    return !first;
  }

  within<T>(frame: Frame, work: () => T): T {
    const outer = this.frame;
    this.frame = frame;
    const result = work();
    this.frame = outer;
    return result;
  }

  /** Adds a quantified name. Those from slot `first` on belong to the same quantifier, and must differ from it. */
  bind(pattern: Name & { slot: number }, type: Type, constant: boolean, first: number): void {
    const { name } = pattern;
    if (name !== '_' && (this.lookUp(name)?.slot ?? -1) >= first) {
      this.faults.add(`'${name}' is used twice in this list of names`, pattern);
    }
    pattern.slot = this.depth++;
    this.frame.bound.push({ name, type, constant, slot: pattern.slot });
  }

  leave(depth: number): void {
    for (; this.depth > depth; this.depth--) {
      const { name } = this.frame.bound.pop()!;
      if (!this.excuses.has(name)) {
        this.excuses.set(name, 'a quantified name lasts only to the next comma or closing bracket');
      }
    }
  }

  resolve(node: Node<'name'>): Type {
    const { name } = node;
    const binding = this.lookUp(name);
    if (!binding) {
      if (this.doubtful.has(name)) return UNKNOWN;
      const excuse = this.excuses.get(name);
      const hint = excuse ? `; ${excuse}` : didYouMean(name, [...this.names(), 'true', 'false', 'bool', 'int']);
      this.faults.add(`unknown name '${name}'${hint}`, node);
      return UNKNOWN;
    }
    node.slot = binding.slot;
    node.constant = binding.constant;
    node.free = binding.slot === undefined ? 0n : 1n << BigInt(binding.slot);
    return binding.type;
  }

  lookUp(name: string): Binding | undefined {
    const { bound, horizon } = this.frame;
    const binding = bound.findLast((each) => each.name === name) ?? this.declared.get(name);
    return binding?.declared && binding.declared.place >= horizon ? undefined : binding;
  }
}
