// The plain data that the history's rules work on.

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

/** What the browser says of its current entry. */
export interface Entry {
  /** Stays the same when the entry is replaced. With no Navigation API, it is only the history's length. */
  key: string | number;
  url: string;
  mark?: Mark;
  /** The URL of the entry before, if the Navigation API tells it and it is of this document. */
  before?: string;
  restoresScroll?: boolean;
}

export interface Open {
  name: string;
  inUrl: boolean;
  /** Stands for the lightbox that shows it. Missing while none has an item of that name. */
  owner?: unknown;
  /** The reader has gone on without it, so an item that turns up now must not spring open. */
  hasLapsed?: boolean;
  /** Its lightbox has unmounted. One that takes that one's place may still claim it. */
  isOrphan?: boolean;
}

export interface State {
  open?: Open;
  /** Of two lightboxes that hold one photo, Forward reopens the one that was open. */
  lastShown?: Open;
  /** The entry as it was last seen. */
  seen: Entry;
  /** The mark that the entry should have, also after the app has replaced its state. */
  mark?: Mark;
  /** The app has made the entry its own, so going back would undo what it did. */
  wasReplaced?: boolean;
  /** What must still be done to bring the history in line with `open`. */
  owed?: 'push' | 'replace' | 'back';
  /** Our own `history.back()` is on its way. */
  isReturning?: boolean;
  /** The URL of the link that the reader has just pressed. */
  pressedLink?: string;
  /** The name in the URL that the router saw. Next.js writes that URL again at each refresh. */
  routersName?: string;
}

export type HistoryEvent =
  // From a lightbox
  | { type: 'show'; open: Open }
  | { type: 'close'; isByReader: boolean }
  | { type: 'claim'; owner: unknown; name: string }
  | { type: 'unmount'; owner: unknown }
  // From the page
  | { type: 'load' }
  | { type: 'look' }
  | { type: 'traverse' }
  | { type: 'press'; link?: string }
  | { type: 'readOn' }
  // From our own commands
  | { type: 'settle' }
  | { type: 'giveUp' }
  | { type: 'written'; mark?: Mark }
  | { type: 'refused' };

export type Command =
  /** Tells the lightboxes what is open. The app hears of it too, and may change the history in answer. */
  | { type: 'tell' }
  | { type: 'send'; event: HistoryEvent; afterMs?: number }
  | { type: 'push' | 'replace'; url: string; mark?: Mark }
  | { type: 'go'; by: -1 | 1 }
  /** The reader has stepped between the page's entry and the lightbox's, which is no navigation for the page. */
  | { type: 'stayOnPage'; restoresScroll?: boolean };

export type Outcome = [State, ...Command[]];
