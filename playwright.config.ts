import { defineConfig } from '@playwright/test';
import { chromiumLaunchOptions } from './scripts/setup/programs.js';

/** What takes too long for `npm test`, and runs in `npm run test:slow`. */
const LONG =
  /@slow|album\/|(captions|compat|demo|gallery|lightbox.*|long-page|recipes|report|signed-urls|surroundings|video)\.spec/;

export default defineConfig<{ react: number; scrollMargin: boolean }>({
  forbidOnly: !!process.env.CI,
  fullyParallel: true,
  workers: 2,
  reporter: 'dot',
  timeout: 60_000,
  expect: { timeout: process.env.CI ? 20_000 : 10_000 },
  use: {
    // Chromium drops a key's animated scroll when a long frame follows the press, as it may on a busy machine.
    launchOptions: chromiumLaunchOptions(['--disable-smooth-scrolling']),
    viewport: { width: 1000, height: 600 },
  },
  projects: [
    { name: 'chromium', testDir: 'test/browser', grepInvert: LONG },
    { name: 'long', testDir: 'test/browser', grep: LONG },
    {
      name: 'no-scroll-margin',
      testDir: 'test/browser',
      testMatch: /(queue|hooks|lazy-load|infinite-scroll|iframe)\.spec/,
      use: { scrollMargin: false },
    },
    {
      name: 'react18',
      testDir: 'test/browser',
      testIgnore: /(demo|report|long-page|phones|pipeline|recipes)\.spec/,
      use: { react: 18 },
    },
    { name: 'engines', testDir: 'test/engines', fullyParallel: false },
    {
      name: 'package',
      testDir: 'test/package',
      testMatch: '*.spec.js',
      workers: 1,
      timeout: 600_000,
      use: { actionTimeout: 60_000 },
    },
  ],
});
