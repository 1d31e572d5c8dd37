// What the annotations `$#VAR`, `$#CON`, `$#AUX` and `$#REVEAL` make of each find.
import type { Span, Warn } from '../base/error.js';
import type { Faults } from '../base/faults.js';
import { didYouMean } from '../base/spelling.js';
import type { Annotation, Word } from './annotations.js';
import type { Declaration } from './check/declarations.js';
import { baseOf, describeType, dimensions, type Type } from './types.js';

export type Role = 'var' | 'aux' | 'con' | 'reveal';

export interface Roles {
  /** Of every find. */
  roles: ReadonlyMap<string, Role>;
  reveals: readonly { source: string; target: string }[];
  /** Whether any find is a `$#VAR`. If none is, every find that is not a `$#CON` counts as one. */
  hasVar: boolean;
}

/** Each guess at a misspelt name reads every name. */
const MOST_GUESSES = 20;

export function assignRoles(
  annotations: readonly Annotation[],
  declarations: readonly Declaration[],
  faults: Faults,
  warn: Warn,
): Roles {
  const finds = new Map(declarations.filter(({ kind }) => kind === 'find').map((find) => [find.name, find]));
  const roles = new Map<string, Role>();
  let guesses = MOST_GUESSES;
  const guess = (name: string): string => (guesses-- > 0 ? didYouMean(name, finds.keys()) : '');
  const lookUp = (word: Word | undefined, { kind, span }: Annotation): Declaration | undefined => {
    const name = word?.text.replace(/[,:]$/, '');
    const find = name === undefined ? undefined : finds.get(name);
    if (!word) warn(`$#${kind} needs the name of a find, and is ignored`, span);
    else if (!find) warn(`$#${kind} is ignored, as '${name}' is not a find${guess(name!)}`, word.span);
    return find;
  };

  for (const annotation of annotations) {
    const { kind, words } = annotation;
    if (kind !== 'VAR' && kind !== 'CON' && kind !== 'AUX') continue;
    const role = kind.toLowerCase() as Role;
    for (const word of kind === 'CON' || !words.length ? [words[0]] : words.filter(({ quoted }, i) => !i || !quoted)) {
      const find = lookUp(word, annotation);
      if (!find) continue;
      const earlier = roles.get(find.name);
      if (earlier && earlier !== role) {
        warn(`'${find.name}' is already a $#${earlier.toUpperCase()}, so this is ignored`, word.span);
      } else if (role === 'con' && !holdsBooleans(find.type)) {
        faults.add(
          `a $#CON must be a Boolean or a matrix of them, but '${find.name}' is ${describeType(find.type)}`,
          word.span,
        );
      } else roles.set(find.name, role);
    }
  }

  const hasVar = [...roles.values()].includes('var');
  const reveals: { source: string; target: string }[] = [];
  for (const annotation of annotations) {
    if (annotation.kind !== 'REVEAL') continue;
    const [first, second] = annotation.words;
    const source = lookUp(first, annotation);
    const target = source && lookUp(second, annotation);
    if (!source || !target) continue;
    const depth = indexCount(source.type) + 1;
    const refuse = (message: string, span: Span): void => faults.add(`the ${message}`, span);
    if (roles.get(source.name) !== 'var') {
      refuse(`source of a $#REVEAL must be a $#VAR; add '$#VAR ${source.name}'`, first.span);
    } else if (/var|con/.test(roles.get(target.name) ?? '')) {
      refuse('target of a $#REVEAL cannot be a $#VAR or a $#CON', second.span);
    } else if (!holdsBooleans(target.type) || dimensions(target.type) !== depth) {
      refuse(
        `target of a $#REVEAL must be a ${depth}-D matrix of Booleans: the indices of '${source.name}', then its value`,
        second.span,
      );
    } else {
      roles.set(target.name, 'reveal');
      reveals.push({ source: source.name, target: target.name });
    }
  }

  for (const { name, span } of finds.values()) {
    if (!hasVar && roles.get(name) !== 'con') roles.set(name, 'var');
    if (roles.has(name)) continue;
    warn(`'${name}' has no annotation, so it counts as a $#AUX; mark it with $#VAR, $#CON or $#AUX`, span);
    roles.set(name, 'aux');
  }
  return { roles, reveals, hasVar };
}

function holdsBooleans(type: Type): boolean {
  return baseOf(type).kind === 'bool' || type.kind === 'unknown';
}

function indexCount(type: Type): number {
  const key = type.kind === 'set' ? type.of : type.kind === 'function' ? type.from : undefined;
  if (!key) return dimensions(type);
  return key.kind === 'tuple' ? key.items.length : 1;
}
