// How long a puzzle takes a person, from one game by a simulated player. docs/rating.md has the model in words.
import type { Task } from '../base/task.js';
import type { Literal } from '../encode/cnf.js';
import type { Puzzle } from '../encode/puzzle.js';
import type { FoundStep } from '../search/step.js';
import { Player, type Move } from './player.js';

/** A whole solve, as the search found it. */
export interface Solve {
  /** What was known before the first step, besides the givens. */
  start?: readonly Literal[];
  /** Only those that propagating one rule would not find are needed, but they must be in order. */
  steps: readonly Pick<FoundStep, 'rules' | 'facts'>[];
}

/** An open move, and when the player will have spotted it. */
interface Sighting {
  move: Move;
  due: number;
}

/**
 * Each turn costs the open cells, over the open moves; a move counts as one over its weight. With none open, the
 * player takes the solve's next step, which costs the open cells, times its size, times its weight.
 * `weights` says how hard each of `Puzzle.rules` is to spot.
 */
export function* scoreOf(puzzle: Puzzle, weights: readonly number[], { start = [], steps }: Solve): Task<number> {
  const player = new Player(puzzle, weights, start);
  let sightings: Sighting[] = [];
  let work = 0;
  for (let now = 0, next = 0; ;) {
    for (const move of player.look()) sightings.push({ move, due: now + move.weight });
    sightings = sightings.filter(({ move }) => player.lacks(move.facts));
    if (sightings.length > 0) {
      // Each move is spotted after its mean wait. That stands for many random games, and has none of their noise.
      let first = sightings[0];
      let ease = 0;
      for (const sighting of sightings) {
        ease += 1 / sighting.move.weight;
        if (sighting.due < first.due) first = sighting;
      }
      work += player.open / ease;
      now = first.due;
      player.learn(first.move.facts);
    } else {
      // All the earlier steps' facts are known, so this one's rules are enough.
      while (next < steps.length && !player.lacks(steps[next].facts)) next++;
      if (next === steps.length) return Math.round(work);
      const { rules, facts } = steps[next];
      work += player.open * rules.length * rules.reduce((sum, rule) => sum + weights[rule], 0);
      player.learn(facts);
    }
    yield;
  }
}
