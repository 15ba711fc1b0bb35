import { defineConfig } from 'vitest/config';

/** What takes too long for `npm test`, and runs in `npm run test:slow`. */
const SLOW = ['test/unit/slow/**/*.test.{js,jsx}'];

export default defineConfig({
  test: {
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true },
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/{unit,released}/**/*.test.{js,jsx}'], exclude: SLOW } },
      { extends: true, test: { name: 'long', include: SLOW } },
    ],
  },
  oxc: { jsx: { runtime: 'automatic' } },
});
