import { defineConfig } from 'vitest/config';

// `npm test` must stay under three minutes on two cores, so the slow files are named *.long.test.ts.
const long = 'test/**/*.long.test.ts';
const project = (name, test) => ({ extends: true, test: { name, ...test } });

export default defineConfig({
  test: {
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      // Sharing a process between files keeps the engine's code loaded and optimised. A file that mocks a
      // module cannot share one, so it counts as long.
      project('quick', { include: ['test/**/*.test.ts'], exclude: [long], isolate: false }),
      project('long', { include: [long] }),
    ],
  },
});
