// An annotation's quoted text to the words for one rule or cell. docs/annotations.md describes the dialects.
import type { Value } from '../../base/data.js';
import type { Warn } from '../../base/error.js';
import { exceed, type Limits } from '../../base/limits.js';
import { interpret } from './interpreter.js';
import type { Constants } from './named.js';
import { locate, parseWord, tooDeep } from './parts.js';
import { attempt, Failure, type Part, type Quoted } from './syntax.js';
import type { Meter } from './value.js';

type Index = readonly Value[];

/** The text for one index, or undefined where the template fails or gives nothing. */
export type Fill = (index: Index) => string | undefined;

export interface Template {
  /**
   * Readies the template for one puzzle. `indices` lists every index that it may be asked about, and is called only
   * if the template reads `params`, whose subscripts are judged over all of them. `warn` hears of its first failure.
   */
  bind(constants: Constants, indices: () => Iterable<Index>, warn: Warn): Fill;
}

/** Work on one text that counts against no limit, so that a puzzle is never refused for having many rules. */
const FREE_WORK = 10_000;
/** What one expression costs, beside one character or list item. */
const EXPRESSION_WORK = 4;

/** Raises only for a template past a limit. Any other fault becomes a warning when the template is bound. */
export function compileTemplate(word: Quoted, limits: Limits): Template {
  const parsed = parseWord(word, limits);

  function bind(constants: Constants, indices: () => Iterable<Index>, warn: Warn): Fill {
    if (parsed instanceof Failure) {
      warn(`this text cannot be read: ${parsed.message}`, locate(word, parsed.at));
      return () => undefined;
    }
    const parts: Part[] = parsed;
    let work = 0;
    let free = 0;
    const spend = (amount: number): void => {
      free -= amount;
      if (free < 0) work += amount;
      if (work > limits.unrolling) exceed(limits, 'unrolling', 'this text takes too much work to fill in', word.span);
    };
    const meter: Meter = {
      allot(length) {
        if (length > limits.fileSize) exceed(limits, 'fileSize', 'this text grows too long', word.span);
        spend(length);
      },
      deeper(depth) {
        spend(EXPRESSION_WORK);
        return depth < limits.nesting ? depth + 1 : tooDeep(word, limits);
      },
    };

    function fill(index: Index, fromZero: boolean): string | Failure {
      free = FREE_WORK;
      const text = attempt(() => interpret(parts, index, { constants, fromZero, meter }));
      if (typeof text !== 'string') return text;
      meter.allot(text.length);
      return text.trim() ? text : new Failure('it is empty');
    }

    function countsFromZero(): boolean {
      if (!/\bparams\b/.test(word.text)) return false;
      const all = [...indices()];
      let miss: string | Failure | undefined;
      const misses = (index: Index): boolean => (miss = fill(index, false)) instanceof Failure && miss.outOfRange;
      if (!all.some(misses) || all.some((index) => fill(index, true) instanceof Failure)) return false;
      const { message, at, within = word } = miss as Failure;
      warn(`${message}, so the subscripts of params in this text are read as counting from 0`, locate(within, at));
      return true;
    }

    let fromZero: boolean | undefined;
    let warned = false;
    return (index) => {
      const text = fill(index, (fromZero ??= countsFromZero()));
      if (typeof text === 'string') return text;
      const which = index.length ? ` for [${index.join(',')}]` : '';
      if (!warned) warn(`this text cannot be filled in${which}: ${text.message}`, locate(text.within ?? word, text.at));
      warned = true;
      return undefined;
    };
  }

  return { bind };
}
