// The tree that all three dialects of rule text parse to.
import type { Span } from '../../base/error.js';

/** A template as it is written. */
export interface Quoted {
  text: string;
  span: Span;
  /** Of a text that runs on over several lines: the piece on each. */
  pieces?: readonly Quoted[];
}

/** `at` is an offset into the template's text, for warnings. */
export type Expression = { at: number } & (
  | { kind: 'literal'; value: number | string | boolean }
  | { kind: 'name'; name: string }
  | { kind: 'list'; items: Expression[]; tuple: boolean }
  | { kind: 'comprehension'; item: Expression; loops: Loop[] }
  | { kind: 'text'; parts: Part[] }
  | { kind: 'subscript'; target: Expression; key: Expression }
  /** A method or a Tera filter is a call whose first operand is its subject. */
  | { kind: 'call'; name: string; operands: Expression[]; keywords: Map<string, Expression> }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  /** Python's chain: `a < b < c`. */
  | { kind: 'comparison'; operators: string[]; operands: Expression[] }
  | { kind: 'conditional'; condition: Expression; then: Expression; otherwise: Expression }
);

export interface Loop {
  /** Several names unpack each item. */
  names: string[];
  over: Expression;
  condition?: Expression;
}

export type Part =
  | string
  | { kind: 'field'; value: Expression; tera: boolean; format?: string }
  | { kind: 'set'; name: string; value: Expression }
  | { kind: 'if'; branches: { condition?: Expression; body: Part[] }[] }
  | { kind: 'for'; name: string; over: Expression; body: Part[] };

/** Why a template cannot be read, or filled in for one rule. It ends as a warning. */
export class Failure extends Error {
  /** The named text that `at` is an offset into, if it is not the template itself. */
  within?: Quoted;

  constructor(
    message: string,
    public at?: number,
    /** A subscript of `params` missed, so the author may have counted from 0. */
    readonly outOfRange = false,
  ) {
    super(message);
  }
}

export function attempt<T>(work: () => T): T | Failure {
  try {
    return work();
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
}
