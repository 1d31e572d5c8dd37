// Data to a value of a declared domain, whose index domains replace the data's own.
import type { Data, Value as Label } from '../base/data.js';
import { counted, raise, type Span } from '../base/error.js';
import { didYouMean } from '../base/spelling.js';
import { baseOf, describeType, dimensions, isScalar, type Type } from '../essence/types.js';
import type { Scalar } from './build.js';
import type { Context } from './context.js';
import { Domain } from './domain.js';
import { Sets } from './sets.js';
import { attributeFormulas } from './shape.js';
import { Matrix, Members, Shape, type Key, type Value } from './value.js';

export interface Written {
  /** For messages, in quotes. */
  name: string;
  data: Data;
  /** Where the item stands that these positions lead to, or else the nearest thing around it. */
  locate(path: readonly number[]): Span;
}

type List = Exclude<Data, Label>;

const EVERY_INTEGER = Domain.range(-Infinity, Infinity);

export function fit(context: Context, written: Written, domain: Value, type: Type): Value {
  return new Fitter(context, written, dimensions(type) === 2 && isScalar(baseOf(type))).fit(written.data, domain, type);
}

export function describeData(data: Data): string {
  if (typeof data === 'object') return `a list of ${data.items.length}`;
  return typeof data === 'string' ? JSON.stringify(data.slice(0, 40)) : String(data);
}

class Fitter {
  private readonly path: number[] = [];
  private readonly numbers = new Map<string, Map<string, number>>();

  constructor(
    private readonly context: Context,
    private readonly written: Written,
    /** Its parts are called rows and cells. */
    private readonly isGrid: boolean,
  ) {}

  fit(data: Data, domain: Value, type: Type): Value {
    if (isScalar(type)) return this.scalar(data, domain as Domain, type);
    if (typeof data !== 'object') this.fail(`must be ${describeType(type)}, but is ${describeData(data)}`);
    if (type.kind === 'matrix') return this.matrix(data, domain as Shape, type);
    if (type.kind === 'tuple') {
      if (data.items.length !== type.items.length) {
        this.fail(`must be ${describeType(type)}, but is ${describeData(data)}`);
      }
      const parts = Array.isArray(domain) ? domain : type.items.map(() => EVERY_INTEGER);
      const tuple = this.each(data, (item, i) => this.fit(item, parts[i], type.items[i]));
      if (domain instanceof Members && !this.sets.contains(domain, tuple as Key)) this.fail('is outside its domain');
      return tuple;
    }
    if (!(domain instanceof Shape)) {
      // The domain lists its sets.
      const set = this.set(data, new Shape('set', [EVERY_INTEGER]), type as Type & { kind: 'set' });
      return domain === EVERY_INTEGER || this.sets.contains(domain, set as Key)
        ? set
        : this.fail('is outside its domain');
    }
    const shape = domain;
    const value =
      type.kind === 'function'
        ? this.mapping(data, shape, type)
        : this.set(data, shape, type as Type & { kind: 'set' });
    for (const [name, holds] of attributeFormulas(this.context, value, shape, type, this.span)) {
      if (!holds) this.fail(`must ${/size/i.test(name) ? `have ${name} ${shape.attributes.get(name)}` : `be ${name}`}`);
    }
    return value;
  }

  private get span(): Span {
    return this.written.locate(this.path);
  }

  private get sets(): Sets {
    return new Sets(this.context, this.span);
  }

  private about(message: string): string {
    const place = this.path.map((position) => position + 1);
    const [row, column] = place;
    if (!row) return `${this.written.name} ${message}`;
    const item = `the item at [${place.join(', ')}]`;
    const part = !this.isGrid ? item : column ? `the cell r${row}c${column}` : `row ${row}`;
    return `${part} of ${this.written.name} ${message}`;
  }

  /** A domain as the model would write it. */
  private describe(domain: Domain, type: Type): string {
    if (type.kind !== 'int' || !type.enum) return type.kind === 'bool' ? 'bool' : String(domain);
    const members = this.context.enums.get(type.enum)!;
    const kept = members.filter((_, i) => domain.has(i + 1));
    if (kept.length === members.length) return type.enum;
    return `${type.enum}(${(kept.length > 8 ? [...kept.slice(0, 8), '…'] : kept).join(', ')})`;
  }

