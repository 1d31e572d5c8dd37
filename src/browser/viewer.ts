// Entry point for whatever draws a board or steps through a story: the page, and both screens of the studio.
// Every page carries all that this reaches, so it must not reach the solver, or the making of a story.

// Stories.
export { indentOf, unpack } from '../render/pack.js';
export type { Frame, Story, StoryRule } from '../render/story.js';
export { Timeline } from '../render/timeline.js';
export { spotlightLine, spotlightRule } from '../render/chain.js';

// A whole board.
export { Layout } from '../board/layout.js';
export { regionsOf } from '../board/found-regions.js';
export { holds, type CellState, type CellStates, type Code } from '../board/numbering.js';
export type { Point } from '../board/shape.js';
export type { EdgeSite } from '../board/sites.js';
export type { Snapshot, Spotlight } from '../board/snapshot.js';
export { drawBoard } from '../board/draw.js';
export { legendEntries } from '../board/legend.js';
export { drawPicture } from '../render/picture.js';

// Its layers, for a board that redraws only what changes.
export { drawFixed } from '../board/draw.js';
export { Painter } from '../board/painter.js';
export { drawOverlay, drawShading } from '../board/shading.js';
export { drawSpotlight } from '../board/spotlight.js';

// Words for cells and facts.
export { capital, count } from '../wording/english.js';
export { Names } from '../wording/names.js';
