// What the lightbox does with the history: a pure function from a state and an event to the next state and commands.
import { getHash, isSamePage, isSamePath, linkTo, parsePhotoName, withoutHash } from './link';
import type { Command, HistoryEntry, HistoryEvent, EntryMark, OpenItem, RuleResult, HistoryState } from './state';

/** Browsers allow 100 or 200 writes in 10 seconds, which a key that is held down uses up. */
export const RETRY_MS = 1000;

const NOTIFY: Command = { type: 'notify' };
/** Comes after `notify`, so that it sees what the app has done to the history in answer. */
const FLUSH = { type: 'send', event: { type: 'flush' } } satisfies Command;

function then([state, ...commands]: RuleResult, rule: (state: HistoryState) => RuleResult): RuleResult {
  const [last, ...more] = rule(state);
  return [last, ...commands, ...more];
}

function withOpen(state: HistoryState, open: OpenItem | undefined): HistoryState {
  return { ...state, open, lastShown: state.open?.owner ? state.open : state.lastShown };
}

function hasFollowedLink({ clickedLink, lastEntry }: HistoryState, { url }: HistoryEntry): boolean {
  return clickedLink === url && lastEntry.url !== url;
}

/** An entry that a link on this very page has added becomes ours, so that closing leaves none behind. */
function adoptEntry(state: HistoryState): RuleResult {
  const { open, mark, lastEntry } = state;
  const { before, url } = lastEntry;
  if (!open?.owner || !open.inUrl || mark || !before) return [state];
  if (!isSamePage(before, url) || parsePhotoName(before) !== undefined) return [state];
  return [{ ...state, mark: { name: open.name, inUrl: true, before }, pendingAction: 'replace' }, FLUSH];
}

/** Opens what the entry names, and forgets all that held for the one before. */
function arrive(state: HistoryState, entry: HistoryEntry): RuleResult {
  const { mark } = entry;
  const inUrl = !mark?.name || mark.inUrl;
  const name = inUrl ? parsePhotoName(entry.url) : mark.name;
  const { lastShown } = withOpen(state, undefined);
  const owner = lastShown?.name === name && lastShown?.inUrl === inUrl ? lastShown.owner : undefined;
  const wasAddedByLink = typeof entry.key === 'number' && hasFollowedLink(state, entry);
  const arrived: HistoryState = {
    open: name ? { name, inUrl, owner } : undefined,
    lastShown,
    lastEntry: wasAddedByLink ? { ...entry, before: state.lastEntry.url } : entry,
    mark,
    nameInRouter: parsePhotoName(entry.url) ?? state.nameInRouter,
  };
  return then([arrived, NOTIFY], adoptEntry);
}

/** Puts back what a `replaceState` of the app has dropped, unless that asks for another photo. */
function repairEntry(state: HistoryState, entry: HistoryEntry): RuleResult {
  const { open, mark, lastEntry, nameInRouter } = state;
  const synced = { ...state, lastEntry: { ...entry, before: lastEntry.before } };
  const name = parsePhotoName(entry.url);
  const isRouterRepeat = name !== undefined && name === nameInRouter;
  // A name that has not changed is no request, but what a refused write has left.
  const isRequest =
    name !== undefined && name !== parsePhotoName(lastEntry.url) && name !== open?.name && !isRouterRepeat;
  if (isRequest && open?.inUrl !== false) return [withOpen(synced, { name, inUrl: true }), NOTIFY];
  if (state.pendingAction) return [synced];

  const hasLostMark = mark !== undefined && !entry.mark;
  const hasWrongName = open?.owner ? open.inUrl && name !== open.name : isRouterRepeat && !open;
  if (!hasLostMark && !hasWrongName) return [synced];
  return [{ ...synced, wasReplaced: state.wasReplaced || hasLostMark, pendingAction: 'replace' }, FLUSH];
}

/** Notices what the app has done to the history. */
function sync(state: HistoryState, entry: HistoryEntry): RuleResult {
  const { open, lastEntry, clickedLink } = state;
  if (state.isGoingBack) return [state];
  if (!isSamePath(lastEntry.url, entry.url)) return arrive(state, entry);
  const mayBeAdded = typeof entry.key === 'number' && hasFollowedLink(state, entry);
  if (entry.key === lastEntry.key && !mayBeAdded) return repairEntry(state, entry);
  // An app may add an entry of its own for each photo.
  const staysOpen = open?.owner && !open.inUrl && clickedLink === undefined;
  return staysOpen ? [{ ...state, lastEntry: entry, mark: undefined }] : arrive(state, entry);
}

/** Opening adds an entry, and moving on replaces it. */
function show(state: HistoryState, open: OpenItem): RuleResult {
  const needsEntry = state.pendingAction === 'push' || (!state.open?.owner && !state.mark);
  return [
    { ...withOpen(state, open), pendingAction: needsEntry ? 'push' : 'replace', clickedLink: undefined },
    NOTIFY,
    FLUSH,
  ];
}

