// Where a command's result goes: standard output, the file of `-o`, or for a page, a file named after the puzzle.
import fs from 'node:fs';
import path from 'node:path';
import { raise } from '../base/error.js';
import { checkWritable, inspect, peek, raiseFault, writeFile } from './files.js';
import { harmless, note, reportWarning, wantsColour } from './terminal.js';

export interface OutputFlags {
  format: string;
  output?: string;
  open?: boolean;
}

/** Every page that we write says so near its start. */
const OUR_PAGE = /<meta name="generator" content="Demystify/;
const PAGE_HEAD_BYTES = 4096;

const formatsByExtension = new Map(Object.entries({ '.json': 'json', '.html': 'html', '.svg': 'svg' }));

/** Made before the work starts, so that a file that cannot be written is found out at once. */
export class Output {
  /** Undefined for standard output. */
  readonly file: string | undefined;

  /** `name` is what a page is called, with no extension, where `-o` does not say. */
  constructor(
    private readonly flags: OutputFlags,
    name: string,
  ) {
    const { format, output, open } = flags;
    if (output === undefined) this.file = format === 'html' ? freePage(name) : undefined;
    else if (output === '') raise('-o needs the name of a file', undefined, 'usage');
    else if (output !== '-' && output !== '/dev/stdout') this.file = output;
    if (open && (!this.file || !['html', 'svg'].includes(format))) {
      raise('--open needs a page in a file; use it with --format html', undefined, 'usage');
    }
    if (this.file === undefined) return;
    checkWritable(this.file);
    const implied = formatsByExtension.get(path.extname(this.file).toLowerCase());
    if (implied && implied !== (format === 'visualiser' ? 'json' : format)) {
      reportWarning({ severity: 'warning', message: `${this.file} will hold ${format}; choose with --format` });
    }
  }

  get colour(): boolean {
    return this.file === undefined && wantsColour();
  }

  /** For a page in a file, `summary` is printed with the file's name. */
  async write(text: string, summary?: string): Promise<void> {
    const whole = text.endsWith('\n') ? text : `${text}\n`;
    if (this.file === undefined) return print(whole);
    writeFile(this.file, whole);
    if (this.flags.format === 'html') await print(harmless(`${summary ? `${summary} ` : ''}Open ${this.file}\n`));
    if (this.flags.open) await openInBrowser(path.resolve(this.file));
  }
}

/** `name.html`, or if that is somebody else's, the first of `name-2.html`, `name-3.html`, … that is not. */
function freePage(name: string): string {
  for (let copy = 1; ; copy++) {
    const file = copy === 1 ? `${name}.html` : `${name}-${copy}.html`;
    if (!inspect(file) && !isLink(file)) return file;
    if (OUR_PAGE.test(peek(file, PAGE_HEAD_BYTES))) return file;
  }
}

function isLink(file: string): boolean {
  try {
    return Boolean(fs.readlinkSync(file));
  } catch {
    return false;
  }
}

let listening = false;

/** Writes to standard output. If the reader has gone, as `head` does, it has all that it wants: the run ends quietly. */
export async function print(text: string): Promise<void> {
  // The callback below is given each error too.
  if (!listening) process.stdout.on('error', () => {});
  listening = true;
  try {
    await new Promise<void>((resolve, reject) => {
      process.stdout.write(text, (error) => (error ? reject(error) : resolve()));
    });
  } catch (error) {
    if (['EPIPE', 'EOF', 'ECONNRESET'].includes((error as NodeJS.ErrnoException).code ?? '')) process.exit();
    raiseFault(error, 'write to standard output');
  }
}

/** JSON with the controls escaped that `JSON.stringify` leaves in, since it too may be printed on a terminal. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

/** A launcher that fails does so at once; one that works may last as long as the browser. */
const LAUNCH_MILLISECONDS = 2000;

/** Opens a file or an address. Where no browser can be started, the result still stands. */
export async function openInBrowser(target: string): Promise<void> {
  if (!(await launch(target).catch(() => false))) note(`No browser could be started; open ${target} yourself.`);
}

async function launch(target: string): Promise<boolean> {
  const { default: open } = await import('open');
  const launcher = await open(target);
  if (launcher.exitCode !== null || launcher.signalCode !== null) return launcher.exitCode === 0;
  let timer: NodeJS.Timeout | undefined;
  return new Promise<boolean>((resolve, reject) => {
    timer = setTimeout(resolve, LAUNCH_MILLISECONDS, true);
    launcher.on('exit', (code) => resolve(code === 0)).on('error', reject);
  }).finally(() => clearTimeout(timer));
}
