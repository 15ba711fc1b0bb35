import { test } from '@playwright/test';
import { engines } from './engines.js';
import { expect, pixelOf, untilSettled } from './fixtures.js';
import { startSite } from '../site/site.js';

/** Runs in the page, as WebKit's driver does not tell what is printed. */
function recordPrinted() {
  window.printed = [];
  for (const name of ['warn', 'error']) console[name] = (...parts) => window.printed.push(parts.join(' '));
  addEventListener('error', ({ message }) => window.printed.push(message));
  addEventListener('unhandledrejection', ({ reason }) => window.printed.push(String(reason)));
}

/** Declares tests once for each engine. `visit.tab` and `visit.site` are there while a test runs. */
export function inEachEngine(declare, names = Object.keys(engines)) {
  for (const engine of names) {
    test.describe(engine, () => {
      const visit = {
        engine,
        /** Every warning and error so far. */
        async printed() {
          visit.site.printed.push(...(await visit.tab.evaluate(() => window.printed?.splice(0) ?? [])));
          return visit.site.printed;
        },
        async open(...scene) {
          // The tab may still hold the page of an earlier test, which has since lost its server.
          if (await visit.tab.evaluate((origin) => location.origin === origin, visit.site.origin))
            await visit.printed();
          await visit.tab.goto(visit.site.url(...scene));
          await expect.poll(() => visit.tab.evaluate(() => !!window.settle)).toBe(true);
        },
        settled: () => untilSettled(visit.tab, visit.site),
        run: (script, argument) => visit.tab.evaluate(script, argument),
        update: (props) => visit.run((props) => window.update(props), props),
        events: () => visit.run(() => window.events),
        show: (selector) => visit.run((selector) => document.querySelector(selector).scrollIntoView(), selector),
        statusOf: (selector) =>
          expect.poll(() => visit.run((selector) => document.querySelector(selector)?.dataset.status, selector)),
        colorAt: async (x, y) => pixelOf(await visit.tab.screenshot(), x, y),
      };
      test.beforeAll(async () => {
        visit.tab = await engines[engine]();
      });
      test.afterAll(() => visit.tab.close());
      test.beforeEach(async () => {
        visit.site = await startSite({ beforeEveryPage: `(${recordPrinted})()` });
      });
      test.afterEach(async () => {
        const printed = await visit.printed();
        visit.site.close();
        expect(printed).toEqual([]);
      });
      declare(visit);
    });
  }
}

/** For cases that test/browser already has in Chromium. */
export const inOtherEngines = (declare) => inEachEngine(declare, ['firefox', 'webkit']);
