// Resolves the names in an expression, and fills in its type, whether it is constant, and the names that it uses.
import { placeOf, type Span } from '../../base/error.js';
import type { Faults } from '../../base/faults.js';
import { exceed, type Limits } from '../../base/limits.js';
import { didYouMean } from '../../base/spelling.js';
import { attributes, builtins } from '../builtins.js';
import { children, quote, useOf, type Expression, type Node } from '../syntax.js';
import {
  baseOf,
  BOOL,
  describeType,
  dimensions,
  INT,
  isKey,
  isMember,
  isScalar,
  matrixOf,
  NOTHING,
  setOf,
  unify,
  UNKNOWN,
  valuesOf,
  type Type,
} from '../types.js';
import { checkCall } from './calls.js';
import { Expander } from './expander.js';
import { checkLoop, hasFixedShape } from './loops.js';
import { checkChain, checkIndex, checkOperation } from './operators.js';
import { Scope } from './scope.js';

export class Checker {
  readonly scope: Scope;
  readonly expander = new Expander(this);
  private depth = 0;

  constructor(
    readonly limits: Limits,
    readonly faults: Faults,
  ) {
    this.scope = new Scope(faults);
  }

  /** `conditional` allows a comprehension with conditions on decision variables. */
  check(node: Expression, conditional = false): Type {
    if (node.kind === 'literal') return (node.type = typeof node.value === 'number' ? INT : BOOL);
    if (++this.depth > this.limits.nesting) this.tooDeep(node);
    const expanded = (node.kind === 'name' || node.kind === 'call') && this.expander.expand(node, conditional);
    node.type = expanded || this.infer(node);
    this.depth--;
    if (expanded) return expanded;
    if (node.kind !== 'name') {
      let free = 0n;
      node.constant = true;
      for (const child of children(node)) {
        if (child.free) free |= child.free;
        node.constant &&= child.constant;
      }
      node.free = free && BigInt.asUintN(this.scope.depth, free);
      if (node.kind === 'call' && !node.target && /^(indexOf|length)$/.test(node.name)) {
        node.constant ||= hasFixedShape(node.operands[0]);
      }
    }
    if (node.type.kind === 'matrix') {
      if (dimensions(node.type) > this.limits.nesting) this.tooDeep(node);
      if (node.type.conditional && !conditional) {
        const takers = 'sum, product, and, or, xor, min, max, count, allDiff and the like';
        node.type = this.fault(
          `a comprehension with a condition on decision variables can only be given to ${takers}`,
          node,
        );
      }
    }
    return node.type;
  }

  boolean(node: Expression): void {
    const type = this.check(node);
    if (type.kind === 'bool') return;
    let hint = '';
    if (type.kind === 'int') hint = "; compare it, as in 'x = 1'";
    if (type.kind === 'matrix') hint = "; give it all its indices, or use 'and(…)' or 'or(…)'";
    if (node.kind === 'quantifier') hint = "; the body of 'sum' runs to the end, so put the sum in brackets";
    this.mismatch(node, 'a Boolean', hint);
  }

  /** Checks a domain, and gives the type of its values. */
  domain(node: Expression): Type {
    const values = valuesOf(this.check(node));
    if (!values) return this.mismatch(node, 'a domain', isScalar(node.type) ? ", such as 'int(1..n)'" : '');
    return this.requireConstant(node, 'a domain') ? values : UNKNOWN;
  }

  /** Of an expression that has been checked. */
  requireConstant(node: Expression, what: string): boolean {
    if (node.constant) return true;
    let variable = node;
    for (let inner; (inner = children(variable).find((child) => !child.constant));) variable = inner;
    this.fault(`${what} must be constant, but ${quote(variable)} is a decision variable`, variable);
    return false;
  }

  mismatch(node: Expression, wanted: string, hint = ''): Type {
    if (node.type.kind === 'unknown') return UNKNOWN;
    return this.fault(`expected ${wanted}, but ${quote(node)} is ${describeType(node.type)}${hint}`, node);
  }

  fault(message: string, span: Span): Type {
    const { use } = this.scope.frame;
    this.faults.add(use ? `${message} (in the use of '${use.name}' at ${placeOf(use, span)})` : message, span);
    return UNKNOWN;
  }

  tooDeep(span: Span): never {
    exceed(this.limits, 'nesting', 'this expression is nested too deeply', this.scope.frame.use ?? span);
  }

  integer(node: Expression): Type {
    return isScalar(this.check(node)) ? node.type : this.mismatch(node, 'an integer');
  }

  private scalarDomain(node: Expression): Type {
    const type = this.domain(node);
    return isScalar(type) ? type : this.mismatch(node, 'a domain of integers, Booleans or an enum');
  }

  /** The type that covers `type` and that of `node`. */
  join(type: Type, node: Expression, of = node.type): Type {
    return unify(type, of) ?? this.mismatch(node, describeType(type));
  }

