// The model and puzzle that `serve` was given. They are looked up by name each time, as editors save by replacing a file.
import path from 'node:path';
import { DemystifyError } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import type { ServedFiles } from '../../browser/served.js';
import { inspect, readSource } from '../files.js';
import type { Inputs } from '../input.js';

const parts = ['model', 'puzzle'] as const;

export class Watched {
  /** Those that came from files. A bundled model, a pasted puzzle or a pipe never changes. */
  readonly files: (typeof parts)[number][];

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
    const stats = this.files.map((part) => inspect(this.inputs[part]!.name));
    return [process.pid, ...stats.flatMap((each) => [each?.ino, each?.size, each?.mtimeMs, each?.ctimeMs])].join('-');
  }

  async read(): Promise<ServedFiles> {
    const { inputs, limits } = this;
    const served: ServedFiles = { stamp: this.stamp(), limits, faults: [] };
    for (const part of this.files) {
      const { name } = inputs[part]!;
      try {
        inputs[part] = await readSource(name, limits);
      } catch (error) {
        if (!(error instanceof DemystifyError)) throw error;
        served.faults.push(`${path.basename(name)}: ${error.message}`);
      }
    }
    for (const part of parts) {
      const source = inputs[part];
      if (source) served[part] = { name: path.basename(source.name), text: source.text };
    }
    return served;
  }
}
