// The model and puzzle that `serve` was given, and the model's includes. They are looked up by name each time, as editors
// save by replacing a file.
import path from 'node:path';
import { DemystifyError } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import type { ServedFiles } from '../../browser/served.js';
import { inspect, readSource } from '../files.js';
import { withIncludes } from '../includes.js';
import type { Inputs } from '../input.js';

const parts = ['model', 'puzzle'] as const;

export class Watched {
  /** Those that came from files. A bundled model, a pasted puzzle or a pipe never changes. */
  readonly files: (typeof parts)[number][];
  /** Those that the model's includes looked for. One that is missing may yet be made. */
  private included: string[] = [];

  constructor(
    private readonly inputs: Inputs,
    names: readonly (string | undefined)[],
    private readonly limits: Limits,
  ) {
    this.files = parts.filter((part) => {
      const name = inputs[part]?.name;
      return name !== undefined && names.includes(name) && inspect(name)?.isFile();
    });
  }

  stamp(): string {
    const stats = [...this.files.map((part) => this.inputs[part]!.name), ...this.included].map(inspect);
    return [process.pid, ...stats.flatMap((each) => [each?.ino, each?.size, each?.mtimeMs, each?.ctimeMs])].join('-');
  }

  async read(): Promise<ServedFiles> {
    const { inputs, limits } = this;
    const served: ServedFiles = { stamp: this.stamp(), limits, faults: [] };
    const included: string[] = [];
    for (const part of this.files) {
      const { name } = inputs[part]!;
      try {
        const source = await readSource(name, limits);
        inputs[part] = part === 'model' ? await withIncludes(source, limits, (file) => included.push(file)) : source;
      } catch (error) {
        if (!(error instanceof DemystifyError)) throw error;
        served.faults.push(`${path.basename(error.diagnostics[0].file ?? name)}: ${error.message}`);
      }
    }
    if (included.join('\n') !== this.included.join('\n')) {
      // A stamp must be taken before its files are read.
      this.included = included;
      return this.read();
    }
    for (const part of parts) {
      const source = inputs[part];
      if (source) served[part] = { ...source, name: path.basename(source.name) };
    }
    return served;
  }
}
