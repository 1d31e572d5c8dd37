/** Xorshift numbers from a fixed seed, so that every run makes the same choices. */
export class Random {
  private state = 0x2545f491;

  /** A whole number from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    let x = this.state;
    x ^= x << 13;
    x ^= x >>> 17;
    this.state = x ^= x << 5;
    return (x >>> 2) % bound;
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
