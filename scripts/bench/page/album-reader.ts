// Scrolls and watches an album, whose tiles have no places that can be worked out here.
import { frame } from './frame';

/** A tile whose page has not come counts as a picture that shows nothing. */
function visiblePictures(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>('img, [aria-busy]')].filter((picture) => {
    const { top, bottom } = picture.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
  });
}

function isSharp(picture: HTMLElement): boolean {
  return picture instanceof HTMLImageElement && picture.complete && picture.currentSrc.startsWith('http');
}

function isClear(picture: HTMLElement): boolean {
  return isSharp(picture) || picture.style.backgroundImage.includes('/preview/');
}

async function untilAll(holds: (picture: HTMLElement) => boolean): Promise<number> {
  do await frame();
  while (visiblePictures().length === 0 || !visiblePictures().every(holds));
  return performance.now();
}

function scrollToShare(share: number): void {
  scrollTo(0, share * (document.documentElement.scrollHeight - innerHeight));
}

export const albumReader = {
  /** The milliseconds from navigation on. */
  untilSharp: () => untilAll(isSharp),

  async jumpUntilClear(share: number): Promise<number> {
    const since = performance.now();
    scrollToShare(share);
    return (await untilAll(isClear)) - since;
  },

  async scrollFrames(count: number, pixels: number): Promise<void> {
    for (let step = 0, top = scrollY; step < count; step++) {
      await frame();
      top += pixels;
      scrollTo(0, top);
    }
  },

  /** Looks at one screen after another, to the end. */
  async readThrough(): Promise<void> {
    for (let top = 0; top < document.documentElement.scrollHeight; top += innerHeight) {
      scrollTo(0, top);
      await frame();
      await untilAll(isSharp);
    }
  },

  /** Drags the scrollbar to the end, and stops now and then until the screen is clear. Gives the most pictures seen. */
  async dragThrough(stops: number, framesBetween: number): Promise<number> {
    let most = 0;
    for (let step = 1; step <= stops * framesBetween; step++) {
      scrollToShare(step / (stops * framesBetween));
      await (step % framesBetween === 0 ? untilAll(isClear) : frame());
      most = Math.max(most, document.images.length);
    }
    return most;
  },
};
