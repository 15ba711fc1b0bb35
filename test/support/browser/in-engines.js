import { test } from '@playwright/test';
import { engines } from './engines.js';
import { expect } from './fixtures.js';
import { startSite } from '../site/site.js';

/** Declares tests once for each engine. `visit.tab` and `visit.site` are there while a test runs. */
export function inEachEngine(declare) {
  for (const [engine, launch] of Object.entries(engines)) {
    test.describe(engine, () => {
      const visit = {
        engine,
        async open(...scene) {
          await visit.tab.goto(visit.site.url(...scene));
          await expect.poll(() => visit.tab.evaluate(() => !!window.afterFrames)).toBe(true);
        },
        frames: (count = 10) => visit.tab.evaluate((count) => window.afterFrames(count), count),
      };
      test.beforeAll(async () => {
        visit.tab = await launch();
      });
      test.afterAll(() => visit.tab.close());
      test.beforeEach(async () => {
        visit.site = await startSite();
      });
      test.afterEach(() => visit.site.close());
      declare(visit);
    });
  }
}
