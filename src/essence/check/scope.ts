// The names that an expression can see.
import type { Faults } from '../../base/faults.js';
import { didYouMean } from '../../base/spelling.js';
import type { Name, Node } from '../syntax.js';
import { UNKNOWN, type Type } from '../types.js';

interface Binding {
  name: string;
  type: Type;
  constant: boolean;
  slot?: number;
}

export class Scope {
  /** What to say of a name that is not in scope, where more can be said than that it is unknown. */
  readonly excuses = new Map<string, string>();
  /** Words of declarations that could not be read. Their use is no new fault. */
  readonly doubtful = new Set<string>();
  private readonly declared = new Map<string, Binding>();
  private readonly bound: Binding[] = [];

  constructor(private readonly faults: Faults) {}

  /** How many quantified names are in scope. */
  get depth(): number {
    return this.bound.length;
  }

  names(): string[] {
    return [...this.bound.map(({ name }) => name), ...this.declared.keys()];
  }

  typeOf(name: string): Type | undefined {
    return this.lookUp(name)?.type;
  }

  /** False if the name is taken. */
  declare(name: Name, type: Type, constant: boolean): boolean {
    const isNew = !this.declared.has(name.name);
    if (isNew) this.declared.set(name.name, { name: name.name, type, constant });
    else this.faults.add(`'${name.name}' is declared twice; rename or remove one`, name);
    return isNew;
  }

  /** Adds a quantified name. Those from slot `first` on belong to the same quantifier, and must differ from it. */
  bind(pattern: Name & { slot: number }, type: Type, constant: boolean, first: number): void {
    const { name } = pattern;
    if (name !== '_' && (this.lookUp(name)?.slot ?? -1) >= first) {
      this.faults.add(`'${name}' is used twice in this list of names`, pattern);
    }
    pattern.slot = this.bound.length;
    this.bound.push({ name, type, constant, slot: pattern.slot });
  }

  leave(depth: number): void {
    for (const { name } of this.bound.splice(depth)) {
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

  private lookUp(name: string): Binding | undefined {
    return this.bound.findLast((binding) => binding.name === name) ?? this.declared.get(name);
  }
}