  private fail(message: string): never {
    raise(this.about(message), this.span);
  }

  private each<T>(data: List, work: (item: Data, position: number) => T): T[] {
    return data.items.map((item, position) => {
      this.path.push(position);
      const result = work(item, position);
      this.path.pop();
      return result;
    });
  }

  private scalar(data: Data, domain: Domain, type: Type): number | boolean {
    let value = data;
    if (type.kind === 'int' && type.enum && typeof data === 'string') value = this.member(data, type.enum);
    else if (type.kind === 'int' && typeof data === 'boolean' && this.path.length) value = Number(data);
    else if (type.kind === 'int' && typeof data === 'string' && /^-?\d{1,15}$/.test(data)) value = Number(data) + 0;
    if (typeof value !== (type.kind === 'bool' ? 'boolean' : 'number')) {
      this.fail(`must be ${type.kind === 'bool' ? 'true or false' : describeType(type)}, but is ${describeData(data)}`);
    }
    if (!domain.has(Number(value))) {
      const message = `is ${describeData(data)}, which is outside ${this.describe(domain, type)}`;
      // Savile Row does not check a lone integer, and published puzzles rely on that.
      if (this.path.length || type.kind !== 'int' || type.enum) this.fail(message);
      this.context.warn(this.about(message), this.span);
    }
    return value as number | boolean;
  }

  private member(name: string, of: string): number {
    const members = this.context.enums.get(of)!;
    if (!this.numbers.has(of)) this.numbers.set(of, new Map(members.map((member, i) => [member, i + 1])));
    return (
      this.numbers.get(of)!.get(name) ??
      this.fail(`has ${describeData(name)}, which is not a member of ${of}${didYouMean(name, members)}`)
    );
  }

  private matrix(data: List, shape: Shape, type: Type & { kind: 'matrix' }): Matrix {
    const [declared, inner] = shape.parts as [Domain, Value];
    const count = data.items.length;
    if (declared.size !== Infinity && declared.size !== count) {
      this.fail(
        `has ${counted(count, 'item')}, but needs ${declared.size}: one for each of ${this.describe(declared, type.index)}`,
      );
    }
    let items = this.each(data, (item) => this.fit(item, inner, type.of));
    let keys = data.index.map(Number);
    if (typeof data.index[0] === 'string') {
      // JSON may name an enum's members in any order.
      const of = type.index.kind === 'int' && type.index.enum;
      if (!of) {
        this.fail(
          `must be indexed by integers, but has the key ${describeData(data.index.find((key) => !/^-?\d+$/.test(String(key))) ?? data.index[0])}`,
        );
      }
      const numbered = items.map((item, i) => ({
        item,
        key: this.scalar(data.index[i], declared, type.index) as number,
      }));
      numbered.sort((a, b) => a.key - b.key);
      [items, keys] = [numbered.map(({ item }) => item), numbered.map(({ key }) => key)];
    }
    if (declared.size !== Infinity) return new Matrix(declared, items);
    const own = Domain.of(keys);
    if (own.minus(declared).size) this.fail(`is indexed by ${own}, which is outside ${declared}`);
    return new Matrix(own, items);
  }

  private set(data: List, shape: Shape, type: Type & { kind: 'set' }): Value {
    const items = this.each(data, (item) => this.fit(item, shape.parts[0], type.of));
    return this.sets.make(items, undefined, type.of.kind === 'tuple');
  }

  private mapping(data: List, shape: Shape, type: Type & { kind: 'function' }): Value {
    const [from, to] = shape.parts;
    const pairs = this.each(data, (item, position) => {
      if (typeof item === 'object' && item.items.length !== 2) {
        this.fail(`must be a pair, but is ${describeData(item)}`);
      }
      const [key, image] = typeof item === 'object' ? item.items : [data.index[position], item];
      return [this.fit(key, from, type.from), this.fit(image, to, type.to)] as [Key, Scalar];
    });
    return this.sets.mapping(pairs) ?? this.fail('gives one value two images');
  }
}
