import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import { Arguer, type Argument, type Clash } from '../proof/arguer.js';
import { Knowledge } from '../proof/knowledge.js';
import type { ProofNode } from '../proof/tree.js';
import type { SolverName } from '../sat/solver.js';
import type { Effort, FoundStep } from '../search/step.js';
import type { LineData } from '../trace/forms.js';
import { isLastValue, toCount, toLines } from '../trace/lines.js';
import type { Fact, Premise, Refutation, Step } from '../trace/trace.js';
import type { Glossary } from '../wording/glossary.js';
import { wordLines } from '../wording/lines.js';
import { wordRefutation, wordStep } from '../wording/steps.js';

export interface ExplainerOptions {
  solver: SolverName;
  /** With `fast`, less work goes into finding a good argument too. */
  effort?: Effort;
  /** Those that the search had. With them, steps get `weight` and `weightBound`. */
  weights?: readonly number[];
}

/** Takes a step that the search found through its proof, its lines and its words, from the facts in `knowledge`. */
export class Explainer {
  private readonly arguer: Arguer;

  constructor(
    private readonly glossary: Glossary,
    private readonly options: ExplainerOptions,
    private readonly knowledge = new Knowledge(glossary.cells, glossary.puzzle.cnf.variables),
  ) {
    this.arguer = new Arguer(glossary.puzzle, glossary.cells, options.solver, knowledge, options.effort === 'fast');
  }

  /** The known facts that a step needs, with none to spare. This is much quicker than `explain`. */
  *premises(found: Pick<FoundStep, 'rules' | 'facts'>): Task<Literal[]> {
    return (yield* this.arguer.argue(found, true)).premises;
  }

  /** Argues for a step from the position, and learns nothing. */
  *explain(found: FoundStep): Task<Step> {
    const { glossary } = this;
    const argument = yield* this.arguer.argue(found);
    const { rules, premises, lines } = this.record(argument, found.rules, this.leftovers(argument.nodes, found));
    this.completeLines(argument.nodes, lines, found.facts);
    const technique = glossary.techniques.name(found, (fact) => this.knowledge.has(fact));
    const finding = {
      rules,
      deductions: found.facts.map(glossary.fact),
      ...this.bounds(found),
      ...(technique !== undefined && { technique }),
    };
    const working = {
      premises,
      reasoning: wordLines(glossary.names, rules, lines),
      ...(argument.count && { count: toCount(argument.count, glossary.fact) }),
    };
    return { ...finding, ...wordStep(glossary.names, { ...finding, ...working }), ...working };
  }

  /** Argues that rules cannot all hold, from the position. */
  *refute(clash: Clash): Task<Refutation> {
    const { names } = this.glossary;
    const { rules, premises, lines } = this.record(yield* this.arguer.refute(clash), clash.rules);
    const reasoning = wordLines(names, rules, lines);
    return { rules, text: wordRefutation(names, { rules, premises, reasoning }), premises, reasoning };
  }

  /** An argument in the trace's terms. `places` are those of its rules in `Puzzle.rules`. */
  private record(
    argument: Argument,
    places: readonly number[],
    afterthoughts: readonly Literal[] = [],
  ): Pick<Step, 'rules' | 'premises'> & { lines: LineData[] } {
    const { glossary, knowledge } = this;
    const rules = places.map((place) => glossary.rule(place));
    const cited = new Set(argument.premises);
    const cite = (fact: Literal): Fact => glossary.fact(cited.has(fact) ? knowledge.asLearnt(fact) : fact);
    const lines = toLines(argument.nodes, {
      cells: glossary.cells,
      variables: glossary.names,
      fact: glossary.fact,
      rules: places.map((place, at) => ({
        cells: rules[at].cells,
        scope: glossary.puzzle.rules[place].scope,
        isSubject: glossary.subjectTest(place),
      })),
      board: this.arguer,
      cite,
      afterthoughts,
    });
    const premises = argument.premises.map((fact) => {
      const premise: Premise = cite(fact);
      const step = knowledge.stepOf(knowledge.asLearnt(fact));
      if (step !== undefined) premise.step = step;
      if (argument.extras?.includes(fact)) premise.extra = true;
      return premise;
    });
    return { rules, premises, lines };
  }

  /** The values that are left when a step has ruled out their last rivals, and that its argument has no use for. */
  private leftovers(nodes: readonly ProofNode[], { rules, facts }: FoundStep): Literal[] {
    if (rules.length === 0 || nodes.length === 1) return [];
    const values = nodes.flatMap((node) => (isLastValue(node, this.glossary.cells) ? [node.gives[0]] : []));
    const left = values.filter((value) => facts.includes(value) && !nodes.some(({ uses }) => uses.includes(value)));
    return left.length < facts.length ? left : [];
  }

  /** Whatever a cell's value rules out goes with the line that gives the value. */
  private completeLines(nodes: readonly ProofNode[], lines: LineData[], facts: readonly Literal[]): void {
    const { glossary } = this;
    const given = new Set<Literal>();
    for (const { gives } of nodes) for (const fact of gives) given.add(fact);
    const missing = facts.filter((fact) => !given.has(fact));
    if (missing.length === 0) return;
    const settlers = new Map<number, LineData>();
    for (const line of lines) {
      if (line.depth > 0 || line.kind === 'suppose' || line.kind === 'split' || line.kind === 'case') continue;
      for (const fact of line.gives) if (fact.holds) settlers.set(glossary.names.cellOf(fact), line);
    }
    for (const fact of missing) settlers.get(glossary.cells.of(fact))!.gives.push(glossary.fact(fact));
  }

  private bounds({ rules, lowerBound }: FoundStep): Pick<Step, 'lowerBound' | 'weight' | 'weightBound'> {
    const { weights } = this.options;
    if (!weights) return { lowerBound };
    const weight = rules.reduce((total, rule) => total + weights[rule], 0);
    const heaviest = weights.reduce((a, b) => Math.max(a, b), 1);
    return { lowerBound: Math.min(rules.length, Math.ceil(lowerBound / heaviest)), weight, weightBound: lowerBound };
  }
}
