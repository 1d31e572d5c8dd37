// From a step's rules and facts to its premises and its nodes. Nothing here has words.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { SolverName } from '../sat/solver.js';
import type { FoundStep } from '../search/step.js';
import type { Cells } from './cells.js';
import { Chainer, type Actor } from './chainer.js';
import { findCount, type Count } from './counting.js';
import { Knowledge } from './knowledge.js';
import { organise } from './lemmas.js';
import { applyPlainly } from './plain.js';
import { Prover } from './prover.js';
import { Scene, type Stage } from './scene.js';
import { Slices } from './slices.js';
import { blocksOf, inference, length, needs, type ProofNode } from './tree.js';

type Finding = Pick<FoundStep, 'rules' | 'facts'>;

export interface Argument {
  /** Known facts that are enough, with none to spare but the `extras`. */
  premises: Literal[];
  /** Those that are cited only so that the argument keeps to what the board shows. */
  extras?: Literal[];
  nodes: ProofNode[];
  /** Where the step comes down to counting, the count. */
  count?: Count;
}

/** Rules that cannot all hold. */
export interface Clash {
  rules: readonly number[];
  /** Places in `Puzzle.givens`. If any are listed, the argument uses no others. */
  givens?: readonly number[];
  /** Clues that count as background. */
  revealed?: readonly Literal[];
}

/** The ticks for finding that a step has no premise to spare. */
const PREMISES = 30_000_000;

/** Background of more clauses than this is left out of a step where the rules do not need it. */
const SPRAWLING = 3000;
/** A count takes the place of an argument of more lines than this. */
const TEDIOUS = 12;
/** A step of more rules than this is not argued a second time. */
const MOST_REARGUED = 8;
/** The most places that a line lists for a rule. */
const MOST_PLACES = 8;

export class Arguer {
  /** The slices to try, the smallest first. */
  private readonly reaches: Slices[];
  private readonly givens: Knowledge;
  /** The clues that each fact uncovers. */
  readonly clues = new Map<Literal, Literal[]>();
  private readonly sources = new Map<number, Literal>();

  constructor(
    private readonly puzzle: Puzzle,
    private readonly cells: Cells,
    private readonly solver: SolverName,
    readonly knowledge: Knowledge,
  ) {
    const slices = new Slices(puzzle, cells);
    this.reaches = slices.sprawl > SPRAWLING ? [new Slices(puzzle, cells, true), slices] : [slices];
    this.givens = new Knowledge(cells, puzzle.cnf.variables);
    for (const { facts } of puzzle.givens) for (const fact of facts) this.givens.learn(fact);
    for (const { source, target } of puzzle.reveals) {
      this.clues.set(source, [...(this.clues.get(source) ?? []), target]);
      this.sources.set(target >> 1, source);
    }
  }

  /** With `premisesOnly`, the nodes may be left out. */
  *argue({ rules, facts }: Finding, premisesOnly = false): Task<Argument> {
    const plain = rules.length === 1 && this.arguePlainly({ rules, facts });
    if (plain) return plain;

    const given = rules.length === 0 ? facts.filter((fact) => this.isGiven(fact)) : [];
    const stated = new Set(given.map((fact) => this.cells.canonical(fact)));
    const nodes: ProofNode[] = given.length > 0 ? [{ ...inference([], [], given), manner: 'given' }] : [];
    const rest = this.readOff(
      facts.filter((fact) => !stated.has(this.cells.canonical(fact))),
      nodes,
    );
    const premises = nodes.flatMap(({ uses }) => uses).filter((fact) => !stated.has(this.cells.canonical(fact)));
    if (rest.length === 0) return { premises, nodes };
    // What the givens bring about at the very start is one statement of how things stand.
    if (rules.length === 0 && this.knowledge.isEmpty) return { premises, nodes: [...nodes, inference([], [], rest)] };

    const argument = yield* this.argueInFull({ rules, facts: rest }, premisesOnly);
    const all = new Set([...premises, ...argument.premises.filter((fact) => !stated.has(fact))]);
    return { ...argument, premises: [...all], nodes: [...nodes, ...argument.nodes] };
  }

