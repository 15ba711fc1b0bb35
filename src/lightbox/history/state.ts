// The plain data that the history's rules work on.

/** In the state of an entry that the lightbox has added. */
export interface EntryMark {
  /** `null` once the lightbox has closed without leaving the entry, which Back then passes over. */
  name: string | null;
  inUrl: boolean;
  /** The URL of the entry before it. */
  before: string;
  /** The browser restores the scroll on this page, which is turned off for the steps between the two entries. */
  restoresScroll?: boolean;
}

/** What the browser says of its current entry. */
export interface HistoryEntry {
  /** Stays the same when the entry is replaced. With no Navigation API, it is only the history's length. */
  key: string | number;
  url: string;
  mark?: EntryMark;
  /** The URL of the entry before, if the Navigation API tells it and it is of this document. */
  before?: string;
  restoresScroll?: boolean;
}

export interface OpenItem {
  name: string;
  inUrl: boolean;
  /** Stands for the lightbox that shows it. Missing while none has an item of that name. */
  owner?: unknown;
  /** The reader has gone on without it, so an item that turns up now must not spring open. */
  isExpired?: boolean;
  /** Its lightbox has unmounted. One that takes that one's place may still claim it. */
  isOrphan?: boolean;
}

export interface HistoryState {
  open?: OpenItem;
  /** Of two lightboxes that hold one photo, Forward reopens the one that was open. */
  lastShown?: OpenItem;
  /** The entry as it was last seen. */
  lastEntry: HistoryEntry;
  /** The mark that the entry should have, also after the app has replaced its state. */
  mark?: EntryMark;
  /** The app has made the entry its own, so going back would undo what it did. */
  wasReplaced?: boolean;
  /** What must still be done to bring the history in line with `open`. */
  pendingAction?: 'push' | 'replace' | 'back';
  /** Our own `history.back()` is on its way. */
  isGoingBack?: boolean;
  /** The URL of the link that the reader has just pressed. */
  clickedLink?: string;
  /** The name in the URL that the router saw. Next.js writes that URL again at each refresh. */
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
  /** Tells the lightboxes what is open. The app hears of it too, and may change the history in answer. */
  | { type: 'notify' }
  | { type: 'send'; event: HistoryEvent; afterMs?: number }
  | { type: 'push' | 'replace'; url: string; mark?: EntryMark }
  | { type: 'go'; by: -1 | 1 }
  /** The reader has stepped between the page's entry and the lightbox's, which is no navigation for the page. */
  | { type: 'stayOnPage'; restoresScroll?: boolean };

export type RuleResult = [HistoryState, ...Command[]];
