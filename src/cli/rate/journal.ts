// The file of `-o`. It only ever grows by whole ratings in order, so it is itself the record of what is done.
import fs from 'node:fs';
import type { Rating } from '../../rate/rating.js';
import { inspect, raiseFault } from '../files.js';
import { note } from '../terminal.js';
import type { Job } from './jobs.js';
import { holdsRatings, type Codec } from './results.js';

export class Journal {
  private descriptor: number | undefined;

  constructor(
    private readonly file: string,
    /** After `resume`, that of the lines which the file has. */
    public codec: Codec,
  ) {}

  /** Passes each job that the file already rates to `kept`, cuts off whatever follows those, and gives the other jobs. */
  async *resume(jobs: AsyncIterable<Job>, kept: (rating: Rating) => void): AsyncGenerator<Job> {
    const { file } = this;
    const lines = inspect(file)?.isFile() ? wholeLines(file) : undefined;
    let line = lines?.next().value;
    const { earlier } = this.codec;
    const codec = earlier && line?.toString() === earlier.header ? earlier : this.codec;
    let length = 0;
    const accept = (): void => {
      length += line!.length;
      line = lines!.next().value;
    };
    if (codec.header && line?.toString() === codec.header) accept();
    const headed = length > 0 || !codec.header;
    const stop = (): void => {
      lines?.return(undefined);
      // A killed run leaves at most part of a line. Whole ones that do not fit are another run's.
      if (line && holdsRatings(file)) this.setAside();
      this.open(codec === this.codec ? length : 0);
    };

    for await (const job of jobs) {
      if (this.descriptor === undefined) {
        const rating = headed && line ? codec.read(line.toString().trimEnd()) : undefined;
        const { id, number, digest } = job;
        if (rating && codec.write({ ...rating, id, number, digest }) === line!.toString()) {
          this.codec = codec;
          kept(rating);
          accept();
          continue;
        }
        stop();
      }
      yield job;
    }
    if (this.descriptor === undefined) stop();
  }

  append(text: string): void {
    this.attempt(() => fs.writeFileSync(this.descriptor!, text));
  }

  close(): void {
    if (this.descriptor !== undefined) this.attempt(() => fs.closeSync(this.descriptor!));
  }

  /** Keeps this many bytes of the file. */
  open(length: number): void {
    this.attempt(() => {
      this.descriptor = fs.openSync(this.file, 'a');
      if (fs.fstatSync(this.descriptor).isFile()) fs.truncateSync(this.file, length);
    });
    if (length === 0) this.append(this.codec.header);
  }

  /** Ratings can take days, so a mistyped flag must not cost them. */
  private setAside(): void {
    let copy = `${this.file}.old`;
    for (let number = 2; inspect(copy); number++) copy = `${this.file}.old${number}`;
    this.attempt(() => fs.copyFileSync(this.file, copy, fs.constants.COPYFILE_EXCL));
    note(`${this.file} held ratings of other puzzles, or with other settings; they are kept in ${copy}.`);
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      raiseFault(error, `write ${this.file}`);
    }
  }
}

/** Each line that has its end, with that end. */
function* wholeLines(file: string): Generator<Buffer, undefined> {
  const descriptor = fs.openSync(file, 'r');
  try {
    let rest = Buffer.alloc(0);
    for (let chunk = Buffer.alloc(65_536), size; (size = fs.readSync(descriptor, chunk)) > 0;) {
      rest = Buffer.concat([rest, chunk.subarray(0, size)]);
      for (let end; (end = rest.indexOf('\n') + 1) > 0; rest = rest.subarray(end)) yield rest.subarray(0, end);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}
