// The tables of the docs, by the names of their markers.
import { ALBUM_SIZES } from '../cases/album';
import { FIRST_VISIT_SETTINGS, FIRST_VISITORS, HYDRATIONS, SHORT_PAGE_VISITORS } from '../cases/first-visit';
import { FORMAT_WIDTHS } from '../cases/formats';
import { MEMORY_CONTESTANTS } from '../cases/memory';
import { MOUNTED_COUNTS } from '../cases/mounting';
import { ORDINARY_CONTESTANTS } from '../cases/ordinary';
import { UPLOADERS } from '../cases/pipeline';
import { MIXED_LINKS } from '../cases/scrolling';
import { SIZE_PEERS } from '../cases/size';
import { LIBRARIES, MAIN_LIBRARIES, MOUNTED_LIBRARIES, PREVIEW_LIBRARIES } from '../page/settings';
import { ratioOf, worstOf, type Results } from '../runs';

export class NotRun extends Error {}

type Format = (value: number) => string;

interface Row {
  title: string;
  /** With several cases, a cell holds the range over them. */
  cases: string[];
  /** A cell holds the figure of each case in turn, and not their range. */
  listsEach?: boolean;
  figure: string;
  format: Format;
  /** Divides by this contestant's figure. */
  per?: string;
}

const ratio: Format = (value) => value.toFixed(2);
const tenths: Format = (value) => value.toFixed(1);
const seconds: Format = (value) => tenths(value / 1000);
const percent: Format = (value) => `${tenths(value * 100)}%`;
const wholePercent: Format = (value) => `${Math.round(value * 100)}%`;
const whole: Format = (value) => Math.round(value).toLocaleString('en-US');

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function figureOf(results: Results, name: string, contestant: string, figure: string): number {
  if (!results[name]) throw new NotRun(`the case "${name}" has not been run`);
  return results[name][contestant]?.[figure] ?? NaN;
}

/** The medians, and in brackets the worst runs where those read otherwise. */
function cellOf(results: Results, { cases, figure, format, per, listsEach }: Row, contestant: string): string {
  function textOf(shown: string): string {
    const valueIn = (name: string): number =>
      figureOf(results, name, contestant, shown) / (per ? figureOf(results, name, per, figure) : 1);
    const values = cases.map(valueIn);
    if (values.some(Number.isNaN)) return '';
    if (listsEach) return values.map(format).join(' / ');
    return [...new Set(values.sort((a, b) => a - b).map(format))].join(' to ');
  }
  const [median, worst] = [textOf(figure), textOf(worstOf(figure))];
  return worst && worst !== median ? `${median} (${worst})` : median;
}

function comparison(results: Results, contestants: readonly string[], rows: Row[]): string {
  return table(
    ['', ...contestants],
    rows.map((row) => [row.title, ...contestants.map((each) => cellOf(results, row, each))]),
  );
}

function row(title: string, name: string, figure: string, format: Format, per?: string): Row {
  return { title, cases: [name], figure, format, per };
}

function onBoth(title: string, name: string, figure: string, format: Format): Row {
  return { title, cases: [`${name} nginx`, `${name} h2o`], figure, format };
}

function onEach(title: string, name: string, figure: string, format: Format): Row {
  return { ...onBoth(title, name, figure, format), listsEach: true };
}

function onFirstVisit(title: string, figure: string, format: Format): Row {
  const cases = Object.keys(FIRST_VISIT_SETTINGS).map((setting) => `first visit ${setting}`);
  return { title, cases, listsEach: true, figure, format };
}

function headline(results: Results): string {
  const onDesktop = (title: string, figure: string, format: Format): Row =>
    row(title, 'first visit nginx', figure, format);
  return comparison(results, FIRST_VISITORS.slice(0, 3), [
    onDesktop('Seconds until every photo on the screen can be made out', 'clearMs', seconds),
    onDesktop('Seconds to a sharp screen', 'sharpMs', seconds),
    onDesktop('Largest contentful paint, seconds', 'largestPaintMs', seconds),
    onDesktop('Fetched until two seconds later, kB', 'totalKb', whole),
  ]);
}

const FIRST_VISIT_FIGURES = {
  Clear: 'clearMs',
  Sharp: 'sharpMs',
  'Largest contentful paint': 'largestPaintMs',
  'Bytes until two seconds later': 'totalKb',
};

