// Entry point for saving a story as a page. It holds the page's whole script, so the studio loads it with `import()`.
export { renderStory } from '../render/html.js';
