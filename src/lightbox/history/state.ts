// The plain data that the history's rules work on.

/** Stored in `history.state` of an entry that the lightbox has added. */
export interface EntryMark {
  /** `null` if the lightbox closed without going back. Back and Forward then skip this entry. */
  name: string | null;
  inUrl: boolean;
  /** The URL of the entry before it. */
  before: string;
  /** The page had automatic scroll restoration, which we turn off while moving between these two entries. */
  restoresScroll?: boolean;
}

/** A snapshot of the browser's current history entry. */
export interface HistoryEntry {
  /** From the Navigation API, and undefined without it. It stays the same when the entry is replaced. */
  navigationKey?: string;
  historyLength: number;
  url: string;
  mark?: EntryMark;
  /** The previous entry's URL, if the Navigation API gives it and it belongs to this document. */
  before?: string;
  restoresScroll?: boolean;
}

export interface OpenItem {
  name: string;
  inUrl: boolean;
  /** The lightbox that shows it. Undefined while no lightbox has an item of that name. */
  owner?: unknown;
  /** The user has scrolled or typed since, so the lightbox must not open if the item loads now. */
  isExpired?: boolean;
  /** Its lightbox has unmounted. A lightbox that mounts in its place may still claim it. */
  isOrphan?: boolean;
}

export interface HistoryState {
  open?: OpenItem;
  /** If two lightboxes have the same photo, Forward reopens the one that showed it. */
  lastShown?: OpenItem;
  /** The entry as it was last seen. */
  lastEntry: HistoryEntry;
  /** The mark that the entry should have, also after the app has replaced its state. */
  mark?: EntryMark;
  /** The app has replaced the entry, so going back would undo the app's change. */
  wasReplaced?: boolean;
  /** What must still be done to bring the history in line with `open`. */
  pendingAction?: 'push' | 'replace' | 'back';
  /** We have called `history.back()`, and the traversal has not happened yet. */
  isGoingBack?: boolean;
  /** The URL of the link that the user has just clicked. */
  clickedLink?: string;
  /** The photo's name in the URL that the router last saw. Next.js writes that URL again on each refresh. */
  nameInRouter?: string;
}

export type HistoryEvent =
  // From a lightbox
  | { type: 'show'; open: OpenItem }
  | { type: 'close'; isByUser: boolean }
  | { type: 'claim'; owner: unknown; name: string }
  | { type: 'unmount'; owner: unknown }
  // From the page
  | { type: 'load' }
  | { type: 'sync' }
  | { type: 'traverse' }
  | { type: 'click'; link?: string }
  | { type: 'userInput' }
  // From our own commands
  | { type: 'flush' }
  | { type: 'closeIfOrphan' }
  | { type: 'writeSucceeded'; mark?: EntryMark }
  | { type: 'writeFailed' };

export type Command =
  /** Tells the lightboxes what is open. They call `onOpenChange`, and the app may navigate in response. */
  | { type: 'notify' }
  | { type: 'send'; event: HistoryEvent; afterMs?: number }
  | { type: 'push' | 'replace'; url: string; mark?: EntryMark }
  | { type: 'go'; by: -1 | 1 }
  /** The user moved between the page's entry and the lightbox's. The router must not treat that as a navigation. */
  | { type: 'stayOnPage'; restoresScroll?: boolean };

export type RuleResult = [HistoryState, ...Command[]];