function firstVisit(results: Results): string {
  const rows = Object.entries(FIRST_VISIT_FIGURES).map(([title, figure]) => [
    `${title}, ${figure === 'totalKb' ? 'kB' : 'ms'}`,
    cellOf(results, onFirstVisit('', figure, whole), 'next/image'),
    ...FIRST_VISITORS.slice(1).map((each) => cellOf(results, onFirstVisit('', ratioOf(figure), ratio), each)),
  ]);
  return table(['', ...FIRST_VISITORS], rows);
}

function hydration(results: Results): string {
  const rows = HYDRATIONS.map(({ name, count, script }) => [
    `${count} photos, ${script} script`,
    ...Object.values(FIRST_VISIT_FIGURES).map((figure) =>
      cellOf(results, row('', name, ratioOf(figure), ratio), 'lazylens'),
    ),
  ]);
  return table(['lazylens ÷ next/image', ...Object.keys(FIRST_VISIT_FIGURES)], rows);
}

function shortPage(results: Results): string {
  const scriptOf = (name: string): number => figureOf(results, 'twelve images', name, 'scriptKb');
  const added = SHORT_PAGE_VISITORS.map((name) => tenths(scriptOf(name) - scriptOf(SHORT_PAGE_VISITORS.at(-1)!)));
  const times = comparison(results, SHORT_PAGE_VISITORS, [
    row('12 photos: time to sharp ÷ next/image', 'twelve images', ratioOf('sharpMs'), ratio),
    row('60 photos: script, style and layout time ÷ next/image', 'sixty images', ratioOf('workMs'), ratio),
  ]);
  return `${times}\n| 12 photos: script added, kB | ${added.join(' | ')} |`;
}

function mixed(results: Results): string {
  return comparison(
    results,
    ['lazylens'],
    [
      ...MIXED_LINKS.map(({ megabits, roundTrip }) =>
        onEach(
          `Skim at ${megabits} Mbit/s and ${roundTrip} ms: not clear`,
          `mixed skim ${megabits}`,
          'unclear',
          percent,
        ),
      ),
      onEach('Fling: not clear', 'mixed fling', 'unclear', percent),
      onEach('Fling: time to sharp ÷ that without previews', 'mixed fling', ratioOf('stopMs'), ratio),
    ],
  );
}

function longPage(results: Results): string {
  return comparison(results, MAIN_LIBRARIES, [
    onBoth('Opening the page: seconds until every photo can be made out', 'fling', 'openClearMs', seconds),
    onBoth('Opening the page: seconds to a sharp screen', 'fling', 'openMs', seconds),
    onBoth('Skimming: visible photos that cannot be made out', 'skim', 'unclear', wholePercent),
    onBoth('After a jump: seconds to a sharp screen', 'jump', 'stopMs', seconds),
    onBoth('The same after a fling of 1.5 s', 'fling', 'stopMs', seconds),
    onBoth('That fling: bytes fetched ÷ bytes on screen', 'fling', 'bytes', tenths),
  ]);
}

function previews(results: Results): string {
  return comparison(results, PREVIEW_LIBRARIES, [
    onEach('Open: ms to clear', 'skim', 'openClearMs', whole),
    onEach('Open: ms to sharp', 'skim', 'openMs', whole),
    onEach('Skim: not clear', 'skim', 'unclear', percent),
    onEach('Skim: ms to sharp', 'skim', 'stopMs', whole),
    onEach('Fling: not clear', 'fling', 'unclear', percent),
    row('Fast link, fling: requests, h2o', 'fast link', 'requests', whole),
  ]);
}

function network(results: Results): string {
  return comparison(results, LIBRARIES, [
    onEach('Fling: ms to sharp', 'fling', 'stopMs', whole),
    onEach('Fling: bytes ÷ visible bytes', 'fling', 'bytes', ratio),
    onEach('Flick: ms to sharp', 'flick', 'stopMs', whole),
    onEach('Jump: ms to sharp', 'jump', 'stopMs', whole),
    onEach('Swipes: ms not sharp', 'swipes', 'unsharpMs', whole),
    row('Read on: not sharp, h2o', 'read', 'blurred', percent),
    onEach('Served: ms to sharp', 'served', 'openMs', whole),
    onEach('Served: time ÷ limit', 'served', 'openPerLimit', ratio),
    onEach('Open: time ÷ limit', 'fling', 'openPerLimit', ratio),
    onEach('Open: bytes ÷ visible bytes', 'fling', 'openBytes', ratio),
    onEach('The same, two seconds later', 'fling', 'stayBytes', ratio),
    row('Fast link, open: ms, h2o', 'fast link', 'openMs', whole),
    row('Fast link, fling: not sharp, h2o', 'fast link', 'blurred', percent),
  ]);
}

