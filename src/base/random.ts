/** Xorshift numbers from a seed, so that every run makes the same choices. */
export class Random {
  private state = 0x2545f491;

  /** Each list of whole numbers starts a sequence of its own. */
  constructor(...seeds: number[]) {
    for (const part of seeds.flatMap((seed) => [seed, seed / 2 ** 32])) {
      // The finaliser of MurmurHash3: neighbouring seeds must not give related sequences.
      let x = Math.imul(this.state ^ part ^ ((this.state ^ part) >>> 16), 0x85ebca6b);
      x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
      this.state = x ^ (x >>> 16) || 1;
    }
  }

  /** A whole number from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    let x = this.state;
    x ^= x << 13;
    x ^= x >>> 17;
    this.state = x ^= x << 5;
    return (x >>> 2) % bound;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = items.slice();
    for (let i = 1; i < result.length; i++) {
      const j = this.below(i + 1);
      const item = result[i];
      result[i] = result[j];
      result[j] = item;
    }
    return result;
  }
}
