// The file of `-o`. It only ever holds whole puzzles, and until it has them all, a checkpoint beside it says how far it got.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { inspect, peek, raiseFault, writeFile } from '../files.js';

/** What an unfinished run leaves for the same command. */
interface Checkpoint {
  /** The number of the last puzzle that was dealt with. */
  last: number;
  /** How many puzzles were written, and in how many bytes. */
  puzzles: number;
  length: number;
  /** Of the run's settings, and then those bytes. */
  digest: string;
}

export class GrowingFile {
  private readonly checkpoint: string;
  private hash = createHash('sha256');
  private done = { last: 0, puzzles: 0, length: 0 };

  /** `run` is all that the file's contents depend on. */
  constructor(
    private readonly file: string,
    run: string,
  ) {
    this.checkpoint = path.join(path.dirname(file), `.${path.basename(file)}.unfinished`);
    this.hash.update(run);
  }

  /** Keeps what the same run wrote before it was stopped, if the file still starts with that. */
  async resume(): Promise<Pick<Checkpoint, 'last' | 'puzzles'>> {
    const { digest, ...done } = readCheckpoint(this.checkpoint);
    if (!(done.length > 0 && done.length <= (inspect(this.file)?.size ?? 0))) return this.done;
    const hash = this.hash.copy();
    try {
      for await (const chunk of fs.createReadStream(this.file, { end: done.length - 1 })) hash.update(chunk as Buffer);
      if (hash.copy().digest('hex') !== digest) return this.done;
      fs.truncateSync(this.file, done.length);
    } catch (error) {
      raiseFault(error, `go on with ${this.file}`);
    }
    this.hash = hash;
    return (this.done = done);
  }

  /** What the file held before stays until there is a puzzle to replace it. */
  append(text: string, puzzles: number, last: number): void {
    const { file, done } = this;
    try {
      if (done.length === 0) writeFile(file, text);
      else fs.appendFileSync(file, text);
    } catch (error) {
      // A full disk may have taken part of a puzzle.
      if (done.length > 0 && inspect(file)?.isFile()) fs.truncateSync(file, done.length);
      raiseFault(error, `write ${file}`);
    }
    this.done = { last, puzzles: done.puzzles + puzzles, length: done.length + Buffer.byteLength(text) };
    const digest = this.hash.update(text).copy().digest('hex');
    writeFile(this.checkpoint, JSON.stringify({ ...this.done, digest } satisfies Checkpoint));
  }

  finish(): void {
    fs.rmSync(this.checkpoint, { force: true });
  }
}

function readCheckpoint(file: string): Checkpoint {
  try {
    const { last, puzzles, length, digest } = JSON.parse(peek(file, 1024)) as Checkpoint;
    if ([last, puzzles, length].every(Number.isSafeInteger)) return { last, puzzles, length, digest };
  } catch {
    // There is none.
  }
  return { last: 0, puzzles: 0, length: 0, digest: '' };
}
