// The lightbox's history logic, as a reducer: a state and an event give the next state and a list of commands.
import { getHash, isSamePage, isSamePath, linkTo, parsePhotoName, withoutHash } from './link';
import type { Command, HistoryEntry, HistoryEvent, EntryMark, OpenItem, RuleResult, HistoryState } from './state';

/** Browsers allow 100 or 200 history writes in 10 seconds. Holding down an arrow key exceeds that. */
export const RETRY_MS = 1000;

const NOTIFY: Command = { type: 'notify' };
/** Sent after `notify`, so that it sees any navigation that the app made in response. */
const FLUSH = { type: 'send', event: { type: 'flush' } } satisfies Command;

function then([state, ...commands]: RuleResult, rule: (state: HistoryState) => RuleResult): RuleResult {
  const [last, ...more] = rule(state);
  return [last, ...commands, ...more];
}

function withOpen(state: HistoryState, open: OpenItem | undefined): HistoryState {
  return { ...state, open, lastShown: state.open?.owner ? state.open : state.lastShown };
}

function hasNavigationApi({ navigationKey }: HistoryEntry): boolean {
  return navigationKey !== undefined;
}

/** Without the Navigation API, only the history's length shows that an entry was added. */
function isSameEntry(a: HistoryEntry, b: HistoryEntry): boolean {
  return hasNavigationApi(a) ? a.navigationKey === b.navigationKey : a.historyLength === b.historyLength;
}

/** Needed only without the Navigation API: a link that replaces a Forward entry leaves the length unchanged. */
function wasAddedByLink({ clickedLink, lastEntry }: HistoryState, entry: HistoryEntry): boolean {
  return !hasNavigationApi(entry) && clickedLink === entry.url && lastEntry.url !== entry.url;
}

/** Marks an entry that a `#photo=` link on this page added as ours, so that closing goes back over it. */
function adoptEntry(state: HistoryState): RuleResult {
  const { open, mark, lastEntry } = state;
  const { before, url } = lastEntry;
  if (!open?.owner || !open.inUrl || mark || !before) return [state];
  if (!isSamePage(before, url) || parsePhotoName(before) !== undefined) return [state];
  return [{ ...state, mark: { name: open.name, inUrl: true, before }, pendingAction: 'replace' }, FLUSH];
}

/** Handles arriving at a different entry: opens the photo that it names, and resets the rest of the state. */
function arrive(state: HistoryState, entry: HistoryEntry): RuleResult {
  const { mark } = entry;
  const inUrl = !mark?.name || mark.inUrl;
  const name = inUrl ? parsePhotoName(entry.url) : mark.name;
  const { lastShown } = withOpen(state, undefined);
  const owner = lastShown?.name === name && lastShown?.inUrl === inUrl ? lastShown.owner : undefined;
  const arrived: HistoryState = {
    open: name ? { name, inUrl, owner } : undefined,
    lastShown,
    lastEntry: wasAddedByLink(state, entry) ? { ...entry, before: state.lastEntry.url } : entry,
    mark,
    nameInRouter: parsePhotoName(entry.url) ?? state.nameInRouter,
  };
  return then([arrived, NOTIFY], adoptEntry);
}

/** Restores the mark and the URL that the app's `replaceState` dropped, unless it asked for another photo. */
function repairEntry(state: HistoryState, entry: HistoryEntry): RuleResult {
  const { open, mark, lastEntry, nameInRouter } = state;
  const synced = { ...state, lastEntry: { ...entry, before: lastEntry.before } };
  const name = parsePhotoName(entry.url);
  const isRouterRepeat = name !== undefined && name === nameInRouter;
  // An unchanged name is not a request from the app. It is left over from a write that the browser refused.
  const isRequest =
    name !== undefined && name !== parsePhotoName(lastEntry.url) && name !== open?.name && !isRouterRepeat;
  if (isRequest && open?.inUrl !== false) return [withOpen(synced, { name, inUrl: true }), NOTIFY];
  if (state.pendingAction) return [synced];

  const hasLostMark = mark !== undefined && !entry.mark;
  const hasWrongName = open?.owner ? open.inUrl && name !== open.name : isRouterRepeat && !open;
  if (!hasLostMark && !hasWrongName) return [synced];
  return [{ ...synced, wasReplaced: state.wasReplaced || hasLostMark, pendingAction: 'replace' }, FLUSH];
}

/** Compares the current entry with the last one seen, to detect the app's own pushState and replaceState. */
function sync(state: HistoryState, entry: HistoryEntry): RuleResult {
  const { open, lastEntry, clickedLink } = state;
  if (state.isGoingBack) return [state];
  if (!isSamePath(lastEntry.url, entry.url)) return arrive(state, entry);
  if (isSameEntry(entry, lastEntry) && !wasAddedByLink(state, entry)) return repairEntry(state, entry);
  // An app may push its own entry for each photo. That must not close the lightbox.
  const staysOpen = open?.owner && !open.inUrl && clickedLink === undefined;
  return staysOpen ? [{ ...state, lastEntry: entry, mark: undefined }] : arrive(state, entry);
}

/** Opening pushes an entry, and moving to another photo replaces it. */
function show(state: HistoryState, open: OpenItem): RuleResult {
  const needsEntry = state.pendingAction === 'push' || (!state.open?.owner && !state.mark);
  return [
    { ...withOpen(state, open), pendingAction: needsEntry ? 'push' : 'replace', clickedLink: undefined },
    NOTIFY,
    FLUSH,
  ];
}

/** Goes back only if the user closed it. An app that closes it may be about to navigate, and Back would undo that. */
function close(state: HistoryState, isByUser: boolean): RuleResult {
  if (!state.open) return [state];
  return [{ ...withOpen(state, undefined), pendingAction: isByUser ? 'back' : 'replace' }, NOTIFY, FLUSH];
}

/** A lightbox takes the pending photo. `name` is its item's spelling, which may differ in Unicode normalisation. */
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
  // Without the Navigation API, only a changed length reveals that a router has added an entry in between.
  const isNeighbour = hasNavigationApi(entry) || entry.historyLength === lastEntry.historyLength;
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

/** Performs the pending action. A write stays pending until the browser has accepted it. */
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

/** `entry` is the browser's current entry at the time of the event. */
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
