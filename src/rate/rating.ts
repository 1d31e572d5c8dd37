/** What rating finds out about one puzzle. One with no solution has only `solutions`. */
export interface Measures {
  solutions: 'none' | 'one' | 'many';
  /** The size of the largest step. */
  hardest?: number;
  /** `hardest` is certain. */
  proved?: boolean;
  grade?: string;
  /** How long it takes a person, relative to others of its kind. */
  score?: number;
  /** How many steps there are, as in the puzzle's trace. Its page folds the routine ones, and so counts otherwise. */
  steps?: number;
  /** How many steps have each size. */
  sizes?: Record<string, number>;
  /** How many steps use each technique, in order of first use. */
  techniques?: Record<string, number>;
  /** The techniques of the steps whose size is `hardest`. */
  hardestTechniques?: string[];
}

/** One line of `rate`'s output. It has measures, or an error. */
export interface Rating extends Partial<Measures> {
  /** Where the puzzle is: its file, and its line if the file has several. */
  id: string;
  error?: string;
  /** Its place in the whole input, from 1. Shards are merged by it. */
  number: number;
  /** A hash of the model, the flags and the puzzle's text. A resumed run keeps only lines whose hash still matches. */
  digest: string;
}
