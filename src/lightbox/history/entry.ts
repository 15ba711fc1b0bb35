// Reads and writes the browser's current history entry.
import { navigationApi } from '../../core/dom/navigation';
import { isSamePath } from './link';
import type { HistoryEntry, EntryMark } from './state';

const MARK = 'lazylensLightbox';

function readHistoryState(): Record<string, unknown> {
  const state: unknown = history.state;
  return typeof state === 'object' ? { ...state } : {};
}

export function readMark(): EntryMark | undefined {
  const mark = readHistoryState()[MARK] as Partial<EntryMark> | undefined;
  // An app may copy the state to another page's entry.
  const isForCurrentPage = typeof mark?.before === 'string' && isSamePath(mark.before, location.href);
  return isForCurrentPage ? (mark as EntryMark) : undefined;
}

export function currentEntry(): HistoryEntry {
  const navigation = navigationApi();
  const own = navigation?.currentEntry;
  const previous = own && navigation.entries()[own.index - 1];
  return {
    key: own?.key ?? history.length,
    url: location.href,
    mark: readMark(),
    before: (previous?.sameDocument && previous.url) || undefined,
    restoresScroll: history.scrollRestoration === 'auto',
  };
}

/** Routers keep data of their own in the state, which must stay. Returns whether the browser allowed it. */
export function writeEntry(method: 'pushState' | 'replaceState', url: string, mark?: EntryMark): boolean {
  const [state, { href }] = [history.state as unknown, location];
  try {
    history[method](mark ? { ...readHistoryState(), [MARK]: mark } : state, '', url);
  } catch {
    // Past its limit on writes Safari throws, and Chromium does nothing.
    return false;
  }
  return history.state !== state || location.href !== href;
}
