// The tables of docs/performance.md, by name. Every verdict is worked out from the figures.
import { BUDGETS } from '../size/measure.js';

const PEERS = ['native', 'react-lazyload', 'vanilla-lazyload'];
const ALL = [...PEERS, 'lazylens'];
const VANILLA = 'vanilla-lazyload';

const ratio = (value) => value.toFixed(2);
const percent = (value) => `${(value * 100).toFixed(1)}%`;
const whole = (value) => Math.round(value).toLocaleString('en-US');
const verdict = (isMet) => (isMet ? 'met' : '**missed**');
const table = (head, rows) => [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

const atMost = (value, limit, format = ratio) => [format(value), `≤ ${format(limit)}`, verdict(value <= limit)];
const atLeast = (value, limit) => [ratio(value), `≥ ${ratio(limit)}`, verdict(value >= limit)];

function headline(results) {
  const row = (title, name, key, { limit, per, format = ratio, ours = 'lazylens' }) => {
    const value = (library) => results[name][library][key] / (per ? results[name][per][key] : 1);
    return [title, ...PEERS.map((peer) => format(value(peer))), ...atMost(value(ours), limit, format)];
  };
  return table(
    ['Scenario', ...ALL, 'Target', ''],
    [
      row('Open: time to a sharp screen ÷ limit, from the start of mounting', 'slow fling', 'openTimeWithMount', {
        limit: 1.1,
      }),
      row('The same, from the end of mounting', 'slow fling', 'openTime', { limit: 1.1 }),
      row('Open: bytes ÷ visible bytes', 'slow fling', 'openBytes', { limit: 1.3 }),
      row("Fling: time from stop to sharp ÷ vanilla's", 'slow fling', 'stopMs', { limit: 0.8, per: VANILLA }),
      row('Fling: bytes until then ÷ visible bytes', 'slow fling', 'bytes', { limit: 1.25 }),
      row('Read on: visible image-frames not sharp', 'slow read', 'blurred', { limit: 0.01, format: percent }),
      row("10,000 images: time per scrolled frame ÷ native's", 'long page', 'frameMs', { limit: 0.25, per: 'native' }),
      row('The same, with `LazyLoad` around plain images', 'long page', 'frameMs', {
        limit: 0.25,
        per: 'native',
        ours: 'LazyLoad',
      }),
      row("10,000 images: mount time ÷ native's", 'long page', 'mountMs', { limit: 1, per: 'native' }),
    ],
  );
}

/** The best of each row is bold. */
function comparison(results, rows) {
  return table(
    ['Scenario', ...ALL],
    rows.map(([title, name, key, format]) => {
      const values = ALL.map((library) => results[name][library][key]);
      const best = format(Math.min(...values));
      return [title, ...values.map(format).map((text) => (text === best ? `**${text}**` : text))];
    }),
  );
}

const opening = (title, name) => [`${title}: open, ms`, name, 'openMs', whole];
const reading = (title, name) => [`${title}: read on, not sharp`, name, 'blurred', percent];
const stopping = (title, name) => [
  [`${title}: stop to sharp, ms`, name, 'stopMs', whole],
  [`${title}: bytes ÷ visible bytes`, name, 'bytes', ratio],
];

const movements = (results) =>
  comparison(results, [
    ...stopping('Fling', 'slow fling'),
    ...stopping('Jump', 'slow jump'),
    ...stopping('Turn', 'slow turn'),
    ...['Carousel', 'Phone', 'Hydrated'].flatMap((title) => {
      const name = `slow ${title.toLowerCase()}`;
      return [opening(title, name), ...stopping(`${title}, fling`, name)];
    }),
  ]);

const links = (results) =>
  comparison(results, [
    ...Object.entries({ medium: '9 Mbit/s', http1: '3 Mbit/s, HTTP/1.1', fast: '100 Mbit/s' }).flatMap(
      ([link, title]) => [
        opening(title, `${link} fling`),
        ...stopping(`${title}, fling`, `${link} fling`),
        reading(title, `${link} read`),
      ],
    ),
    ['100 Mbit/s, fling: not sharp on the way', 'fast fling', 'blurred', percent],
    ...stopping('100 Mbit/s, jump', 'fast jump'),
  ]);

function longPages(results) {
  const fixed = (library) => results['fixed tiles'][library].frameMs / results['fixed tiles'].native.frameMs;
  const gallery = (layout) => results[`gallery ${layout}`][10000].frameMs / results[`gallery ${layout}`][100].frameMs;
  const heap = ({ firstMb, lastMb }) => [`${ratio(firstMb)}, ${ratio(lastMb)}`, 'flat', verdict(lastMb < firstMb + 1)];
  return table(
    ['Case', 'Result', 'Target', ''],
    [
      ["`LazyImage`, tiles of a fixed width: frame time ÷ native's", ...atMost(fixed('lazylens'), 0.25)],
      ["`LazyLoad`, tiles of a fixed width: frame time ÷ native's", ...atMost(fixed('LazyLoad'), 0.25)],
      ...['rows', 'masonry', 'grid'].map((layout) => [
        `\`LazyGallery\`, ${layout}: frame time with 10,000 ÷ with 100`,
        ...atMost(gallery(layout), 2),
      ]),
      ['`LazyImage`: heap after rounds 1 and 10, MB', ...heap(results.heap.lazylens)],
      ['`LazyLoad`: heap after rounds 1 and 10, MB', ...heap(results.heap.LazyLoad)],
    ],
  );
}

function commandLine({ placeholders, resize, rerun, scale, '24 megapixels': large }) {
  const times = (figures, top, bottom, key = 'seconds') => figures[top][key] / figures[bottom][key];
  return table(
    ['Job', 'Result', 'Target', ''],
    [
      ["Placeholders: plaiceholder's time ÷ ours", ...atLeast(times(placeholders, 'plaiceholder', 'lazylens'), 4)],
      [
        'Placeholders: our time ÷ only decoding at reduced size',
        ...atMost(times(placeholders, 'lazylens', 'decode'), 1.25),
      ],
      ["Five widths of WebP: eleventy-img's time ÷ ours", ...atLeast(times(resize, 'eleventy-img', 'lazylens'), 2)],
      [
        "Five widths of WebP: our bytes ÷ eleventy-img's",
        ...atMost(times(resize, 'lazylens', 'eleventy-img', 'bytes'), 1.05),
      ],
      ['Rerun on 10,000 files: files decoded', ...atMost(rerun.lazylens.decoded, 0, whole)],
      ['Rerun on 10,000 files: our time ÷ only listing and stat-ing', ...atMost(times(rerun, 'lazylens', 'stat'), 3)],
      ['Time for 10,000 files ÷ for 1,000', ...atMost(times(scale, 10000, 1000), 10)],
      ['Peak memory for 10,000 files ÷ for 1,000', ...atMost(times(scale, 10000, 1000, 'peakMb'), 1.5)],
      ['Peak memory on 24-megapixel photos, five widths, MB', ...atMost(large.lazylens.peakMb, 600, whole)],
    ],
  );
}

const size = (results) =>
  table(
    ['Import', 'Peer', 'lazylens', 'Target', ''],
    Object.entries(results.size).map(([name, { bytes, peer, peerBytes }]) => [
      name === '*' ? 'everything' : `\`${name}\``,
      peer ? `${peer}: ${whole(peerBytes)}` : '',
      ...atMost(bytes, BUDGETS[name].target, whole),
    ]),
  );

export const TABLES = { headline, movements, links, longPages, commandLine, size };
