// What a model names for its templates to use: texts, which are templates themselves, and expressions.
import type { Data } from '../../base/data.js';
import type { Faults } from '../../base/faults.js';
import type { Limits } from '../../base/limits.js';
import type { Word } from '../annotations.js';
import type { Name } from '../syntax.js';
import { locate, parseWord } from './parts.js';
import { Failure, type Expression, type Part } from './syntax.js';
import type { Item } from './value.js';

export interface NamedText {
  parameters: readonly string[];
  pieces: readonly { word: Word; parts: Part[] }[];
  /** Each name that it reads or calls, and does not bind. */
  uses: readonly Name[];
}

export interface NamedExpression {
  parameters: readonly string[];
  /** Throws a `Failure` where there is no constant value. */
  evaluate(operands: readonly Item[]): Data;
}

/** A puzzle's parameters and lettings, and the named texts and expressions that read them. */
export interface Constants extends ReadonlyMap<string, Data> {
  readonly named?: ReadonlyMap<string, NamedText | NamedExpression>;
}

/** `named` is not enumerable, so that constants still compare and copy as the data that they are. */
export function withNamed(constants: Map<string, Data>, named: Constants['named']): Constants {
  return Object.defineProperty(constants, 'named', { value: named });
}

export function readText(
  parameters: readonly Name[],
  words: readonly Word[],
  limits: Limits,
  faults: Faults,
): NamedText {
  const uses: Name[] = [];
  const pieces = words.flatMap((word) => {
    const parts = parseWord(word, limits);
    if (parts instanceof Failure) {
      faults.add(`this text cannot be read: ${parts.message}`, locate(word, parts.at));
      return [];
    }
    for (const { name, at } of usesIn(parts)) uses.push({ ...locate(word, at), name });
    return [{ word, parts }];
  });
  return { parameters: parameters.map(({ name }) => name), pieces, uses };
}

function usesIn(parts: Part[]): { name: string; at: number }[] {
  const uses: { name: string; at: number }[] = [];
  const bound = new Set<string>();
  const visit = (tree: unknown): void => {
    if (typeof tree !== 'object' || tree === null) return;
    const node = tree as Expression | Exclude<Part, string>;
    if (node.kind === 'name' || node.kind === 'call') uses.push(node);
    else if (node.kind === 'set' || node.kind === 'for') bound.add(node.name);
    else if (node.kind === 'comprehension')
      for (const name of node.loops.flatMap(({ names }) => names)) bound.add(name);
    for (const inner of tree instanceof Map ? tree.values() : Object.values(tree)) visit(inner);
  };
  visit(parts);
  return uses.filter(({ name }) => !bound.has(name));
}