  private infer(node: Expression): Type {
    switch (node.kind) {
      case 'literal':
        return node.type;
      case 'name':
        return this.scope.resolve(node);
      case 'bool':
        return setOf(BOOL);
      case 'operation':
        return checkOperation(this, node);
      case 'chain':
        return checkChain(this, node);
      case 'index':
        return checkIndex(this, node);
      case 'call': {
        if (!this.isEnum(node.name) || builtins.has(node.name)) return checkCall(this, node);
        const ranges = node.operands.map((only) => ({ only }));
        return this.infer(Object.assign(node as Expression, { kind: 'set', ranges, within: useOf(node) }));
      }
      case 'tuple': {
        if (!node.items.length) return this.fault('a tuple cannot be empty', node);
        const items = node.items.map((item) => this.check(item));
        const inner = node.items.find(({ type }) => !isKey(type) && !(type.kind === 'set' && isScalar(type.of)));
        if (inner) return this.mismatch(inner, 'an integer, Boolean or member of an enum in this tuple');
        return items.includes(UNKNOWN) ? UNKNOWN : { kind: 'tuple', items };
      }
      case 'matrix':
        return this.matrix(
          node.items.reduce((type, item) => this.join(type, item, this.check(item)), NOTHING),
          node,
        );
      case 'set':
        return node.within ? this.subdomain(node, node.within) : this.set(node);
      case 'mapping': {
        const pair = node.items.reduce((type, item) => this.join(type, item, this.check(item)), NOTHING);
        if (!node.items.every((item) => this.requireConstant(item, 'a function that is written out'))) return UNKNOWN;
        if (pair.kind === 'unknown') return pair;
        return pair.kind === 'tuple' ? this.mapping(pair.items[0], pair.items[1], node) : this.mapping(INT, INT, node);
      }
      case 'comprehension':
      case 'quantifier':
        return checkLoop(this, node);
      case 'typed': {
        const type = this.domain(node.domain);
        return fits(this.check(node.value), type) ? type : this.mismatch(node.value, describeType(type));
      }
      case 'domain':
        return this.compoundDomain(node);
    }
  }

  matrix(of: Type, node: Node<'matrix' | 'comprehension'>): Type {
    const index = node.index ? this.scalarDomain(node.index) : INT;
    if (of.kind === 'domain') return this.fault('a matrix cannot hold domains', node);
    return of.kind === 'unknown' ? of : matrixOf(of, index);
  }

  /** An enum, or a domain of some of its members. */
  private isEnum(name: string): boolean {
    const type = this.scope.typeOf(name);
    return type?.kind === 'set' && type.of.kind === 'int' && type.of.enum !== undefined;
  }

  private subdomain(node: Node<'set'>, within: Expression): Type {
    if (within.kind === 'name' && !this.isEnum(within.name) && this.scope.typeOf(within.name) !== UNKNOWN) {
      return this.fault(`${quote(within)} is not an enum; a range stands inside 'int(…)' or '{…}'`, within);
    }
    const type = this.check(within);
    const wanted = valuesOf(type)!;
    for (const part of children(node).slice(1)) {
      const found = this.check(part);
      if (wanted.kind === 'int' && (found.kind !== 'int' || found.enum !== wanted.enum)) {
        this.mismatch(part, describeType(wanted));
      } else this.requireConstant(part, 'a domain');
    }
    return type;
  }

  private set(node: Node<'set'>): Type {
    let of = node.isDomain ? INT : NOTHING;
    for (const range of node.ranges) {
      if (!range.only) {
        for (const bound of [range.from, range.to]) {
          if (!bound) continue;
          const type = this.integer(bound);
          of = this.join(of, bound, type.kind === 'bool' ? INT : type);
          if (!this.requireConstant(bound, 'the bound of a range')) of = UNKNOWN;
        }
        if (of === NOTHING) of = INT;
        continue;
      }
      const type = this.check(range.only);
      const spreads = (type.kind === 'matrix' || type.kind === 'set') && node.isDomain;
      if (!spreads && !isMember(type)) {
        of = this.mismatch(range.only, 'an integer, a tuple or a set', '; sets of matrices are not supported');
      } else of = this.join(of, range.only, spreads ? type.of : type);
    }
    return of.kind === 'unknown' ? of : setOf(of);
  }

  private mapping(from: Type, to: Type, span: Span): Type {
    if (isKey(from) && isScalar(to)) return { kind: 'function', from, to };
    return this.fault('only functions from scalars, or tuples of them, to scalars are supported', span);
  }

  private compoundDomain(node: Node<'domain'>): Type {
    const { of, parts } = node;
    if (parts.length > this.limits.nesting) this.tooDeep(node);
    const types = parts.map((part, i) =>
      of === 'matrix' && i < parts.length - 1 ? this.scalarDomain(part) : this.domain(part),
    );
    const [first] = types;
    for (const attribute of node.attributes) {
      const { name, value } = attribute;
      if (value) this.integer(value);
      if (!attributes[of].includes(name)) {
        this.fault(
          `the attribute '${name}' is not supported for a ${of}${didYouMean(name, attributes[of]) || `; it takes ${attributes[of].join(', ')}`}`,
          attribute,
        );
      } else if (attributes.sizes.includes(name) !== Boolean(value)) {
        this.fault(`the attribute '${name}' takes ${value ? 'no value' : 'a number'}`, attribute);
      } else if (attributes.binary.includes(name) && first.kind === 'tuple' && first.items.length !== 2) {
        this.fault(`only a relation of pairs can be ${name}`, attribute);
      }
    }
    if (types.includes(UNKNOWN)) return UNKNOWN;
    let type: Type;
    if (of === 'matrix') type = types.reduceRight((inner, index) => matrixOf(inner, index));
    else if (of === 'function') type = this.mapping(first, types[1], node);
    else {
      type = isMember(first) ? setOf(first) : this.fault(`a ${of} of matrices or functions is not supported`, node);
    }
    if (dimensions(type) > this.limits.nesting) this.tooDeep(node);
    return type === UNKNOWN ? type : { kind: 'domain', of: type };
  }
}

/** Whether a value of type `type` may stand where a `wanted` is declared. */
export function fits(type: Type, wanted: Type): boolean {
  const both = unify(type, wanted);
  return both !== undefined && (both.kind === 'unknown' || baseOf(both).kind === baseOf(wanted).kind);
}