/** An app that closes the lightbox may be about to navigate, and going back would undo that. So the entry stays. */
function close(state: HistoryState, isByUser: boolean): RuleResult {
  if (!state.open) return [state];
  return [{ ...withOpen(state, undefined), pendingAction: isByUser ? 'back' : 'replace' }, NOTIFY, FLUSH];
}

/** `name` is the item's own, which the URL may spell with other code points. */
function claim(state: HistoryState, owner: unknown, name: string): RuleResult {
  const { open } = state;
  if (!open || open.owner || open.isExpired) return [state];
  return then([withOpen(state, { name, inUrl: open.inUrl, owner }), NOTIFY], adoptEntry);
}

function unmount(state: HistoryState, owner: unknown): RuleResult {
  const { open, lastShown } = state;
  const left = { ...state, lastShown: lastShown?.owner === owner ? undefined : lastShown };
  if (!open || open.owner !== owner) return [left];
  const orphan = { ...open, owner: undefined, isOrphan: true };
  return [
    { ...left, open: orphan },
    { type: 'send', event: { type: 'closeIfOrphan' }, afterMs: 0 },
  ];
}

function traverse(state: HistoryState, entry: HistoryEntry): RuleResult {
  const { mark: left, lastEntry } = state;
  const reached = entry.mark;
  // With no Navigation API, the length is all that tells of an entry that a router has added in between.
  const isNeighbour = typeof entry.key === 'string' || entry.key === lastEntry.key;
  const isStepBack = isNeighbour && !reached && left?.before === entry.url;
  const isStepForward = isNeighbour && !left && reached?.before === lastEntry.url;
  const staysOnPage = (isStepBack || isStepForward) && isSamePage(lastEntry.url, entry.url);
  const stay: Command[] = staysOnPage
    ? [{ type: 'stayOnPage', restoresScroll: (left ?? reached)?.restoresScroll }]
    : [];

  const [arrived, ...commands] = arrive(state, entry);
  const reopened = state.isGoingBack ? state.open : undefined;
  if (reopened) return then([arrived, ...stay], (each) => show(each, reopened));
  if (isStepBack && left?.name === null) commands.push({ type: 'go', by: -1 });
  if (isStepForward && reached?.name === null) commands.push({ type: 'go', by: 1 });
  return [arrived, ...stay, ...commands];
}

function urlFor(open: OpenItem | undefined, mark: EntryMark | undefined, { url }: HistoryEntry): string {
  if (open?.inUrl) return withoutHash(url) + linkTo(open.name);
  const hasOurName = !open && mark?.inUrl !== false && parsePhotoName(url) !== undefined;
  return hasOurName ? withoutHash(url) + getHash(mark?.before ?? '') : url;
}

/** Does what is owed. A write stays owed until the browser has taken it. */
function flush(state: HistoryState, entry: HistoryEntry): RuleResult {
  const { open, pendingAction } = state;
  if (!pendingAction || state.isGoingBack) return [state];
  if (open && pendingAction === 'push') {
    const mark = { name: open.name, inUrl: open.inUrl, before: entry.url, restoresScroll: entry.restoresScroll };
    return [
      { ...state, wasReplaced: false },
      { type: 'push', url: urlFor(open, mark, entry), mark },
    ];
  }
  const kept = state.mark && isSamePath(state.mark.before, entry.url) ? state.mark : undefined;
  if (pendingAction === 'back' && kept && !state.wasReplaced && isSamePage(kept.before, entry.url)) {
    return [
      { ...state, pendingAction: undefined, isGoingBack: true },
      { type: 'go', by: -1 },
    ];
  }
  const mark = kept && { ...kept, name: open?.name ?? null, inUrl: open?.inUrl ?? kept.inUrl };
  const url = urlFor(open, mark, entry);
  if (!mark && url === entry.url) return [{ ...state, lastEntry: entry, mark, pendingAction: undefined }];
  return [
    { ...state, mark, pendingAction: 'replace' },
    { type: 'replace', url, mark },
  ];
}

/** `entry` is the browser's current one, as the event is handled. */
export function reduce(state: HistoryState, event: HistoryEvent, entry: HistoryEntry): RuleResult {
  const { open } = state;
  switch (event.type) {
    case 'show':
      return show(state, event.open);
    case 'close':
      return close(state, event.isByUser);
    case 'claim':
      return claim(state, event.owner, event.name);
    case 'unmount':
      return unmount(state, event.owner);
    case 'load':
      return arrive(state, entry);
    case 'sync':
      return sync(state, entry);
    case 'traverse':
      return traverse(state, entry);
    case 'click':
      return [{ ...state, clickedLink: event.link }];
    case 'userInput':
      return [open && !open.owner ? { ...state, open: { ...open, isExpired: true } } : state];
    case 'flush':
      return flush(state, entry);
    case 'closeIfOrphan':
      return open?.isOrphan ? close(state, false) : [state];
    case 'writeSucceeded':
      return [{ ...state, lastEntry: entry, mark: event.mark, pendingAction: undefined }];
    case 'writeFailed':
      return [
        { ...state, lastEntry: entry },
        { ...FLUSH, afterMs: RETRY_MS },
      ];
  }
}
