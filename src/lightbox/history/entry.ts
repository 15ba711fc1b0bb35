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
  // An app may copy `history.state`, with our mark in it, to another page's entry.
  const isForCurrentPage = typeof mark?.before === 'string' && isSamePath(mark.before, location.href);
  return isForCurrentPage ? (mark as EntryMark) : undefined;
}

export function currentEntry(): HistoryEntry {
  const navigation = navigationApi();
  const own = navigation?.currentEntry;
  const previous = own && navigation.entries()[own.index - 1];
  return {
    navigationKey: own?.key,
    historyLength: history.length,
    url: location.href,
    mark: readMark(),
    before: (previous?.sameDocument && previous.url) || undefined,
    restoresScroll: history.scrollRestoration === 'auto',
  };
}

/** Keeps the router's own data in `history.state`. Returns whether the browser allowed the write. */
export function writeEntry(method: 'pushState' | 'replaceState', url: string, mark?: EntryMark): boolean {
  const [state, { href }] = [history.state as unknown, location];
  try {
    history[method](mark ? { ...readHistoryState(), [MARK]: mark } : state, '', url);
  } catch {
    // Over the rate limit, Safari throws. Chromium ignores the write, which the check below detects.
    return false;
  }
  return history.state !== state || location.href !== href;
}
