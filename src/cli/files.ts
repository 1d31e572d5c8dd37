// Reading and writing files, with each fault of the file system told in a line.
import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../base/decode.js';
import { raise, type Source, type Span } from '../base/error.js';
import { exceed, type Limits } from '../base/limits.js';

/** The most bytes that any of our encodings spends on one character of a JavaScript string. */
const BYTES_A_CHARACTER = 3;

const causes: Record<string, string> = {
  EACCES: 'permission is denied',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it is larger than a file may be here',
  EIO: 'the device failed',
  EISDIR: 'it is a folder',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of its path is not a folder',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
};

/** For a fault in a file as a whole. */
export function wholeFile(name: string): Span {
  return { source: { name, text: '' }, start: 0, end: 0 };
}

/** Raises a fault of the file system as "cannot ACTION: cause". Any other error passes through. */
export function raiseFault(error: unknown, action: string, span?: Span): never {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (!code || !syscall) throw error;
  raise(`cannot ${action}: ${causes[code] ?? message}`, span);
}

/** Undefined where nothing has this name, as for a pasted puzzle, which may be no legal name at all. */
export function inspect(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Reads a text file in any common encoding. `-` is standard input. */
export async function readSource(file: string, limits: Limits): Promise<Source> {
  const name = file === '-' ? '<stdin>' : file;
  const tooLarge = (): never => exceed(limits, 'fileSize', 'this file has too many characters', wholeFile(name));
  const most = BYTES_A_CHARACTER * (limits.fileSize + 1);
  let bytes: Uint8Array;
  try {
    const stats = file === '-' ? undefined : fs.statSync(file);
    if (stats?.isDirectory()) raise('this is a folder; name a file in it', wholeFile(name));
    if (stats && stats.size > most) tooLarge();
    // A pipe or a device has no size to ask for, and may never end.
    if (stats?.isFile()) bytes = fs.readFileSync(file);
    else bytes = (await gather(stats ? fs.createReadStream(file) : process.stdin, most)) ?? tooLarge();
  } catch (error) {
    raiseFault(error, 'read this file', wholeFile(name));
  }
  const text = decodeText(bytes, name);
  if (text.length > limits.fileSize) tooLarge();
  return { name, text };
}

async function gather(stream: AsyncIterable<Buffer>, most: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    if ((size += chunk.length) > most) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The start of a regular file, or nothing if it cannot be read. */
export function peek(file: string, bytes: number): string {
  if (!inspect(file)?.isFile()) return '';
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, 'r');
    const buffer = Buffer.alloc(bytes);
    return buffer.toString('utf8', 0, fs.readSync(descriptor, buffer));
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Raises now what writing would raise at the end of a long run, as far as that can be foreseen. */
export function checkWritable(file: string): void {
  const stats = inspect(file);
  if (stats?.isDirectory()) raise(`cannot write ${file}: ${causes.EISDIR}`);
  try {
    if (stats) fs.accessSync(file, fs.constants.W_OK);
    if (!stats || stats.isFile()) fs.accessSync(path.dirname(stats ? fs.realpathSync(file) : file), fs.constants.W_OK);
  } catch (error) {
    raiseFault(error, `write ${file}`);
  }
}

/** Writes the whole file or leaves it as it was. A device or a pipe cannot be replaced, and is written directly. */
export function writeFile(file: string, text: string): void {
  const stats = inspect(file);
  try {
    if (stats && !stats.isFile()) fs.writeFileSync(file, text);
    else replace(stats ? fs.realpathSync(file) : file, text, stats?.mode);
  } catch (error) {
    raiseFault(error, `write ${file}`);
  }
}

function replace(file: string, text: string, mode: number | undefined): void {
  const draft = path.join(path.dirname(file), `.demystify-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    fs.writeFileSync(draft, text, { flag: 'wx', mode });
    fs.renameSync(draft, file);
  } catch (error) {
    if (inspect(draft)) fs.unlinkSync(draft);
    throw error;
  }
}

/** A file's name without its folder and its extension. */
export function baseName(file: string): string {
  return path.parse(file).name;
}