  *refute({ rules, givens, revealed = [] }: Clash): Task<Argument> {
    const { puzzle, cells, knowledge } = this;
    const allowed = (givens?.length ? givens.map((place) => puzzle.givens[place]) : puzzle.givens).flatMap(
      ({ facts }) => facts,
    );
    const known = puzzle.cells.flatMap((_, cell) => knowledge.about(cell));
    const candidates = [...new Set([...allowed.map((fact) => cells.canonical(fact)), ...known])];
    // A clue is cited by the fact that uncovers it, where that is known.
    const sure = new Set(candidates);
    const background = revealed.filter((clue) => !sure.has(this.sources.get(clue >> 1)!));
    const stage: Stage = {
      ...this.stage(),
      clues: (fact) => (sure.has(fact) ? this.clues.get(fact) : undefined),
      background,
    };
    try {
      const seeds = rules.length > 0 ? [] : candidates;
      const { scene, slices, premises } = yield* this.findPremises(stage, rules, seeds, [], () => candidates);
      if (rules.length < 2) return { premises, nodes: [inference([...rules.keys()], premises, [])] };
      const nodes = yield* new Prover(
        this.chainer(stage, this.actors(stage, rules, scene, slices), scene, premises, new Set()),
      ).refute(premises);
      return { premises, nodes: organise(nodes, premises, [], cells, () => false) };
    } finally {
      for (const scene of stage.scenes) scene.dispose();
    }
  }

  /** Whether a fact rules out a value that the puzzle never allowed in that cell. */
  isLimit(fact: Literal): boolean {
    return this.givens.has(fact) && !this.cells.isValue(fact);
  }

  /** What may be cited of a cell. The givens are always known. */
  about(cell: number): Literal[] {
    const known = this.knowledge.about(cell);
    if (known.some((fact) => this.cells.isValue(fact))) return known;
    const given = this.givens.about(cell);
    return given.some((fact) => this.cells.isValue(fact)) ? given : [...new Set([...given, ...known])];
  }

  private arguePlainly({ rules, facts }: Finding): Argument | undefined {
    const { puzzle, cells, knowledge } = this;
    const [slices] = this.reaches;
    const node = applyPlainly({ puzzle, cells, slices, knowledge }, puzzle.rules[rules[0]]);
    if (!node) return undefined;
    const given = (node.gives = node.gives.filter((fact) => facts.includes(fact)));
    const nodes = [node];
    const premises = node.uses.slice();
    const settled = facts.filter((fact) => cells.isValue(fact));
    for (const value of settled) {
      if (given.includes(value)) continue;
      const others = cells.values(cells.of(value)).flatMap((other) => (other === value ? [] : [other ^ 1]));
      const earlier = others.filter((fact) => !given.includes(fact));
      if (earlier.length === 0 || !earlier.every((fact) => knowledge.has(fact))) return undefined;
      nodes.push(inference([], others, [value]));
      premises.push(...earlier);
    }
    const isFound = (fact: Literal): boolean =>
      given.includes(fact) || settled.some((value) => cells.of(value) === cells.of(fact));
    return given.length > 0 && facts.every(isFound) ? { premises, nodes } : undefined;
  }

  private isGiven(fact: Literal): boolean {
    const { cells, givens } = this;
    const value = givens.valueOf(cells.of(fact));
    if (value !== undefined || !cells.isValue(fact)) return value !== undefined || givens.has(fact);
    return cells.values(cells.of(fact)).every((other) => other === fact || givens.has(other ^ 1));
  }

  /** Adds a node for each cell of which some facts need only what is known of that cell. Returns the other facts. */
  private readOff(facts: readonly Literal[], nodes: ProofNode[]): Literal[] {
    const { cells } = this;
    const isKnown = (fact: Literal): boolean => this.knowledge.has(fact) || this.givens.has(fact);
    const byCell = new Map<number, Literal[]>();
    for (const fact of facts) {
      if (byCell.has(cells.of(fact))) byCell.get(cells.of(fact))!.push(fact);
      else byCell.set(cells.of(fact), [fact]);
    }
    const read = new Set<Literal>();
    for (const [cell, own] of byCell) {
      const values = cells.values(cell);
      const value = values.find(isKnown);
      const excluded = values.map((other) => other ^ 1).filter(isKnown);
      const uses = value !== undefined ? [value] : excluded.length === values.length - 1 ? excluded : undefined;
      const gives = uses ? own : own.filter(isKnown);
      if (gives.length > 0) nodes.push(inference([], uses ?? gives, gives));
      for (const fact of gives) read.add(fact);
    }
    return facts.filter((fact) => !read.has(fact));
  }

