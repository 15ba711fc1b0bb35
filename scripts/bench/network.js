import { setTimeout as pause } from 'node:timers/promises';
import { bytesOfPhoto } from './server.js';
import { compare, isChosen } from './shared.js';
import { visit } from './visit.js';

export const LIBRARIES = (process.env.BENCH_LIBRARIES ?? 'native,react-lazyload,vanilla-lazyload,lazylens').split(',');
const LOOK_MS = 2000;
const FLING = [[12000, 1500, 'slowing']];

const SCENARIOS = {
  fling: { legs: FLING },
  read: { legs: [[3600, 6000]] },
  jump: { legs: [[20000, 1]] },
  turn: {
    legs: [
      [8000, 1000, 'slowing'],
      [-3000, 800, 'slowing'],
    ],
  },
  carousel: { legs: [[6000, 1000, 'slowing']], page: { carousel: true } },
  phone: { legs: FLING, page: { columns: 1, viewport: { width: 390, height: 844 } } },
  hydrated: { legs: FLING, page: { hydrated: true } },
};

const NETWORKS = {
  slow: { megabits: 3, roundTrip: 150, scenarios: Object.keys(SCENARIOS) },
  medium: { megabits: 9, roundTrip: 60, scenarios: ['fling', 'read'] },
  http1: { megabits: 3, roundTrip: 150, http1: true, scenarios: ['fling', 'read'] },
  fast: { megabits: 100, roundTrip: 10, scenarios: ['fling', 'read', 'jump'] },
};

const measure = (library, { legs, page }, network) =>
  visit({ library, count: 600, ...page }, network, async (tab, link) => {
    const opened = await tab.evaluate('window.opened ?? bench.mount()');
    // The reader looks at the first screen before moving on.
    await pause(LOOK_MS);
    const moved = await tab.evaluate((legs) => window.bench.travel(legs), legs);
    const visibleBytes = ({ tiles }) => tiles.reduce((sum, index) => sum + bytesOfPhoto(index), 0);
    return {
      openMs: opened.sharpAt - opened.since,
      openTime: (opened.sharpAt - opened.mountedAt) / link.limit(visibleBytes(opened)),
      openTimeWithMount: (opened.sharpAt - opened.since) / link.limit(visibleBytes(opened)),
      openBytes: link.bytesAt(opened.sharpAt) / visibleBytes(opened),
      stopMs: moved.sharpAt - moved.since,
      bytes: (link.bytesAt(moved.sharpAt) - link.bytesAt(moved.startedAt)) / visibleBytes(moved),
      blurred: moved.blurred,
    };
  });

export async function* networkCases() {
  for (const [linkName, network] of Object.entries(NETWORKS)) {
    for (const scenario of network.scenarios) {
      const name = `${linkName} ${scenario}`;
      if (isChosen(name))
        yield [name, await compare(LIBRARIES, (library) => measure(library, SCENARIOS[scenario], network))];
    }
  }
}
