// Finds which ground constraints each clue brings, without being told: by group testing. Each clue has a code with half
// its bits set, and each test grounds the clues that have one bit. The tests in which a constraint appears spell out
// the code of its clue, so a dozen groundings serve for hundreds of clues.
import { without } from '../clues/site.js';
import type { Model } from '../essence/model.js';
import { parametersFromJson } from '../essence/parameters.js';
import { ground } from '../ground/ground.js';
import type { Formula } from '../ground/formula.js';
import type { Cell } from '../ground/instance.js';
import type { Limits } from '../base/limits.js';
import type { Filled } from './sketch.js';
import { ownParameters } from './slice.js';

export interface Wire {
  formula: Formula;
  /** Those that it mentions. */
  cells: Cell[];
  /** The clues that it needs, or may need, as places in `sites`. */
  clues: number[];
}

export interface Wiring {
  /** The constraints that hold while their clues are there. */
  present: Wire[];
  /** Those that hold while their clues are gone, as "no dot is missing". */
  absent: Wire[];
}

/** `model` need have only the constraints that read the clues' parameters. */
export function traceWires(model: Model, { parameters, sites }: Filled, limits: Limits): Wiring {
  if (sites.length === 0) return { present: [], absent: [] };
  const { codes, bits } = codesFor(sites.length);
  const constraintsOf = (bit?: number): Fingerprint[] => {
    const gone = bit === undefined ? [] : sites.filter((_, site) => (codes[site] & (1 << bit)) === 0);
    const given = parametersFromJson(ownParameters(model, without(parameters, gone)));
    return ground(model, given, limits, () => {}).constraints.map(({ formula }) => new Fingerprint(formula));
  };
  const full = constraintsOf();
  // Rules may be numbered along a list of the clues that are left, so a rule's index counts only to tell twins apart.
  const counts = new Map<number, number>();
  for (const { hash } of full) counts.set(hash, (counts.get(hash) ?? 0) + 1);
  const keyOf = ({ hash, rules }: Fingerprint): number => (counts.get(hash)! > 1 ? mix(hash, rules) : hash);

  const seen = new Map<number, { print: Fingerprint; tests: number }>();
  for (let bit = 0; bit < bits; bit++) {
    for (const print of constraintsOf(bit)) {
      const key = keyOf(print);
      if (!seen.has(key)) seen.set(key, { print, tests: 0 });
      seen.get(key)!.tests |= 1 << bit;
    }
  }
  const everyone = [...codes.keys()];
  const present = full.flatMap((print): Wire[] => {
    const tests = seen.get(keyOf(print))?.tests ?? 0;
    if (tests === 2 ** bits - 1) return [];
    const clues = everyone.filter((site) => (codes[site] & tests) === tests);
    return [{ formula: print.formula, cells: [...print.cells], clues: clues.length > 0 ? clues : everyone }];
  });
  for (const print of full) seen.delete(keyOf(print));
  const absent = [...seen.values()].map(({ print, tests }) => ({
    formula: print.formula,
    cells: [...print.cells],
    clues: everyone.filter((site) => (codes[site] & tests) === 0),
  }));
  return { present, absent };
}

/** The shortest codes of one weight: none of them holds another. */
function codesFor(count: number): { codes: number[]; bits: number } {
  for (let bits = 2; ; bits++) {
    const weightOf = (code: number): number => code && (code & 1) + weightOf(code >> 1);
    const codes = [...Array(2 ** bits).keys()].filter((code) => weightOf(code) === bits >> 1);
    if (codes.length >= count) return { codes: codes.slice(0, count), bits };
  }
}

function mix(hash: number, part: number): number {
  const mixed = Math.imul(hash ^ part, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

function hashOfText(text: string): number {
  let hash = 1;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

/** What stays the same about a formula from one grounding to another. */
class Fingerprint {
  readonly hash: number;
  readonly cells = new Set<Cell>();
  /** A hash of its rules' indices, which `hash` leaves out. */
  rules = 0;
  private readonly shared = new Map<object, number>();

  constructor(readonly formula: Formula) {
    this.hash = this.hashOf(formula);
  }

  private hashOf(node: unknown): number {
    if (typeof node === 'string') return hashOfText(node);
    if (typeof node !== 'object') return Number(node) | 0;
    const cell = node as Cell;
    if (cell.kind === 'cell') {
      this.cells.add(cell);
      const [name, index] = [hashOfText(cell.variable.name), cell.index.reduce(mix, 1)];
      if (cell.variable.role !== 'con') return mix(name, index);
      this.rules = mix(this.rules, index);
      return name;
    }
    let hash = this.shared.get(cell);
    if (hash === undefined) {
      hash = Object.values(cell).reduce<number>((all, part) => mix(all + 1, this.hashOf(part)), 1);
      this.shared.set(cell, hash);
    }
    return hash;
  }
}
