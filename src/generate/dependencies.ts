// Finds which ground constraints each clue brings, without being told: by group testing. Each clue has a code with half
// its bits set, and each test grounds the clues that have one bit. The tests in which a constraint appears spell out
// the code of its clue, so a dozen groundings serve for hundreds of clues.
import type { Limits } from '../base/limits.js';
import { without, type Site } from '../clues/site.js';
import { childrenOf, type Compound, type Expression } from '../encode/evaluate.js';
import type { Model } from '../essence/model.js';
import { parametersFromJson } from '../essence/parameters.js';
import { ground } from '../ground/ground.js';
import type { Formula } from '../ground/formula.js';
import type { Cell } from '../ground/instance.js';
import type { Filled } from './parameter-builder.js';
import { ownParameters } from './slice.js';

export interface Dependent {
  formula: Formula;
  /** Those that it mentions. */
  cells: Cell[];
  /** The clues that it needs, or may need, as places in `sites`. */
  clues: number[];
}

export interface Dependencies {
  /** The constraints that hold while their clues are there. */
  present: Dependent[];
  /** Those that hold while their clues are gone, as "no dot is missing". */
  absent: Dependent[];
}

/** `model` need have only the constraints that read the clues' parameters. */
export function findDependencies(model: Model, { parameters, sites, kept }: Filled, limits: Limits): Dependencies {
  if (sites.length === 0) return { present: [], absent: [] };
  const { codes, bits } = codesFor(sites.length);
  const shared = new Map<Expression, number>();
  const constraintsOf = (bit?: number): Fingerprint[] => {
    const gone = bit === undefined ? [] : sites.filter((_, site) => (codes[site] & (1 << bit)) === 0);
    const given = parametersFromJson(ownParameters(model, without(parameters, gone)));
    return ground(model, given, limits, () => {}).constraints.map(({ formula }) => new Fingerprint(formula, shared));
  };
  const full = constraintsOf();
  const direct = asGivens(full, sites, kept);
  if (direct) return { present: direct, absent: [] };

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
  const present = full.flatMap((print): Dependent[] => {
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

/** There is no need to test where the clues are one grid, and each constraint is about the cell under a clue. */
function asGivens(constraints: Fingerprint[], sites: Site[], kept: Site[]): Dependent[] | undefined {
  const all = [...sites, ...kept];
  if (constraints.length !== all.length || all.some(({ parameter }) => parameter !== all[0].parameter))
    return undefined;
  const unclaimed = new Map(all.map(({ path }, site) => [String(path.map((place) => place + 1)), site]));
  const dependents: Dependent[] = [];
  for (const { formula, cells } of constraints) {
    const [cell] = cells;
    const site = cells.size === 1 && cell.variable.role === 'var' ? unclaimed.get(String(cell.index)) : undefined;
    if (site === undefined) return undefined;
    unclaimed.delete(String(cell.index));
    if (site < sites.length) dependents.push({ formula, cells: [cell], clues: [site] });
  }
  return dependents;
}

/** The shortest codes of one weight: none of them holds another. */
function codesFor(count: number): { codes: number[]; bits: number } {
  const weightOf = (code: number): number => code && (code & 1) + weightOf(code >> 1);
  for (let bits = 2; ; bits++) {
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

  /** `shared` is scratch space, for nodes that a formula uses more than once. */
  constructor(
    readonly formula: Formula,
    private readonly shared: Map<Expression, number>,
  ) {
    shared.clear();
    this.hash = this.hashOf(formula);
  }

  private hashOf(node: Expression): number {
    if (typeof node !== 'object') return Number(node) | 0;
    if (node.kind === 'cell') {
      this.cells.add(node);
      const name = hashOfText(node.variable.name);
      if (node.variable.role !== 'con') return node.index.reduce(mix, name);
      this.rules = node.index.reduce(mix, this.rules + 1);
      return name;
    }
    let hash = this.shared.get(node);
    if (hash === undefined) {
      hash = constantsOf(node).reduce(mix, hashOfText(node.kind));
      for (const child of childrenOf(node)) hash = mix(hash + 1, this.hashOf(child));
      this.shared.set(node, hash);
    }
    return hash;
  }
}

function constantsOf(node: Compound): readonly number[] {
  switch (node.kind) {
    case 'in':
      return node.values;
    case 'sum':
      return [node.constant, ...node.weights];
    case 'table':
      return node.rows.flat();
    case 'element':
      return node.keys;
    case 'piece':
      return [node.root, ...(node.weights ?? [])];
    case 'reach':
      return [node.root, ...node.sizes];
    default:
      return [];
  }
}
