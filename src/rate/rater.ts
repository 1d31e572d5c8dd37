// Rates puzzles one after another, keeping what they can share.
import type { Source } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { readPuzzle } from '../formats/read.js';
import { compile } from '../load/compile.js';
import type { Host } from '../load/host.js';
import { loadModel, modelFromSource, type Model } from '../load/model.js';
import { measure, type MeasureSettings } from './measure.js';
import type { Measures } from './rating.js';
import { Reuse } from './reuse.js';

/** All that a rating depends on, but for the puzzle. */
export interface RateSettings extends MeasureSettings {
  /** Absent where each puzzle is to name its kind. */
  model?: Source;
  /** Each `--set name=value`. */
  set?: string[];
  limits: Limits;
}

/** The most models to keep loaded. Each puzzle may hold its own, and memory must not grow with their number. */
const MOST_MODELS = 32;

export class Rater {
  private readonly models = new Map<string, { model: Model; reuse: Reuse }>();

  constructor(private readonly settings: RateSettings) {}

  async rate(source: Source, signal?: AbortSignal, warn?: Host['warn']): Promise<Measures> {
    const { model, reuse } = await this.modelFor(source, warn);
    const host = { warn, settings: this.settings.set, build: reuse.build };
    const compiled = await compile(model, source.text, { name: source.name, host });
    try {
      return await compiled.run(measure(compiled, this.settings), signal);
    } finally {
      compiled.dispose();
    }
  }

  private async modelFor(source: Source, warn: Host['warn']): Promise<{ model: Model; reuse: Reuse }> {
    const { limits, model: named } = this.settings;
    const {
      kind,
      model: text,
      guess,
    } = named ? { kind: '', model: named, guess: undefined } : await readPuzzle(source, undefined, limits);
    if (guess) warn?.({ severity: 'warning', message: guess.message });
    const key = text?.text ?? kind!;
    if (!this.models.has(key)) {
      const model = text ? modelFromSource(text, limits) : await loadModel(key, { limits });
      if (this.models.size === MOST_MODELS) this.models.clear();
      this.models.set(key, { model, reuse: new Reuse() });
    }
    return this.models.get(key)!;
  }
}
