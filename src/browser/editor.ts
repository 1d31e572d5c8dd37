// Entry point for the studio's Author screen, which is fetched only when it is opened.
import { roles } from '../board/describe/roles.js';

// Colouring and completing Essence Prime.
export { annotationKinds } from '../essence/annotations.js';
export { builtins } from '../essence/builtins.js';
export { keywords, softKeywords, tokenise, type Token } from '../essence/lexer.js';
export const roleNames = Object.keys(roles);

// The files that a model includes.
export { LIBRARY, pathOf, withExtension } from '../essence/include/paths.js';
export { library } from '../generated/whole-library.js';

// The preview.
export type { ConSummary } from '../check/rules.js';
export { compareSolutions } from '../render/answers/compare.js';
export type { Examples } from '../trace/answers.js';
export type { ConUse } from './jobs/review.js';
export type { ServedFiles } from './served.js';