function ordinary(results: Results): string {
  const onDevices = (title: string, figure: string, format: Format, per?: string): Row => ({
    title,
    cases: ['ordinary desktop', 'ordinary phone'],
    listsEach: true,
    figure,
    format,
    per,
  });
  return comparison(results, ORDINARY_CONTESTANTS, [
    onDevices('Pictures, kB', 'pictureKb', whole),
    onDevices('The same ÷ next/image', 'pictureKb', ratio, 'next/image'),
    onDevices('Their loss ÷ next/image', 'loss', ratio, 'next/image'),
    onDevices('First screen sharp, ms', 'openMs', whole),
    onDevices('The same ÷ next/image', 'openMs', ratio, 'next/image'),
    onDevices('Layout shift', 'shift', ratio),
  ]);
}

function mounting(results: Results): string {
  const rowsOf = (title: string, name: string, figure: string): string[][] =>
    MOUNTED_COUNTS.map((count) => [
      `${whole(count)} images: ${title}`,
      cellOf(results, row('', `${name} ${count}`, figure, whole), 'native'),
      ...MOUNTED_LIBRARIES.slice(1).map((each) =>
        cellOf(results, row('', `${name} ${count}`, ratioOf(figure), ratio), each),
      ),
    ]);
  const rows = [...rowsOf('main thread', 'mounting', 'mountMs'), ...rowsOf('sharp screen', 'opening', 'openMs')];
  return table(['', 'native, ms', ...MOUNTED_LIBRARIES.slice(1)], rows);
}

function memory(results: Results): string {
  return comparison(results, MEMORY_CONTESTANTS, [
    row('After 5,000 pictures, MB', 'memory', 'scrolledMb', whole),
    row('The same ÷ plain images', 'memory', ratioOf('scrolledMb'), ratio),
    row('After unmounting, MB', 'memory', 'unmountedMb', whole),
  ]);
}

function mainThread(results: Results): string {
  const longPages = comparison(
    results,
    ['vanilla-lazyload', 'lazylens'],
    [
      row('Grid items, fast link: a scrolled frame', 'long page', 'frameMs', ratio, 'native'),
      row('Grid items, fast link: mounting', 'long page', 'mountMs', ratio, 'native'),
      row('The same, until the page is at rest', 'long page', 'settleMs', ratio, 'native'),
      row('In cells, slow link: a scrolled frame', 'long page of cells', 'frameMs', ratio, 'native'),
      row('The same, with `srcSet`', 'long page of responsive cells', 'frameMs', ratio, 'native'),
    ],
  );
  const near = cellOf(results, row('', 'hydration', 'busyMs', ratio, 'all'), 'near');
  return `${longPages}\n\nWith \`ssr="near"\`, 100 tables of 120 stateful cells take **${near}** of the time of hydrating them all.`;
}

function albums(results: Results): string {
  const bySize = comparison(results, ALBUM_SIZES, [
    row('Fast link: time to a sharp screen ÷ that of 100', 'album open', 'openMs', ratio, '100'),
    row('A scrolled frame ÷ that of 100', 'album open', 'frameMs', ratio, '100'),
    onEach('Slow link: ms to clear after a jump to the middle', 'album jump', 'clearMs', whole),
    row('Most pictures in the DOM', 'album drag', 'mostPictures', whole),
    row('Script heap after dragging through it, MB', 'album drag', 'heapMb', tenths),
    row('Index, gzipped: bytes a photo', 'album command', 'indexBytesEach', tenths),
    row('`lazylens album`, seconds', 'album command', 'seconds', tenths),
  ]);
  const share = (figure: string): string =>
    cellOf(results, row('', 'album in memory', figure, ratio, 'masonic'), 'lazylens');
  const beside = `With 10,000 items in memory, virtual masonry takes **${share('mountMs')}** of masonic's main-thread time to mount, and **${share('frameMs')}** for a scrolled frame.`;
  return `${bySize}\n\n${beside}`;
}

