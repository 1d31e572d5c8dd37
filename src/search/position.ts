// The former name, which test/cli/threads.test.ts still imports.
export { SearchState as Position } from './state.js';
