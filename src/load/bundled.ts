/** A model that comes with Demystify. */
export interface BundledModel {
  name: string;
  /** Its Essence Prime. */
  text: string;
  /** Puzzles for it, as `.param` texts, the easiest first. */
  examples: readonly { name: string; text: string }[];
}

/** The bundled models, by name. */
export async function listModels(): Promise<readonly BundledModel[]> {
  return (await import('../generated/models.js')).models;
}

/** @internal The name may end in `.eprime`. */
export async function findBundled(name: string): Promise<BundledModel | undefined> {
  const plain = name.toLowerCase().replace(/\.eprime$/, '');
  return (await listModels()).find((model) => model.name === plain);
}
