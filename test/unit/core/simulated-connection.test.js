import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isFastConnection } from '../../../src/core/scheduler/conditions.ts';
import { ConnectionEstimator } from '../../../src/core/scheduler/connection.ts';
import { SimulatedPage } from '../../support/queue/simulation.js';

const ALBUM_KILOBYTES = [8, 11, 11, 13, 25, 28, 31, 32, 36, 37, 38, 40, 49, 51, 51, 72, 104, 314];
const SLOW_LINK = { megabits: 3, roundTrip: 150 };
const FLING = { pixels: 12_000, milliseconds: 1500, ease: (share) => 1 - (1 - share) ** 2 };

const shuffled = fc.shuffledSubarray(ALBUM_KILOBYTES, { minLength: ALBUM_KILOBYTES.length });
/** An album may begin with a screen of light photos, from which the link looks faster than it is. */
const albums = fc
  .tuple(fc.nat(12), fc.array(shuffled, { minLength: 9, maxLength: 9 }))
  .map(([light, parts]) => [...Array(light).fill(8), ...parts.flat()].map((kilobytes) => kilobytes * 1000));
const links = fc.record({
  megabits: fc.constantFrom(1.6, 2, 3, 5, 7, 10, 14, 20),
  roundTrip: fc.integer({ min: 20, max: 150 }),
});

async function afterALook(settings) {
  const page = new SimulatedPage(settings);
  await page.untilSharp();
  await page.wait(2000);
  return page;
}

const holds = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 1, numRuns, endOnFailure: true });

test('in a skim at most 5% of what is seen is only a blur, whatever the weights, the link and the speed', () =>
  holds(
    150,
    albums,
    links,
    fc.integer({ min: 10, max: 30 }),
    fc.boolean(),
    async (weights, connection, tenths, hidesSizes) => {
      const page = await afterALook({ weights, connection, hidesSizes });
      const { unclear } = await page.travel({ pixels: tenths * 300, milliseconds: 3000 });
      expect(unclear).toBeLessThanOrEqual(0.05);
    },
  ));

test('after a fling, previews put off the sharp screen by at most 15%', () =>
  holds(25, albums, async (weights) => {
    const timeToSharp = async (hasPreviews) => {
      const page = await afterALook({ weights, connection: SLOW_LINK, hasPreviews });
      await page.travel(FLING);
      return page.untilSharp();
    };
    expect((await timeToSharp(true)) / (await timeToSharp(false))).toBeLessThanOrEqual(1.15);
  }));

test.for([false, true])('a reader who reads on sees only sharp pictures, with hidden sizes: %s', async (hidesSizes) => {
  const page = await afterALook({ weights: Array(90).fill(60_000), connection: SLOW_LINK, hidesSizes });
  expect((await page.travel({ pixels: 3600, milliseconds: 6000 })).unsharp).toBe(0);
});

test('a fast link gets no previews after those of the first screen', () =>
  holds(10, albums, async (weights) => {
    const page = await afterALook({ weights, connection: { megabits: 100, roundTrip: 10 } });
    await page.travel(FLING);
    expect(page.previewsAsked).toBe(9);
  }));

test('the gauge finds the rate and the round trip, also where downloads share the link', () => {
  const estimator = new ConnectionEstimator();
  // Six pictures of 50 kB at 500 bytes a millisecond, which all end together.
  for (let count = 0; count < 6; count++)
    estimator.recordImage({ requestedAt: 0, respondedAt: 90, endedAt: 690, bytes: 50_000 });
  const { roundTrip, meanImageTime, largeImageTime } = estimator.connection;
  expect([roundTrip, meanImageTime, largeImageTime]).toEqual([90, expect.closeTo(100, -1), expect.closeTo(600, -1)]);
});

test('pictures from the cache do not make the link look fast', () => {
  const estimator = new ConnectionEstimator();
  const { roundTrip, largeImageTime } = estimator.connection;
  for (let count = 0; count < 20; count++)
    estimator.recordImage({ requestedAt: 0, respondedAt: 1, endedAt: 2, bytes: 0 });
  expect(estimator.connection).toEqual({ roundTrip, largeImageTime, meanImageTime: 0 });
});

test('images from the cache do not erase a connection that is known to be fast', () => {
  const estimator = new ConnectionEstimator();
  estimator.recordImage({ requestedAt: 0, respondedAt: 10, endedAt: 60, bytes: 600_000 });
  for (let count = 0; count < 100; count++)
    estimator.recordImage({ requestedAt: 0, respondedAt: 1, endedAt: 2, bytes: 0 });
  expect(isFastConnection(estimator)).toBe(true);
});
