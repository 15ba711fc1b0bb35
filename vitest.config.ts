import { defineConfig } from 'vitest/config';

/** What takes too long for `npm test`, and runs in `npm run test:slow`. */
const LONG = [
  'test/unit/video/*.test.js',
  'test/unit/pipeline/{bytes,invariant,metadata}.test.js',
  'test/unit/integrations/remote-bound.test.js',
];

export default defineConfig({
  test: {
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true },
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/{unit,released}/**/*.test.{js,jsx}'], exclude: LONG } },
      { extends: true, test: { name: 'long', include: LONG } },
    ],
  },
  oxc: { jsx: { runtime: 'automatic' } },
});
