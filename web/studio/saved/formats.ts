// What the studio stores, downloads and links to. Fields may be added within a version, but none may change.
import * as z from 'zod/mini';
import { raise } from '../../../src/browser/studio.js';

const VERSION = 1;

const source = z.object({ name: z.string(), text: z.string() });
/** A model that was served has its own copies of the files that it includes, by their paths. */
const model = z.extend(source, { files: z.optional(z.record(z.string(), z.string())) });
const value = z.union([z.number(), z.boolean(), z.string()]);
const mark = z.union([value, z.array(value), z.null()]);

/** What one edit did to one cell. */
const change = z.object({ var: z.string(), index: z.array(value), from: mark, to: mark });

const played = {
  /** As `--state` takes it. Until the game is first opened, the position is whatever the puzzle's text holds. */
  state: z.optional(z.record(z.string(), z.unknown())),
  /** Edits, the next to undo or redo last. */
  undo: z._default(z.array(z.array(change)), []),
  redo: z._default(z.array(z.array(change)), []),
};

const game = z.object({
  title: z.string(),
  /** A bundled model's name, or a model's text; null where the puzzle's text says which. */
  model: z.union([z.string(), model, z.null()]),
  puzzle: source,
  ...played,
  /** The puzzle is blank, and the entries are to become its givens. */
  setting: z.optional(z.boolean()),
  /** The puzzle that the givens were typed onto. */
  blank: z.optional(source),
  /** The player's own position and edits, while the givens are being changed. */
  paused: z.optional(z.object(played)),
  /** The id of the draft that it was made from. */
  draft: z.optional(z.string()),
  /** Those that differ from the usual limits. */
  limits: z.optional(z.record(z.string(), z.number())),
  solved: z.optional(z.boolean()),
  /** How many entries there are, and how many the solution has. */
  progress: z.optional(z.tuple([z.number(), z.number()])),
  /** Tells that a puzzle is this one again, in whatever format. */
  fingerprint: z.optional(z.string()),
  /** In milliseconds since 1970. */
  changed: z.optional(z.number()),
});

const draft = z.object({
  name: z.string(),
  model: z.string(),
  puzzle: z.string(),
  /** Where it was made from a served model or its game: copies of the files that that includes. */
  files: model.shape.files,
  changed: z.optional(z.number()),
});

export type StoredMark = z.infer<typeof mark>;
/** What one undo takes back. */
export type Edit = z.infer<typeof change>[];
export type Game = z.infer<typeof game>;
export type Draft = z.infer<typeof draft>;

export class Format<T> {
  constructor(
    readonly noun: string,
    private readonly schema: z.ZodMiniType<T>,
  ) {}

  write(content: T): string {
    return JSON.stringify({ format: `demystify-${this.noun}`, version: VERSION, ...content });
  }

  /** Whether a text is meant to be one of these, even a damaged one. */
  claims(text: string): boolean {
    return new RegExp(`"format"\\s*:\\s*"demystify-${this.noun}"`).test(text);
  }

  read(text: string): T {
    const { noun } = this;
    let json: { format?: unknown; version?: unknown } | null;
    try {
      json = JSON.parse(text);
    } catch {
      raise(`this ${noun} is damaged: it is not whole JSON`);
    }
    if (json?.format !== `demystify-${noun}`) raise(`this is not a Demystify ${noun}`);
    if (typeof json.version === 'number' && json.version > VERSION) {
      const versions = `its format is version ${json.version}, and this studio reads up to ${VERSION}`;
      raise(`this ${noun} is from a newer Demystify (${versions}); open it in a newer studio`);
    }
    if (json.version !== VERSION) raise(`this ${noun} is damaged: it has no version`);
    const { data, error } = this.schema.safeParse(json);
    return error ? raise(`this ${noun} is damaged, at '${error.issues[0].path.join('.')}'`) : data;
  }
}

export const gameFormat = new Format<Game>('game', game);
export const draftFormat = new Format<Draft>('draft', draft);