  private *argueInFull({ rules, facts }: Finding, premisesOnly: boolean): Task<Argument> {
    const { cells } = this;
    const all = [...new Set(facts.map((fact) => cells.canonical(fact)))];
    const values = new Map(all.filter((fact) => cells.isValue(fact)).map((value) => [cells.of(value), value]));
    const isNews = (fact: Literal): boolean => cells.isValue(fact) || !values.has(cells.of(fact));
    const stage = this.stage();
    try {
      const wanted = new Set(all);
      const candidates = (scene: Scene): Literal[] => {
        const sources = scene.slice.originals.flatMap((variable) => this.sources.get(variable) ?? []);
        const near = new Set([...scene.cells, ...sources.map((source) => cells.of(source))]);
        return [...near].flatMap((cell) => this.about(cell));
      };
      const { scene, slices, premises } = yield* this.findPremises(stage, rules, all, all.filter(isNews), candidates);
      if (premisesOnly) return { premises, nodes: [] };

      const cited = new Set(premises);
      const isLeftover = (value: Literal): boolean => {
        const others = cells.values(cells.of(value)).flatMap((other) => (other === value ? [] : [other ^ 1]));
        return (
          others.some((fact) => cited.has(fact) && !this.givens.has(fact)) &&
          others.every((fact) => cited.has(fact) || wanted.has(fact))
        );
      };
      const leftovers = new Set(
        [...values.values()].filter((value) => cells.values(cells.of(value)).length > 2 && isLeftover(value)),
      );
      const aims = all.filter((fact) =>
        leftovers.has(values.get(cells.of(fact))!) ? !cells.isValue(fact) : isNews(fact),
      );
      if (rules.length === 0 || (rules.length === 1 && leftovers.size === 0)) {
        const places = rules.length === 1 ? this.placesLeft(rules[0], scene, candidates) : undefined;
        return { premises, nodes: [{ ...inference([...rules.keys()], premises, all), places }] };
      }
      const goals = [...aims, ...leftovers];
      const actors = this.actors(stage, rules, scene, slices);
      const count = rules.length > 1 ? findCount(cells, actors, candidates(scene), aims) : undefined;
      const { clues } = stage;
      const chainer = this.chainer(stage, actors, scene, premises, leftovers);
      const prover = new Prover(chainer);
      // No reader would think of a value that the puzzle never allowed, so the argument does not either.
      const grounds = [...new Set([...candidates(scene).filter((fact) => this.isLimit(fact)), ...premises])];
      let nodes = organise(yield* prover.prove(grounds, goals, aims), grounds, goals, cells, this.isSeen);
      const strays = rules.length <= MOST_REARGUED && chainer.strays(nodes);
      if (count && (length(nodes) > TEDIOUS || nodes.some(isVague) || strays)) {
        nodes = yield* prover.leap(grounds, goals, aims, count);
      } else if (strays && !chainer.tired) {
        const board = candidates(scene);
        stage.clues = clues;
        const second = new Prover(this.chainer(stage, actors, scene, board, leftovers));
        const plainer = organise(yield* second.prove(board, goals, aims), board, goals, cells, this.isSeen);
        if (length(plainer) <= length(nodes) + 1 && !plainer.some(isVague)) {
          const cited = needs(plainer).sort((a, b) => a - b);
          const granted = actors.map(({ literal }) => literal);
          const fewest = yield* scene.shrink(cited, { goals: all.filter(isNews), granted, patience: PREMISES });
          return { premises: cited, extras: cited.filter((fact) => !fewest.includes(fact)), nodes: plainer };
        }
      }
      const used = new Set([...premises, ...needs(nodes)]);
      return { premises: grounds.filter((fact) => used.has(fact)).sort((a, b) => a - b), nodes, count };
    } finally {
      for (const scene of stage.scenes) scene.dispose();
    }
  }

