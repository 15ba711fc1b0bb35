import { expect, test } from 'vitest';
import { Queue } from '../../../src/core/scheduler/queue.ts';
import { BoxCache } from '../../../src/core/visibility/box-cache.ts';
import { Tracker } from '../../../src/core/visibility/tracker.ts';

const VIEWPORT = { width: 1000, height: 600 };
const settle = () => new Promise(setImmediate);

/** An element here is just its top edge. */
function fakePage() {
  const page = {
    scrolled: 0,
    measured: 0,
    hasLayout: () => true,
    viewport: () => VIEWPORT,
    measureViewport: () => VIEWPORT,
  };
  page.measureBox = ({ top }) => {
    page.measured++;
    return { top: top - page.scrolled, left: 0, width: 400, height: 300 };
  };
  return page;
}

test('the queue starts the screen at once, observes after the paint, and looks ahead last', async () => {
  const log = [];
  let paint;
  const queue = new Queue({
    ...fakePage(),
    now: () => 0,
    prefersSaveData: () => false,
    measureIsInViewport: ({ top }) => top < VIEWPORT.height,
    flushObservers() {},
    setExtraOverscan() {},
    onNextFrame: () => () => {},
    setTimer: () => () => {},
    afterPaint: (callback) => (paint = callback),
    watch({ top }, offset, watcher) {
      log.push(`watch ${top}`);
      watcher.onObserve();
      if (top >= VIEWPORT.height) watcher.onProximity(top < VIEWPORT.height + offset ? 'near' : 'far');
      return () => {};
    },
  });
  const enqueue = (top, isRunning) =>
    queue.enqueue(
      {
        element: { top },
        prepare() {},
        start: () => log.push(`start ${top}`),
        cancel: () => log.push(`cancel ${top}`),
      },
      isRunning,
    );
  const [visible] = [enqueue(0), enqueue(700), enqueue(9000, true)];
  await settle();
  expect(log.splice(0)).toEqual(['cancel 9000', 'start 0']);
  paint();
  await settle();
  expect(log.splice(0)).toEqual(['watch 0', 'watch 700', 'watch 9000']);
  queue.remove(visible);
  await settle();
  expect(log).toEqual(['start 700']);
});

test('on a long page only what is near is awake, and an audit measures few elements', async () => {
  const page = fakePage();
  const awake = new Set();
  let refresh;
  page.watchLayoutChanges = (callback) => {
    refresh = callback;
    return { takeChangedElements: () => new Set(), stop() {} };
  };
  const tracker = new Tracker({ ...page, startMeasuring: (refresh) => new BoxCache(page, refresh) });
  for (let index = 0; index < 5000; index++) {
    const observe = () => {
      awake.add(index);
      return () => awake.delete(index);
    };
    tracker.track({ top: index * 300 }, { overscan: 0, observe, onUnobserve() {} });
  }
  await settle();
  expect([...awake]).toEqual([0, 1, 2, 3, 4, 5]);
  Object.assign(page, { scrolled: 600_000, measured: 0 });
  refresh();
  expect([Math.min(...awake), Math.max(...awake)]).toEqual([1996, 2005]);
  expect(page.measured).toBeLessThan(300);
});
