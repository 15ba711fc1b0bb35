// Keeps the scroll position when the user moves between the page's entry and the lightbox's. The browser would restore
// the other entry's pixel offset, which is wrong once the phone has rotated or photos were added. Chromium and Firefox
// read `scrollRestoration` before they fire any event, so it must be set when an entry is left.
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

/** Does the same for Back and Forward. Only the Navigation API reports them early enough. */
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

/** Call it after such a traversal, so that a reload restores the scroll position again. */
export function enableScrollRestoration(): void {
  // Deferred, because Safari reads the setting after the traversal's events.
  setTimer(0, () => {
    history.scrollRestoration = 'auto';
  });
}
