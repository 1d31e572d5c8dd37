// The models that come with Demystify. Only their names are always at hand: a model is fetched when it is needed.
import type { Source } from '../base/error.js';
import { models } from '../generated/models.js';
import { kindNamed, suggestKind, type KindNames } from './names.js';

/** A model that comes with Demystify. */
export interface BundledModel {
  name: string;
  /** Its Essence Prime. */
  text: string;
  /** Puzzles for it, as `.param` texts, the easiest first. */
  examples: readonly { name: string; text: string }[];
  /** @internal The files beside it, which it may include. */
  files?: Source['files'];
}

/** Anything longer is a model's text. */
const LONGEST_NAME = 64;

/** @internal */
export const bundledNames: readonly KindNames[] = models;

/** The bundled models, by name. */
export async function listModels(): Promise<readonly BundledModel[]> {
  return Promise.all(models.map(fetchModel));
}

/** @internal By any of its names, which may end in `.eprime`. */
export async function findBundled(name: string): Promise<BundledModel | undefined> {
  const found = name.length > LONGEST_NAME ? undefined : kindNamed(name.replace(/\.eprime$/i, ''), models);
  return found && fetchModel(found);
}

/** @internal The end of a message about a name that no bundled model has, or nothing where none is near. */
export function suggestBundled(name: string): string {
  const guess = suggestKind(name.replace(/\.eprime$/i, ''), models);
  return guess ? `; did you mean '${guess.name}'?` : '';
}

async function fetchModel({ name, load }: (typeof models)[number]): Promise<BundledModel> {
  return { name, ...(await load()) };
}
