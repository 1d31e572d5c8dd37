import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { Arguer, type Argument, type Clash } from '../proof/arguer.js';
import { Knowledge } from '../proof/knowledge.js';
import type { ProofNode } from '../proof/tree.js';
import type { SolverName } from '../sat/solver.js';
import type { FoundStep } from '../search/step.js';
import type { Fact, Line, Premise, Refutation, Rule, Step } from '../trace/trace.js';
import { wordCount } from '../wording/counts.js';
import { sentence } from '../wording/english.js';
import type { Glossary } from '../wording/glossary.js';
import type { Names } from '../wording/names.js';
import { isLastValue, Narrator } from '../wording/narrator.js';
import { aftermath, because, briefly, givens, headline } from '../wording/sentences.js';
import { summarise, type Telling } from '../wording/summary.js';

export interface ExplainerOptions {
  solver: SolverName;
  /** Those that the search had. With them, steps get `weight` and `weightBound`. */
  weights?: readonly number[];
}

/** Turns the search's steps into arguments in words. It follows a position, as the search does, and holds no solver. */
export class Explainer {
  private readonly arguer: Arguer;

  constructor(
    private readonly glossary: Glossary,
    private readonly options: ExplainerOptions,
    knowledge = new Knowledge(glossary.cells, glossary.puzzle.cnf.variables),
  ) {
    this.arguer = new Arguer(glossary.puzzle, glossary.cells, options.solver, knowledge);
  }

  /** Forgets all that was learnt, and starts from these facts. They need not be true. The givens are always known. */
  moveTo(facts: Iterable<Literal>): void {
    this.arguer.knowledge.clear();
    this.learn(facts);
  }

  /** Adds facts to the position. `step` is the place of the step that found them. */
  learn(facts: Iterable<Literal>, step?: number): void {
    for (const fact of facts) this.arguer.knowledge.learn(fact, step);
  }

  /** The known facts that a step needs, with none to spare. This is much quicker than `explain`. */
  *premises(found: Pick<FoundStep, 'rules' | 'facts'>): Task<Literal[]> {
    return (yield* this.arguer.argue(found, true)).premises;
  }

  /** Argues for a step from the position, and learns nothing. */
  *explain(found: FoundStep): Task<Step> {
    const { glossary } = this;
    const { names } = glossary;
    const argument = yield* this.arguer.argue(found);
    const { rules, premises, reasoning, seen } = this.tell(argument, found.rules);
    const deductions = found.facts.map((fact) => glossary.fact(fact));
    this.completeLines(argument.nodes, reasoning, found.facts);

    // A value that is merely left over is an afterthought, so that the step reads the same once it is told apart.
    const left = this.leftovers(argument.nodes, found);
    const values = left.map((fact) => glossary.fact(fact));
    const main = deductions.filter((_, place) => !left.includes(found.facts[place]));
    const lines = reasoning.filter((line) => !values.some((value) => isAfterthought(names, line, value)));
    const words = this.sumUp(argument, { rules, premises, lines, seen }, main);
    const technique = glossary.techniques.name(found, (fact) => this.arguer.knowledge.has(fact));
    return {
      rules,
      deductions,
      ...this.bounds(found),
      ...(technique !== undefined && { technique }),
      headline: words.headline,
      text: words.text.slice(0, -1) + aftermath(names, values),
      premises,
      reasoning,
    };
  }

  /** Argues that rules cannot all hold, from the position. */
  *refute(clash: Clash): Task<Refutation> {
    const { rules, premises, reasoning } = this.tell(yield* this.arguer.refute(clash), clash.rules);
    if (reasoning.length === 1) return { rules, text: reasoning[0].text, premises, reasoning };
    const given = premises.length > 0 ? `when ${briefly(this.glossary.names, premises, undefined, 'left')}, ` : '';
    const text = sentence(`${given}there is no way to fill the puzzle in, ${because(rules.map(({ text }) => text))}`);
    return { rules, text, premises, reasoning };
  }

