import { test } from '@playwright/test';
import { engines } from './engines.js';
import { expect, untilSettled } from './fixtures.js';
import { startSite } from '../site/site.js';

/** Declares tests once for each engine. `visit.tab` and `visit.site` are there while a test runs. */
export function inEachEngine(declare) {
  for (const [engine, launch] of Object.entries(engines)) {
    test.describe(engine, () => {
      const visit = {
        engine,
        async open(...scene) {
          await visit.tab.goto(visit.site.url(...scene));
          await expect.poll(() => visit.tab.evaluate(() => !!window.settle)).toBe(true);
        },
        settled: () => untilSettled(visit.tab, visit.site),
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