function commandLine(results: Results): string {
  const RESIZING = 'lazylens, resizing';
  const AVIF = 'lazylens, AVIF';
  const line = (contestant: string, each: Row): string[] => [each.title, cellOf(results, each, contestant)];
  return table(
    ['Job', 'Result'],
    [
      line(
        'plaiceholder',
        row("Placeholders: plaiceholder's time ÷ ours", 'placeholders', 'seconds', ratio, 'lazylens'),
      ),
      line(
        'eleventy-img',
        row("Five widths of WebP: eleventy-img's time ÷ ours", 'resize', 'seconds', ratio, RESIZING),
      ),
      line(RESIZING, row("Five widths of WebP: our bytes ÷ eleventy-img's", 'resize', 'bytes', ratio, 'eleventy-img')),
      line(
        RESIZING,
        row(
          'Five widths of WebP: our time ÷ that with `--no-preview`',
          'resize',
          'seconds',
          ratio,
          'lazylens, no previews',
        ),
      ),
      line(
        'eleventy-img, AVIF',
        row("Five widths of AVIF: eleventy-img's time ÷ ours", 'avif', 'seconds', ratio, AVIF),
      ),
      line(AVIF, row("Five widths of AVIF: our bytes ÷ eleventy-img's", 'avif', 'bytes', ratio, 'eleventy-img, AVIF')),
      line(AVIF, row('Five widths of AVIF: our seconds for all photos', 'avif', 'seconds', whole)),
      line('lazylens', row('Rerun on 10,000 files: our time ÷ only listing them', 'rerun', 'seconds', ratio, 'stat')),
      line(RESIZING, row("HEIC, five widths: our time ÷ heif-convert's", 'heic', 'seconds', ratio, 'heif-convert')),
      line('lazylens', row("HEIC, placeholders: our time ÷ heif-convert's", 'heic', 'seconds', ratio, 'heif-convert')),
      line(RESIZING, row('HEIC, five widths: longest stall of the event loop, ms', 'heic', 'longestStallMs', whole)),
      line(RESIZING, row('HEIC, five widths: peak memory, MB', 'heic', 'peakMb', whole)),
    ],
  );
}

function deploy(results: Results): string {
  const thousandths: Format = (value) => value.toFixed(3);
  return comparison(
    results,
    ['lazylens'],
    [
      row('The first build, seconds', 'deploy', 'seconds', whole),
      row('A build with only the cache folder kept ÷ the first', 'deploy', 'restoring', thousandths),
      row('The slowest of 8 shards ÷ an eighth of the first build', 'deploy', 'slowestShard', ratio),
      row('The run after the shards ÷ the first build', 'deploy', 'merging', thousandths),
    ],
  );
}

function uploads(results: Results): string {
  return comparison(results, UPLOADERS, [
    row("Peak memory ÷ one upload's", 'uploads', 'peakMb', ratio, '1 upload'),
    row('Longest wait of an unrelated `fs.stat`, ms', 'uploads', 'longestStatMs', whole),
  ]);
}

function formats(results: Results): string {
  const share = (width: number, figure: string): string =>
    cellOf(results, row('', `formats ${width}`, figure, ratio, 'webp'), 'avif');
  const rows = FORMAT_WIDTHS.map((width) => [`${width} px`, share(width, 'bytes'), share(width, 'loss')]);
  return table(['Width', 'Bytes', 'Loss'], rows);
}

function size(results: Results): string {
  if (!results.size) throw new NotRun('the case "size" has not been run');
  const rows = Object.entries(results.size).map(([name, { bytes = NaN, laterBytes = 0, peerBytes = NaN }]) => {
    const peer = SIZE_PEERS[name];
    return [
      name === '*' ? 'everything' : name.replace(/^\w+|lazylens\S+/g, '`$&`'),
      whole(bytes),
      laterBytes ? whole(laterBytes) : '',
      peer ? `${peer.from}: ${whole(peerBytes)}` : '',
    ];
  });
  return table(['Import', 'lazylens', 'Loaded only when needed', 'Peer'], rows);
}

export const TABLES: Record<string, (results: Results) => string> = {
  headline,
  longPage,
  firstVisit,
  hydration,
  shortPage,
  mixed,
  previews,
  network,
  ordinary,
  mounting,
  mainThread,
  memory,
  albums,
  commandLine,
  deploy,
  uploads,
  formats,
  size,
};
