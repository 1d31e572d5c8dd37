// A template's parts and one rule's index to text. It can reach that index and the constants, and nothing else.
import type { Value } from '../../base/data.js';
import { counted } from '../../base/error.js';
import { applyFunction, isBuiltin } from './functions.js';
import type { Constants, NamedExpression, NamedText } from './named.js';
import { applyOperator, compare } from './operators.js';
import { attempt, Failure, type Expression, type Part } from './syntax.js';
import { describe, elements, format, isList, list, show, toInteger, toNumber, truthy, wrap } from './value.js';
import type { Item, List, Meter, Table } from './value.js';

type Of<Kind> = Extract<Expression, { kind: Kind }>;

export interface Surroundings {
  constants: Constants;
  /** Read the subscripts of `params` as positions from 0. */
  fromZero: boolean;
  meter: Meter;
}

export function interpret(parts: Part[], index: readonly Value[], surroundings: Surroundings): string {
  return new Interpreter(index, surroundings).text(parts);
}

class Interpreter {
  private readonly locals = new Map<string, Item | undefined>();
  private readonly meter: Meter;

  constructor(
    private readonly index: readonly Value[],
    private readonly surroundings: Surroundings,
    private depth = 0,
  ) {
    this.meter = surroundings.meter;
  }

  text(parts: Part[]): string {
    let text = '';
    for (const part of parts) text = this.append(text, typeof part === 'string' ? part : this.part(part));
    return text;
  }

  private append(text: string, more: string): string {
    // Charging for the whole at each addition would be quadratic, so it is charged each time that it doubles.
    const length = text.length + more.length;
    this.meter.allot(Math.clz32(length) < Math.clz32(text.length) ? length : more.length);
    return text + more;
  }

  private part(part: Exclude<Part, string>): string {
    switch (part.kind) {
      case 'field': {
        const value = this.evaluate(part.value);
        return this.at(part.value, () =>
          part.format ? format(value, part.format, this.meter) : show(value, this.meter, part.tera),
        );
      }
      case 'set':
        this.locals.set(part.name, this.evaluate(part.value));
        return '';
      case 'if':
        return this.text(part.branches.find(({ condition }) => this.holds(condition))?.body ?? []);
      case 'for': {
        let text = '';
        const outer = this.locals.get('loop');
        this.each([part.name], part.over, (place, count) => {
          const loop = { index: place + 1, index0: place, first: place === 0, last: place === count - 1 };
          const fields = new Map<string, Item>(Object.entries(loop));
          this.locals.set('loop', { kind: 'table', get: (name) => fields.get(name) });
          text = this.append(text, this.text(part.body));
        });
        this.locals.set('loop', outer);
        return text;
      }
    }
  }

  private holds(condition: Expression | undefined): boolean {
    return !condition || truthy(this.evaluate(condition));
  }

  private each(names: string[], over: Expression, visit: (place: number, count: number) => void): void {
    const items = this.at(over, () => elements(this.evaluate(over), this.meter));
    const outer = names.map((name) => this.locals.get(name));
    this.depth = this.meter.deeper(this.depth);
    items.forEach((item, place) => {
      const values = names.length > 1 ? this.at(over, () => elements(item, this.meter)) : [item];
      if (values.length !== names.length) throw new Failure(`each item should hold ${names.length} values`, over.at);
      this.meter.allot(names.length);
      names.forEach((name, i) => this.locals.set(name, values[i]));
      visit(place, items.length);
    });
    this.depth--;
    names.forEach((name, i) => this.locals.set(name, outer[i]));
  }