  private tell(
    argument: Argument,
    places: readonly number[],
  ): { rules: Rule[]; premises: Premise[]; reasoning: Line[]; seen: ReadonlySet<Fact> } {
    const { glossary } = this;
    const { knowledge } = this.arguer;
    const rules = places.map((place) => glossary.rule(place));
    const cited = new Set(argument.premises);
    const cite = (fact: Literal): Fact => glossary.fact(cited.has(fact) ? knowledge.asLearnt(fact) : fact);
    const narrator = new Narrator(glossary, {
      rules,
      places,
      cite,
      board: this.arguer,
    });
    narrator.tell(argument.nodes);
    const premises = argument.premises.map((fact) => {
      const premise: Premise = cite(fact);
      const step = knowledge.stepOf(knowledge.asLearnt(fact));
      if (step !== undefined) premise.step = step;
      if (argument.extras?.includes(fact)) premise.extra = true;
      return premise;
    });
    return { rules, premises, reasoning: narrator.lines, seen: narrator.seen };
  }

  /** The values that are left when a step has ruled out their last rivals, and that its argument has no use for. */
  private leftovers(nodes: readonly ProofNode[], { rules, facts }: FoundStep): Literal[] {
    if (rules.length === 0 || nodes.length === 1) return [];
    const values = nodes.flatMap((node) => (isLastValue(node, this.glossary) ? [node.gives[0]] : []));
    const left = values.filter((value) => facts.includes(value) && !nodes.some(({ uses }) => uses.includes(value)));
    return left.length < facts.length ? left : [];
  }

  /** Whatever a cell's value rules out goes with the line that gives the value. */
  private completeLines(nodes: readonly ProofNode[], lines: Line[], facts: readonly Literal[]): void {
    const { glossary } = this;
    const given = new Set<Literal>();
    for (const { gives } of nodes) for (const fact of gives) given.add(fact);
    const missing = facts.filter((fact) => !given.has(fact));
    if (missing.length === 0) return;
    const settlers = new Map<number, Line>();
    for (const line of lines) {
      if (line.depth > 0 || line.kind === 'suppose' || line.kind === 'split' || line.kind === 'case') continue;
      for (const fact of line.gives) if (fact.holds) settlers.set(glossary.names.cellOf(fact), line);
    }
    for (const fact of missing) settlers.get(glossary.cells.of(fact))!.gives.push(glossary.fact(fact));
  }

  private sumUp(
    { nodes, count }: Argument,
    telling: Telling & { premises: Premise[] },
    facts: Fact[],
  ): { headline: string; text: string } {
    const { rules, premises, lines } = telling;
    const { glossary } = this;
    const { names } = glossary;
    if (nodes[0].kind === 'inference' && nodes[0].manner === 'given') return givens(names, facts);
    if (lines.length === 1) return { headline: headline(names, facts), text: lines[0].text };
    const outcome = briefly(names, facts);
    let text = `with no rule needed, ${outcome}`;
    if (rules.length > 0)
      text = count ? wordCount(glossary, rules, count, outcome, premises) : summarise(names, telling, facts);
    return { headline: headline(names, facts), text: sentence(text) };
  }

  private bounds({ rules, lowerBound }: FoundStep): Pick<Step, 'lowerBound' | 'weight' | 'weightBound'> {
    const { weights } = this.options;
    if (!weights) return { lowerBound };
    const weight = rules.reduce((total, rule) => total + weights[rule], 0);
    const heaviest = weights.reduce((a, b) => Math.max(a, b), 1);
    return { lowerBound: Math.min(rules.length, Math.ceil(lowerBound / heaviest)), weight, weightBound: lowerBound };
  }
}

function isAfterthought(names: Names, { kind, depth, rules, gives }: Line, value: Fact): boolean {
  return kind === 'derive' && depth === 0 && rules.length === 0 && names.cellOf(gives[0]) === names.cellOf(value);
}