  /** Where a rule speaks only of yes-or-no cells of a named `$#AUX`: the few that can still be true. */
  private placesLeft(rule: number, scene: Scene, candidatesFor: (scene: Scene) => Literal[]): Literal[] | undefined {
    const { cells } = this;
    const { scope, literal } = this.puzzle.rules[rule];
    const isChoice = (variable: number): boolean => {
      const cell = cells.of(2 * variable);
      return cell >= 0 && cells.isAuxiliary(2 * variable) && cells.values(cell).length === 2;
    };
    if (scope.length <= MOST_PLACES || !scope.every(isChoice)) return undefined;
    const choices = [...new Set(scope.map((variable) => cells.values(cells.of(2 * variable))[1]))];
    // A rule that is content with none of them is not one that needs places.
    if (scene.assume([literal, ...choices.map((choice) => choice ^ 1)])) return undefined;
    if (!scene.assume(candidatesFor(scene))) return undefined;
    const left = choices.filter((choice) => !scene.holds(choice ^ 1));
    return left.length > 0 && left.length <= MOST_PLACES ? left : undefined;
  }

  private stage(): Stage {
    const { cells, solver, clues, knowledge, givens } = this;
    const isKnown = (fact: Literal): boolean => knowledge.has(fact) || givens.has(fact);
    return {
      cells,
      solver,
      clues: clues.size === 0 ? () => undefined : (fact) => (isKnown(fact) ? clues.get(fact) : undefined),
      background: [],
      scenes: [],
    };
  }

  private *findPremises(
    stage: Stage,
    rules: readonly number[],
    seeds: readonly Literal[],
    goals: readonly Literal[],
    candidatesFor: (scene: Scene) => Literal[],
  ): Task<{ scene: Scene; slices: Slices; premises: Literal[] }> {
    const granted = rules.map((rule) => this.puzzle.rules[rule].literal);
    const claim = { goals, granted, patience: PREMISES };
    for (const reach of [...this.reaches, undefined]) {
      const slices = reach ?? this.reaches.at(-1)!;
      const scene = new Scene(reach?.around([...granted, ...seeds]) ?? slices.whole(), stage);
      // Eliminations are dropped first, as a reader sees a value at a glance.
      const rank = (fact: Literal): number => (this.isLimit(fact) ? 0 : this.cells.isValue(fact) ? 1 : 2);
      const candidates = candidatesFor(scene).toSorted((a, b) => rank(a) - rank(b));
      const core = yield* scene.core(candidates, claim);
      if (core === null) continue;
      const premises = core ? yield* scene.shrink(core, claim) : candidates;
      return { scene, slices, premises: premises.sort((a, b) => a - b) };
    }
    throw new Error('a step does not follow from the facts that are known');
  }

  private actors(stage: Stage, rules: readonly number[], ensemble: Scene, slices: Slices): Actor[] {
    return rules.map((rule) => {
      const { literal, scope, cell } = this.puzzle.rules[rule];
      const scene = rules.length === 1 ? ensemble : new Scene(slices.around([literal]), stage);
      return { literal, scope, scene, family: cell.variable.name };
    });
  }

  private chainer(
    stage: Stage,
    actors: Actor[],
    ensemble: Scene,
    premises: readonly Literal[],
    leftovers: Set<Literal>,
  ): Chainer {
    // A fact that is no premise uncovers nothing, even where the argument comes upon it.
    const cited = new Set(premises);
    const { clues } = stage;
    if (this.clues.size > 0) stage.clues = (fact) => (cited.has(fact) ? clues(fact) : undefined);
    return new Chainer(stage, actors, ensemble, new Scene(ensemble.slice, stage), leftovers, this.isSeen);
  }

  /** Whether the board shows a fact. */
  readonly isSeen = (fact: Literal): boolean => this.knowledge.implies(fact) || this.givens.implies(fact);
}

/** Whether a node has a line in which several rules act together. */
function isVague(node: ProofNode): boolean {
  return node.kind === 'inference' ? !node.manner && node.rules.length > 1 : blocksOf(node).flat().some(isVague);
}