  /** Gives a failure the position of the innermost expression round it. */
  private at<T>(expression: Expression, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof Failure) error.at ??= expression.at;
      throw error;
    }
  }

  private evaluate(expression: Expression): Item {
    this.depth = this.meter.deeper(this.depth);
    const value = this.at(expression, () => this.compute(expression));
    this.depth--;
    return value;
  }

  private compute(expression: Expression): Item {
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'name':
        return this.lookUp(expression.name);
      case 'list':
        return { kind: expression.tuple ? 'tuple' : 'list', items: expression.items.map((x) => this.evaluate(x)) };
      case 'comprehension':
        return list(this.comprehend(expression, 0, []));
      case 'text':
        return this.text(expression.parts);
      case 'subscript':
        return this.subscript(this.evaluate(expression.target), this.evaluate(expression.key));
      case 'call':
        return this.call(expression);
      case 'unary': {
        const operand = this.evaluate(expression.operand);
        if (expression.operator === 'not') return !truthy(operand);
        return expression.operator === '-' ? -toNumber(operand) : toNumber(operand);
      }
      case 'binary': {
        const { operator, right } = expression;
        const left = this.evaluate(expression.left);
        if (operator !== 'and' && operator !== 'or') {
          return applyOperator(operator, left, this.evaluate(right), this.meter);
        }
        return truthy(left) === (operator === 'or') ? left : this.evaluate(right);
      }
      case 'comparison': {
        let left = this.evaluate(expression.operands[0]);
        return expression.operators.every((operator, i) =>
          compare(operator, left, (left = this.evaluate(expression.operands[i + 1])), this.meter),
        );
      }
      case 'conditional':
        return this.evaluate(this.holds(expression.condition) ? expression.then : expression.otherwise);
    }
  }

  private comprehend(comprehension: Of<'comprehension'>, level: number, items: Item[]): Item[] {
    const loop = comprehension.loops[level];
    if (loop) {
      this.each(loop.names, loop.over, () => {
        if (this.holds(loop.condition)) this.comprehend(comprehension, level + 1, items);
      });
    } else items.push(this.evaluate(comprehension.item));
    return items;
  }

  private lookUp(name: string): Item {
    const local = this.locals.get(name);
    if (local !== undefined) return local;
    if (name === 'a' || name === 'index') return list(this.index);
    if (name === 'params') return this.parameters('written');
    const named = this.surroundings.constants.named?.get(name);
    if (named) return this.use(name, named, []);
    const advice = this.surroundings.constants.has(name)
      ? `write P(${name}) for the parameter`
      : 'write I(1) for the first index, or P(name) for a parameter';
    throw new Failure(`'${name}' means nothing here; ${advice}`);
  }

  private parameters(kind: List['kind']): Table {
    const { constants } = this.surroundings;
    const get = (name: string): Item | undefined => {
      const named = constants.named?.get(name);
      if (named) return this.use(name, named, []);
      return constants.has(name) ? wrap(constants.get(name)!, kind) : undefined;
    };
    return { kind: 'table', get };
  }

  private use(name: string, named: NamedText | NamedExpression, values: Item[]): Item {
    const { parameters } = named;
    if (values.length !== parameters.length) {
      const form = `${name}(${parameters.join(', ')})`;
      throw new Failure(`'${name}' cannot take ${counted(values.length, 'argument')}: it is written ${form}`);
    }
    if ('evaluate' in named) return wrap(named.evaluate(values), 'counted');
    const inner = new Interpreter(this.index, this.surroundings, this.meter.deeper(this.depth));
    parameters.forEach((parameter, i) => inner.locals.set(parameter, values[i]));
    let text = '';
    for (const { word, parts } of named.pieces) {
      const piece = attempt(() => inner.text(parts));
      if (piece instanceof Failure) throw Object.assign(piece, { at: piece.at ?? 0, within: piece.within ?? word });
      text = this.append(text, piece);
    }
    return text;
  }

  private call({ name, operands, keywords }: Of<'call'>): Item {
    if (name === 'P' && operands.length) {
      const [first, ...rest] = operands;
      const keys = rest.map((operand) => this.evaluate(operand));
      return [first.kind === 'name' ? first.name : this.evaluate(first), ...keys]
        .flatMap((key) => (isList(key) ? elements(key, this.meter) : [key]))
        .reduce((target, key) => this.subscript(target, key), this.parameters('counted'));
    }
    const values = operands.map((operand) => this.evaluate(operand));
    if (name === 'I' && values.length === 1) {
      const place = toInteger(values[0]);
      const count = this.index.length;
      if (place >= 1 && place <= count) return this.index[place - 1];
      throw new Failure(`there is no I(${place}): I() counts from 1, and there ${indices(count)}`);
    }
    if (name === 'I' || name === 'P') throw new Failure(`write this as ${name === 'I' ? 'I(1)' : 'P(name)'}`);
    const own = this.surroundings.constants.named?.get(name);
    if (own && !(isBuiltin(name) && (keywords.size || own.parameters.length !== values.length))) {
      if (keywords.size) throw new Failure(`'${name}' takes its arguments in order, with no names`);
      return this.use(name, own, values);
    }
    const named = new Map([...keywords].map(([keyword, value]) => [keyword, this.evaluate(value)]));
    return applyFunction(name, values, named, this.meter);
  }

  private subscript(target: Item, key: Item): Item {
    if (typeof target === 'string') return this.subscript(list(elements(target, this.meter)), key);
    if (typeof target !== 'object') throw new Failure(`there are too many subscripts: ${target} is not a matrix`);
    if (typeof key === 'object') throw new Failure(`${describe(key)} cannot be a subscript`);
    if (target.kind === 'table') {
      const found = target.get(String(key));
      if (found === undefined) throw new Failure(`there is no parameter named '${key}'`);
      return found;
    }
    const item = target.items[this.place(target, key)];
    if (item !== undefined) return wrap(item, target.kind);
    const range = `the subscript ${key} is out of range for ${target.items.length} items`;
    throw new Failure(range, undefined, target.kind === 'written');
  }

  private place({ kind, index, items }: List, key: Value): number {
    // Enum members and Booleans have no order of their own to count in.
    if (index && typeof index[0] !== 'number' && index.includes(key)) return index.indexOf(key);
    const number = toInteger(key);
    if (kind === 'counted') return number - 1;
    if (kind !== 'written') return number < 0 ? number + items.length : number;
    if (this.surroundings.fromZero) return number;
    const guess = number - Number(index![0]);
    return index![guess] === number ? guess : index!.indexOf(number);
  }
}

function indices(count: number): string {
  return count === 1 ? 'is 1 index' : `are ${count} indices`;
}
