// Checks statements in order, and declares their names.
import { placeOf, type Span } from '../../base/error.js';
import { namesOf, type Definition, type Expression, type Name, type Statement } from '../syntax.js';
import { baseOf, describeType, INT, isScalar, setOf, UNKNOWN, valuesOf, type Type } from '../types.js';
import { fits, type Checker } from './checker.js';

/** A name that a model declares. */
export interface Declaration {
  name: string;
  /** A `member` is one value of an enum. A size that a given's value implies is a `letting`. */
  kind: 'given' | 'letting' | 'find' | 'member';
  span: Span;
  type: Type;
  /** Of a named expression or text, which is a `letting` of no one type. */
  definition?: Definition;
}

/** Gives the statements that count: all but the defaults that gave way. */
export function checkStatements(
  statements: readonly Statement[],
  defaults: ReadonlyMap<string, Expression>,
  checker: Checker,
): { statements: Statement[]; declarations: Declaration[] } {
  const { scope } = checker;
  const declarations: Declaration[] = [];
  const kept: Statement[] = [];
  /** The names that took their defaults. */
  const presets = new Map<string, Name>();
  const declare = (span: Name, kind: Declaration['kind'], type: Type, definition?: Definition): void => {
    const { name } = span;
    const preset = presets.get(name);
    if (preset) {
      checker.fault(
        `'${name}' already has its default, from ${placeOf(preset, span)}; declare it before that is read`,
        span,
      );
    } else if (scope.declare(span, type, kind !== 'find', definition)) {
      declarations.push({ name, kind, span, type, definition });
    }
  };
  for (const { name } of statements.flatMap(namesOf)) scope.excuses.set(name, 'it is declared later, so move that up');
  const checkDefault = ({ name }: Name, type: Type): void => {
    const value = defaults.get(name);
    if (!value) return;
    if (!fits(checker.check(value), type)) checker.mismatch(value, describeType(type));
    checker.requireConstant(value, 'a default');
  };

  for (const statement of statements) {
    const preset = statement.isDefault ? namesOf(statement)[0] : undefined;
    if (preset && scope.lookUp(preset.name)) continue;
    kept.push(statement);
    switch (statement.kind) {
      case 'definition':
        checker.expander.tryOut(statement);
        declare(statement.name, 'letting', UNKNOWN, statement);
        break;
      case 'given': {
        for (const name of inferSizes(statement, checker)) declare(name, 'letting', INT);
        const type = checker.domain(statement.domain);
        for (const name of statement.names) {
          checkDefault(name, type);
          declare(name, 'given', type);
        }
        break;
      }
      case 'givenDomain':
        for (const name of statement.names) {
          checkDefault(name, setOf(INT));
          declare(name, 'given', setOf(INT));
        }
        break;
      case 'letting':
        declare(statement.name, 'letting', checkLetting(statement, checker));
        break;
      case 'enum': {
        const member: Type = { kind: 'int', enum: statement.name.name };
        declare(statement.name, statement.members ? 'letting' : 'given', setOf(member));
        for (const name of statement.members ?? []) declare(name, 'member', member);
        break;
      }
      case 'find': {
        let type = checker.domain(statement.domain);
        const what = unfindable(type, statement.domain);
        if (what) {
          type = checker.fault(
            `a find of ${what} is not supported; use a matrix, function or relation`,
            statement.domain,
          );
        }
        for (const name of statement.names) declare(name, 'find', type);
        break;
      }
      case 'where':
        checker.boolean(statement.value);
        checker.requireConstant(statement.value, "a 'where' condition");
        break;
      case 'constraint':
        checker.boolean(statement.value);
        break;
      case 'branching':
        checker.check(statement.value);
        break;
      case 'broken':
        for (const word of statement.words) scope.doubtful.add(word);
    }
    if (preset) presets.set(preset.name, preset);
  }
  return { statements: kept, declarations };
}

/** What a find's values are, if no find can have such values. */
function unfindable(type: Type, domain: Expression): string | undefined {
  if (type.kind === 'tuple') return 'a tuple';
  if (type.kind === 'set' && type.of.kind === 'set') return 'a set of sets';
  if (type.kind === 'set' && domain.type.kind === 'set') return 'a member of a set of sets';
  return type.kind === 'matrix' && !isScalar(baseOf(type)) ? describeType(type) : undefined;
}

export function checkLetting({ domain, value, isDomain }: Statement & { kind: 'letting' }, checker: Checker): Type {
  const declared = domain && checker.domain(domain);
  const type = checker.check(value);
  if (!checker.requireConstant(value, 'the value of a letting')) return UNKNOWN;
  if (isDomain && !valuesOf(type)) return checker.mismatch(value, 'a domain');
  if (declared && !fits(type, declared)) return checker.mismatch(value, describeType(declared));
  return declared ?? type;
}

/** Finds the undeclared names that stand as a whole bound of an index. */
function inferSizes(given: Statement & { kind: 'given' }, { scope }: Checker): Name[] {
  const { domain, inferred } = given;
  if (domain.kind !== 'domain' || domain.of !== 'matrix') return [];
  for (const [dimension, index] of domain.parts.slice(0, -1).entries()) {
    const range = index.kind === 'set' && index.ranges.length === 1 ? index.ranges[0] : undefined;
    if (!range || range.only || !range.from || !range.to) continue;
    const isNew = (bound: Expression): boolean =>
      bound.kind === 'name' &&
      !scope.typeOf(bound.name) &&
      !scope.doubtful.has(bound.name) &&
      !inferred.some(({ name }) => name === bound.name);
    const [size, other] = isNew(range.to) ? [range.to, range.from] : [range.from, range.to];
    if (size.kind !== 'name' || !isNew(size) || isNew(other)) continue;
    const { name, source, start, end } = size;
    inferred.push({ name, source, start, end, dimension, bound: size === range.to ? 'to' : 'from', other });
  }
  return inferred;
}
