import { group, type Lists } from '../base/lists.js';
import { meaningOf, type Native } from '../constraints/native.js';
import { TRUE, type Cnf, type Literal } from '../encode/cnf.js';

const made = new WeakMap<readonly Native[], Lists>();

/** Finds the native constraints that some literals may have broken, or given something to force. */
export class Triggers {
  /** By literal: places in `natives`. The constant wakes them all, once. */
  private readonly lists: Lists;
  private readonly isWoken: Uint8Array;

  constructor(
    { variables }: Cnf,
    private readonly natives: readonly Native[],
  ) {
    const pairsOf = (native: Native, place: number): number[] =>
      [TRUE, ...native.unless.map((literal) => literal ^ 1), ...meaningOf(native).triggers(native)].flatMap(
        (literal) => [literal, place],
      );
    let lists = made.get(natives);
    // Detaching adds variables, and keeps the natives.
    if (!lists || lists.starts.length <= 2 * variables)
      made.set(natives, (lists = group(2 * variables, natives.flatMap(pairsOf))));
    this.lists = lists;
    this.isWoken = new Uint8Array(natives.length);
  }

  /** Those that `literals[from]` up to `literals[to]` wake, each once. */
  woken(literals: ArrayLike<Literal>, from: number, to: number): Native[] {
    const { isWoken } = this;
    const { starts, items } = this.lists;
    const places: number[] = [];
    for (let i = from; i < to; i++) {
      for (let k = starts[literals[i]], end = starts[literals[i] + 1]; k < end; k++) {
        if (isWoken[items[k]] === 0) places.push(items[k]);
        isWoken[items[k]] = 1;
      }
    }
    for (const place of places) isWoken[place] = 0;
    return places.map((place) => this.natives[place]);
  }
}
