// Keeps the page where it is when the reader steps out of the lightbox's entry, or back into it. The browser would return to
// the pixel that the page had in the other entry, which is another place once the phone has turned or photos have come.
// Chromium and Firefox read an entry's setting before any event of the step, so it is made when the entry is left.
import { setTimer, listenTo } from '../../core/dom/events';
import type { Navigation } from '../../core/dom/navigation';
import { readMark } from './entry';

interface NavigateEvent extends Event {
  navigationType: string;
  destination: { key: string; index: number; url: string };
}

/** `push` adds the lightbox's entry, and returns whether the browser allowed it. */
export function pushKeepingScroll(push: () => boolean): boolean {
  const { scrollRestoration } = history;
  history.scrollRestoration = 'manual';
  const isAdded = push();
  history.scrollRestoration = scrollRestoration;
  return isAdded;
}

/** Does the same for Back and Forward. Only the Navigation API tells of them in time. */
export function keepScrollOnTraverse(navigation: Navigation): void {
  let leftKey: string | undefined;
  listenTo(navigation, {
    navigate(event) {
      const { navigationType, destination } = event as NavigateEvent;
      if (navigationType !== 'traverse') return;
      const mark = readMark();
      const { key, index } = navigation.currentEntry!;
      const isStepBack = mark?.restoresScroll && destination.index === index - 1 && destination.url === mark.before;
      const isStepForward = destination.index === index + 1 && destination.key === leftKey;
      if (isStepBack) leftKey = key;
      if (isStepBack || isStepForward) history.scrollRestoration = 'manual';
    },
  });
}

/** Call it after such a step, so that a reload restores the scroll again. */
export function enableScrollRestoration(): void {
  // Safari reads the setting after the step's events.
  setTimer(0, () => {
    history.scrollRestoration = 'auto';
  });
}
