// Drops the hard steps that a solve can do without: leave one out, replay the others, and see if that still solves.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { Backbone } from '../search/backbone.js';
import { allowances } from '../search/effort.js';
import type { FoundStep, SearchOptions } from '../search/step.js';
import { isHard, Replay } from './replay.js';
import type { ChooseStep } from './walk.js';

const WEIGHED = 6;

/** A whole solve, by smallest steps. */
export interface Solve {
  start: readonly Literal[];
  steps: readonly FoundStep[];
}

export function hardestOf(steps: readonly FoundStep[]): number {
  return steps.reduce((most, { rules }) => Math.max(most, rules.length), 0);
}

/** For a walk from `start`: of the first few equally small steps, takes the one that leads furthest by easy ones. */
export function furthest(replay: Replay, start: readonly Literal[]): ChooseStep {
  const known = start.slice();
  return function* (smallest, walk) {
    const steps = isHard(smallest) ? (yield* walk.search.all()).steps.slice(0, WEIGHED) : [smallest];
    const reaches = steps.map((step) => (steps.length > 1 ? replay.reach(known.concat(step.facts)) : 0));
    const step = steps[reaches.indexOf(Math.max(...reaches))];
    for (const fact of step.facts) known.push(fact);
    return step;
  };
}

export class Shortener {
  private readonly replay: Replay;
  /** The place of the step that found each fact. */
  private readonly finders = new Map<Literal, number>();

  constructor(
    puzzle: Puzzle,
    backbone: Backbone,
    private readonly options: SearchOptions,
    private readonly solve: Solve,
  ) {
    this.replay = new Replay(puzzle, backbone, options);
    solve.steps.forEach(({ facts }, place) => facts.forEach((fact) => this.finders.set(fact, place)));
  }

  /** The hard steps to keep, in their order. One of them is as large as any. */
  *needed(): Task<FoundStep[]> {
    const { replay } = this;
    const { start, steps } = this.solve;
    const hardest = hardestOf(steps);
    const deadline = replay.ticks + allowances[this.options.effort].step;
    // Most steps are found again by propagation, and need no turn.
    const taken = yield* replay.run(start, steps);
    const earlier = steps.filter((step) => taken?.has(step) ?? true);
    // Working backwards, each replay can start just before the step that it leaves out.
    let later: FoundStep[] = [];
    const knownBefore = (step: FoundStep): Literal[] =>
      start.concat(steps.slice(0, steps.indexOf(step)).flatMap(({ facts }) => facts));
    for (let step; replay.ticks < deadline && (step = earlier.pop());) {
      const enough = isHard(step) ? yield* replay.run(knownBefore(step), later) : null;
      if (enough && hardestOf([...earlier, ...enough]) === hardest) {
        later = later.filter((other) => !isHard(other) || enough.has(other));
      } else later.unshift(step);
      yield;
    }
    return [...earlier, ...later].filter(isHard);
  }

  /** For a walk from the start: takes each step of one rule, and where there is none, the next of `kept` that applies. */
  follow(kept: readonly FoundStep[]): ChooseStep {
    const { replay, finders } = this;
    const { start, steps } = this.solve;
    const queue = kept.toReversed();
    /** No known fact was found later than this in the whole solve. */
    let latest = -1;
    replay.moveTo(start);
    function* choose(smallest: FoundStep): Task<FoundStep> {
      for (let step; isHard(smallest) && (step = queue.pop());) {
        const [first] = yield* replay.retry(step);
        if (first === undefined) continue;
        const { rules, cost } = yield* replay.minimise(step.rules, first);
        const facts = yield* replay.retry({ ...step, rules });
        // Each of these steps was taken knowing all that is known here, and not the fact. So its bound holds for it.
        const bounds = steps.slice(latest + 1, finders.get(first)! + 1).map(({ lowerBound }) => lowerBound);
        return {
          rules,
          facts,
          lowerBound: Math.min(
            cost,
            bounds.reduce((a, b) => Math.max(a, b), smallest.lowerBound),
          ),
        };
      }
      return smallest;
    }
    return function* (smallest) {
      const step = yield* choose(smallest);
      replay.learn(step.facts);
      for (const fact of step.facts) latest = Math.max(latest, finders.get(fact)!);
      return step;
    };
  }

  dispose(): void {
    this.replay.dispose();
  }
}
