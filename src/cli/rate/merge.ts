// Saved results, read again: one file after another, or the shards of a run put back in its order.
import { raise } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import type { Rating } from '../../rate/rating.js';
import { wholeFile } from '../files.js';
import { readResults } from './results.js';

export async function* concatenate(files: string[], limits: Limits): AsyncGenerator<Rating> {
  for (const file of files) yield* readResults(file, limits);
}

/** The files may come in any order. A rating that is missing or repeated is an error. */
export async function* merge(files: string[], limits: Limits): AsyncGenerator<Rating> {
  /** The next rating of each file, by its number. */
  const heads = new Map<number, { rating: Rating; file: string; rest: AsyncGenerator<Rating> }>();
  let number = 1;
  const advance = async (file: string, rest: AsyncGenerator<Rating>): Promise<void> => {
    const { value: rating, done } = await rest.next();
    if (done) return;
    if (rating.number < number || heads.has(rating.number)) {
      raise(`puzzle ${rating.number} (${rating.id}) comes twice; name each shard of one run once`, wholeFile(file));
    }
    heads.set(rating.number, { rating, file, rest });
  };
  for (const file of files) await advance(file, readResults(file, limits));
  while (heads.size > 0) {
    const head =
      heads.get(number) ?? raise(`puzzle ${number} is in none of these files; a shard is missing or unfinished`);
    heads.delete(number++);
    yield head.rating;
    await advance(head.file, head.rest);
  }
}
