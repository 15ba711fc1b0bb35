import { LIBRARIES } from './network.js';
import { compare, isChosen, RUNS } from './shared.js';
import { visit } from './visit.js';

const NETWORK = { megabits: 100, roundTrip: 10 };
const FRAMES = 120;
const PIXELS_PER_FRAME = 20;

async function metricsOf(tab) {
  const session = await tab.context().newCDPSession(tab);
  await session.send('Performance.enable');
  return async (wanted) =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === wanted).value;
}

const mainThreadTime = (page) =>
  visit(page, NETWORK, async (tab) => {
    const metric = await metricsOf(tab);
    const busyMs = async (script) => {
      const before = await metric('TaskDuration');
      await tab.evaluate(script);
      return ((await metric('TaskDuration')) - before) * 1000;
    };
    const mountMs = await busyMs('bench.mount()');
    await tab.evaluate('bench.scrollFrames(30, 0)');
    return { mountMs, frameMs: (await busyMs(`bench.scrollFrames(${FRAMES}, ${PIXELS_PER_FRAME})`)) / FRAMES };
  });

/** Processor time varies far more from run to run than time on the link does. */
const compareTimes = (names, measure) => compare(names, measure, 2 * RUNS + 1);

const heap = (library) =>
  visit({ library, count: 10_000 }, NETWORK, async (tab) => {
    const metric = await metricsOf(tab);
    const megabytes = [];
    for (let round = 0; round < 10; round++) {
      await tab.evaluate('bench.mount().then(bench.unmount).then(() => bench.scrollFrames(3, 0))');
      await tab.requestGC();
      megabytes.push((await metric('JSHeapUsedSize')) / 1e6);
    }
    return { firstMb: megabytes[0], lastMb: megabytes.at(-1) };
  });

export async function* longPageCases() {
  if (isChosen('long page'))
    yield [
      'long page',
      await compareTimes([...LIBRARIES, 'LazyLoad'], (library) => mainThreadTime({ library, count: 10_000 })),
    ];
  if (isChosen('fixed tiles'))
    yield [
      'fixed tiles',
      await compareTimes(['native', 'lazylens', 'LazyLoad'], (library) =>
        mainThreadTime({ library, count: 10_000, fixed: true }),
      ),
    ];
  for (const layout of ['rows', 'masonry', 'grid']) {
    if (isChosen(`gallery ${layout}`))
      yield [
        `gallery ${layout}`,
        await compareTimes(['100', '10000'], (count) => mainThreadTime({ layout, count: +count })),
      ];
  }
  if (isChosen('heap')) yield ['heap', { lazylens: await heap('lazylens'), LazyLoad: await heap('LazyLoad') }];
}
