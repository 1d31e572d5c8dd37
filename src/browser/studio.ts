// Entry point for the studio's main thread. All that this reaches is in the first download, so of the engine it has
// only types.

// Reading files, and refusing bad ones.
export { decodeText } from '../base/decode.js';
export { DemystifyError, raise, type Source } from '../base/error.js';
export { defaultLimits } from '../base/limits.js';

// The bundled models, whose texts are fetched on first use.
export { LIBRARY } from '../essence/include/paths.js';
export { groups } from '../essence/groups.js';
export { bundledNames, findBundled } from '../load/bundled.js';
export { searchKinds, suggestKind, type KindNames } from '../load/names.js';
export type { Card, Kind, PlainGrid } from './gallery.js';

// Which cells a player has to fill.
export { ofType } from '../board/margins.js';
export { emptyPictures } from '../board/pictures.js';

// What the worker is asked, and what it answers.
export type { GenerateRequest, Generated } from './jobs/generate.js';
export type { Sources } from './jobs/input.js';
export type { Advice, Jobs } from './jobs/jobs.js';
export type { OpenedPuzzle } from './jobs/open.js';
