// Givens are kept out of the clauses, so puzzles that differ only in their givens can share all the rest.
import type { Span, Warn } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { encode, encodeGivens } from '../encode/encode.js';
import { cellsOf } from '../encode/evaluate.js';
import type { Model } from '../essence/model.js';
import type { Parameters } from '../essence/parameters.js';
import { constantsBehind, namesIn } from '../essence/reads.js';
import type { Expression, Statement } from '../essence/syntax.js';
import { ground } from '../ground/ground.js';
import type { Constraint, Instance } from '../ground/instance.js';
import { conjuncts } from '../ground/plan.js';
import type { Built } from '../load/host.js';

/** A compiled puzzle whose clauses are on offer. Its instance lacks the constraints that are givens. */
interface Base extends Built {
  /** A model's conditional includes make it differ from puzzle to puzzle. */
  model: Model;
  /** The model with only those of its constraints that gave no clause. */
  slim: Model;
  /** The constants that the other constraints and the variables read, and their values. */
  reads: string[];
  fingerprint: string;
}

/** Compiles many puzzles of one model. Each `Puzzle` equals the one that `ground` and `encode` would give. */
export class Reuse {
  /** How many puzzles have shared an earlier one's clauses. */
  hits = 0;
  /** How many have not, since the last that did. */
  private misses = 0;
  private base: Base | undefined;

  readonly build = (model: Model, parameters: Parameters, limits: Limits, warn: Warn): Built => {
    const shared = this.base?.model === model && share(this.base, parameters, limits, warn);
    if (shared) {
      this.hits++;
      this.misses = 0;
      return shared;
    }
    const instance = ground(model, parameters, limits, warn);
    const built = { instance, puzzle: encode(instance, limits) };
    // Where clues shape the rules, as a killer's cages do, trying is wasted: so it is tried ever more rarely.
    this.base = Number.isInteger(Math.log2(++this.misses)) ? baseOf(model, built) : undefined;
    return built;
  };
}

function share(base: Base, parameters: Parameters, limits: Limits, warn: Warn): Built | undefined {
  const slim = ground(base.slim, parameters, limits, warn);
  if (fingerprintOf(slim, base.reads) !== base.fingerprint) return undefined;
  const givens = encodeGivens(slim, base.puzzle.cells, limits);
  const instance = { ...base.instance, constants: slim.constants, parameters: slim.parameters };
  return givens && { instance, puzzle: { ...base.puzzle, givens } };
}

function baseOf(model: Model, { instance, puzzle }: Built): Base | undefined {
  const constraints = instance.constraints.filter((constraint) => !isGiven(constraint));
  const encoded = new Set(constraints.map(({ span }) => keyOf(span)));
  const mixed = new Set(instance.constraints.filter(isGiven).map(({ span }) => keyOf(span)));
  const roots: Expression[] = [];
  const statements: Statement[] = [];
  for (const statement of model.statements) {
    if (statement.kind === 'find') roots.push(statement.domain);
    if (statement.kind !== 'constraint') {
      statements.push(statement);
      continue;
    }
    for (const value of conjuncts(statement.value)) {
      // Even a mention of a rule or an `$#AUX` that comes to nothing changes how their cells are numbered.
      const onlyVars = namesIn(value).every((name) => (model.roles.get(name) ?? 'var') === 'var');
      if (onlyVars && !encoded.has(keyOf(value))) statements.push({ ...statement, value });
      else if (mixed.has(keyOf(value))) return undefined;
      else roots.push(value);
    }
  }
  const reads = constantsBehind(roots, model);
  // One with no data cannot be compared.
  if (!reads.every((name) => instance.constants.has(name))) return undefined;
  const [slim, fingerprint] = [{ ...model, statements }, fingerprintOf(instance, reads)];
  return { model, instance: { ...instance, constraints }, puzzle, slim, reads, fingerprint };
}

/** Constraints in different files may start at the same offset. */
function keyOf({ source, start }: Span): string {
  return `${start} ${source.name}`;
}

function isGiven({ formula }: Constraint): boolean {
  return cellsOf(formula, 1)?.[0]?.variable.role === 'var';
}

function fingerprintOf({ constants }: Instance, names: string[]): string {
  return JSON.stringify(names.map((name) => constants.get(name)));
}
