import { raise, type Span } from './error.js';

/** Bounds on input, set well above real puzzles, so that a runaway model is refused in seconds. */
export interface Limits {
  /** Characters in one file, or in one text made by a template. */
  fileSize: number;
  /** Depth of brackets and operators. */
  nesting: number;
  /** Values that one cell or expression can take. */
  domainSize: number;
  /** Expressions evaluated while quantifiers are unrolled. */
  unrolling: number;
  /** Clauses in the compiled puzzle. */
  clauses: number;
}

export const defaultLimits: Limits = {
  fileSize: 10_000_000,
  nesting: 500,
  domainSize: 100_000,
  unrolling: 50_000_000,
  clauses: 10_000_000,
};

/** The flag that raises a limit: `--max-domain-size` for `domainSize`. */
export function limitFlag(limit: keyof Limits): string {
  return `--max-${limit.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Refuses input past a limit. `what` says what is too large: "this domain has too many values". */
export function exceed(limits: Limits, limit: keyof Limits, what: string, span?: Span): never {
  raise(`${what} (the limit is ${limits[limit]}); raise it with ${limitFlag(limit)}`, span, 'limit');
}
