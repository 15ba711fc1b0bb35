// Scrolls and watches the page. The benchmark injects it, so it costs the link nothing.
import { albumReader } from './album-reader';
import { firstScreen, isSharp as holdsPicture } from './first-screen';
import { frame } from './frame';
import type { AlbumPage, PageSettings, PhotoPage } from './settings';

export interface Sharp {
  since: number;
  /** From then on each picture showed its preview or itself. */
  clearAt: number;
  sharpAt: number;
  /** The indices of the photos on the screen. */
  tiles: number[];
}

export interface Travelled extends Sharp {
  startedAt: number;
  /** The shares of visible pictures, over all frames, that were not sharp, and that had no preview either. */
  blurred: number;
  unclear: number;
  requests: number;
}

export interface Movement {
  pixels: number;
  milliseconds: number;
  isSlowing?: boolean;
}

declare global {
  interface Window {
    settings: PageSettings;
    album: AlbumPage;
    albumReader: typeof albumReader;
    firstScreen: typeof firstScreen;
    mount(): void;
    unmount(): void;
    reader: typeof reader;
  }
}

const GAP = 8;
const STILL_FRAMES = 20;
let position = 0;

/** By arithmetic, so that watching forces no layout. */
function visibleTiles(): number[] {
  const { columns = 3, inCells } = window.settings as PhotoPage;
  const pitch = GAP + (inCells ? ((innerWidth - 2 * GAP) / 3) * 0.75 : 312);
  const first = Math.floor((position + GAP) / pitch) * columns;
  const end = Math.ceil((position + innerHeight) / pitch) * columns;
  return Array.from({ length: end - first }, (_, index) => first + index);
}

function isSharp(index: number): boolean {
  return holdsPicture(imageAt(index));
}

/** A preview becomes the background only once it has loaded. */
function isClear(index: number): boolean {
  return isSharp(index) || Boolean(imageAt(index)?.style.backgroundImage.includes('/preview/'));
}

function imageAt(index: number): HTMLImageElement | null | undefined {
  // React 18 puts preload links among the tiles of server HTML.
  if ('priority' in window.settings) return document.images[index];
  const tile = document.getElementById('grid')?.children[index];
  return tile instanceof HTMLImageElement ? tile : tile?.querySelector('img');
}

function moveTo(top: number): void {
  position = Math.round(top);
  scrollTo(0, position);
}

async function untilSharp(since: number): Promise<Sharp> {
  while (!window.settings || !visibleTiles().every(isClear)) await frame();
  const clearAt = Date.now();
  while (!visibleTiles().every(isSharp)) await frame();
  return { since, clearAt, sharpAt: Date.now(), tiles: visibleTiles() };
}

const reader = {
  untilSharp,

  open(): Promise<Sharp> {
    const since = Date.now();
    window.mount();
    return untilSharp(since);
  },

  async travel({ pixels, milliseconds, isSlowing }: Movement): Promise<Travelled> {
    const startedAt = Date.now();
    let requests = 0;
    const observer = new PerformanceObserver((list) => {
      requests += list.getEntries().length;
    });
    observer.observe({ type: 'resource' });
    const began = await frame();
    const seen: boolean[] = [];
    const seenClear: boolean[] = [];
    for (let share = 0; share < 1;) {
      share = Math.min(1, ((await frame()) - began) / milliseconds);
      moveTo(pixels * (isSlowing ? 1 - (1 - share) ** 2 : share));
      seen.push(...visibleTiles().map(isSharp));
      seenClear.push(...visibleTiles().map(isClear));
    }
    return {
      ...(await untilSharp(Date.now())),
      startedAt,
      blurred: seen.filter((sharp) => !sharp).length / seen.length,
      unclear: seenClear.filter((clear) => !clear).length / seen.length,
      requests: requests + observer.takeRecords().length,
    };
  },

  /** While the browser scrolls by itself: for how long the screen is not sharp, until it rests and is. */
  async unsharpTime(): Promise<{ unsharpMs: number; scrolled: number }> {
    let unsharpMs = 0;
    let last = performance.now();
    for (let still = 0; still < STILL_FRAMES;) {
      await frame();
      const hasMoved = position !== scrollY;
      position = scrollY;
      const isScreenSharp = visibleTiles().every(isSharp);
      if (!isScreenSharp) unsharpMs += performance.now() - last;
      last = performance.now();
      still = hasMoved || !isScreenSharp ? 0 : still + 1;
    }
    return { unsharpMs, scrolled: position };
  },

  async scrollFrames(count: number, pixels: number): Promise<void> {
    for (let step = 0; step < count; step++) {
      await frame();
      moveTo(position + pixels);
    }
  },
};
window.reader = reader;
window.albumReader = albumReader;
window.firstScreen = firstScreen;
