/** A map that keeps only its most recently used entries. */
export class LruCache<T> {
  private readonly entries = new Map<string, T>();

  constructor(
    private readonly most: number,
    private readonly drop: (value: T) => void = () => {},
  ) {}

  has(key: string): boolean {
    return this.entries.has(key);
  }

  get(key: string): T | undefined {
    const value = this.entries.get(key);
    if (this.entries.delete(key)) this.entries.set(key, value!);
    return value;
  }

  /** For a key that it does not have. */
  set(key: string, value: T): T {
    this.entries.set(key, value);
    for (const [oldest, dropped] of this.entries) {
      if (this.entries.size <= this.most) break;
      this.entries.delete(oldest);
      this.drop(dropped);
    }
    return value;
  }

  clear(): void {
    for (const value of this.entries.values()) this.drop(value);
    this.entries.clear();
  }
}
