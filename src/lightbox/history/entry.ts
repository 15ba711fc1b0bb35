// Reads and writes what the current history entry says of the lightbox.
import { navigationApi } from '../../core/dom/navigation';

/** In the state of an entry that the lightbox has added. */
export interface Mark {
  /** `null` once the lightbox has closed without leaving the entry, which Back then passes over. */
  name: string | null;
  inUrl: boolean;
  /** The URL of the entry before it. */
  before: string;
  /** The browser restores the scroll on this page, which is turned off for the steps between the two entries. */
  restoresScroll?: boolean;
}

export interface Place {
  /** Stays the same when the entry is replaced. */
  key: string | number;
  url: URL;
}

const MARK = 'lazylensLightbox';
const PREFIX = '#photo=';

export function currentPlace(): Place {
  return { key: navigationApi()?.currentEntry?.key ?? history.length, url: new URL(location.href) };
}

export function isSamePage(a: string, b: string): boolean {
  return a.split('#')[0] === b.split('#')[0];
}

export function linkTo(name: string): string {
  // Half of a surrogate pair cannot be encoded.
  return PREFIX + encodeURIComponent(name.replace(/\p{Cs}/gu, '\uFFFD')).replaceAll('%2F', '/');
}

export function nameInUrl(hash = location.hash): string | undefined {
  if (!hash.startsWith(PREFIX)) return undefined;
  const name = hash.slice(PREFIX.length);
  try {
    return decodeURIComponent(name);
  } catch {
    // Typed by hand, a name may hold a bare percent sign.
    return name;
  }
}

function stateNow(): Record<string, unknown> {
  const state: unknown = history.state;
  return typeof state === 'object' ? { ...state } : {};
}

export function currentMark(): Mark | undefined {
  const mark = stateNow()[MARK] as Partial<Mark> | undefined;
  // An app may copy the state to another page's entry.
  const isOfThisPage = typeof mark?.before === 'string' && new URL(mark.before).pathname === location.pathname;
  return isOfThisPage ? (mark as Mark) : undefined;
}

/** The mark for an entry that a link on this very page has added, as a press before hydration does. */
export function markForFollowedLink(name: string): Mark | undefined {
  const navigation = navigationApi();
  const { url, sameDocument } = navigation?.entries()[navigation.currentEntry!.index - 1] ?? {};
  if (!url || !sameDocument || !isSamePage(url, location.href) || nameInUrl(new URL(url).hash)) return undefined;
  return { name, inUrl: true, before: url };
}

/** Routers keep data of their own in the state, which must stay. Returns whether the browser allowed it. */
export function writeEntry(method: 'pushState' | 'replaceState', mark: Mark | undefined, hash: string): boolean {
  const state: unknown = mark ? { ...stateNow(), [MARK]: mark } : history.state;
  try {
    history[method](state, '', location.href.split('#')[0] + hash);
    return true;
  } catch {
    // Safari limits how often a page may do this.
    return false;
  }
}

/**
 * Shows the coming `popstate` to routers with no state, as after a link within the page, which they leave alone. Astro's
 * would fetch the page again. Stopping the event is no way, as Chromium calls the router's older listener first.
 */
export function passOffAsLinkWithinPage(): void {
  const { prototype } = PopStateEvent;
  const own = Object.getOwnPropertyDescriptor(prototype, 'state');
  if (!own?.get) return;
  Object.defineProperty(prototype, 'state', { value: null, configurable: true });
  addEventListener('popstate', () => Object.defineProperty(prototype, 'state', own), { once: true });
}
