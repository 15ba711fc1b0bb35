// What the lightbox does with the history: a pure function from a state and an event to the next state and commands.
import { hashOf, isSamePage, isSamePath, linkTo, nameIn, withoutHash } from './link';
import type { Command, Entry, HistoryEvent, Mark, Open, Outcome, State } from './state';

/** Browsers allow 100 or 200 writes in 10 seconds, which a key that is held down uses up. */
export const RETRY_MS = 1000;

const TELL: Command = { type: 'tell' };
/** Comes after `tell`, so that it sees what the app has done to the history in answer. */
const SETTLE = { type: 'send', event: { type: 'settle' } } satisfies Command;

function then([state, ...commands]: Outcome, rule: (state: State) => Outcome): Outcome {
  const [last, ...more] = rule(state);
  return [last, ...commands, ...more];
}

function withOpen(state: State, open: Open | undefined): State {
  return { ...state, open, lastShown: state.open?.owner ? state.open : state.lastShown };
}

function hasFollowedLink({ pressedLink, seen }: State, { url }: Entry): boolean {
  return pressedLink === url && seen.url !== url;
}

/** An entry that a link on this very page has added becomes ours, so that closing leaves none behind. */
function adoptEntry(state: State): Outcome {
  const { open, mark, seen } = state;
  const { before, url } = seen;
  if (!open?.owner || !open.inUrl || mark || !before) return [state];
  if (!isSamePage(before, url) || nameIn(before) !== undefined) return [state];
  return [{ ...state, mark: { name: open.name, inUrl: true, before }, owed: 'replace' }, SETTLE];
}

/** Opens what the entry names, and forgets all that held for the one before. */
function arrive(state: State, entry: Entry): Outcome {
  const { mark } = entry;
  const inUrl = !mark?.name || mark.inUrl;
  const name = inUrl ? nameIn(entry.url) : mark.name;
  const { lastShown } = withOpen(state, undefined);
  const owner = lastShown?.name === name && lastShown?.inUrl === inUrl ? lastShown.owner : undefined;
  const isByLinkAlone = typeof entry.key === 'number' && hasFollowedLink(state, entry);
  const arrived: State = {
    open: name ? { name, inUrl, owner } : undefined,
    lastShown,
    seen: isByLinkAlone ? { ...entry, before: state.seen.url } : entry,
    mark,
    routersName: nameIn(entry.url) ?? state.routersName,
  };
  return then([arrived, TELL], adoptEntry);
}

/** Puts back what a `replaceState` of the app has dropped, unless that asks for another photo. */
function mendEntry(state: State, entry: Entry): Outcome {
  const { open, mark, seen, routersName } = state;
  const looked = { ...state, seen: { ...entry, before: seen.before } };
  const name = nameIn(entry.url);
  const isEcho = name !== undefined && name === routersName;
  // A name that has not changed is no request, but what a refused write has left.
  const isRequest = name !== undefined && name !== nameIn(seen.url) && name !== open?.name && !isEcho;
  if (isRequest && open?.inUrl !== false) return [withOpen(looked, { name, inUrl: true }), TELL];
  if (state.owed) return [looked];

  const hasLostMark = mark !== undefined && !entry.mark;
  const hasWrongName = open?.owner ? open.inUrl && name !== open.name : isEcho && !open;
  if (!hasLostMark && !hasWrongName) return [looked];
  return [{ ...looked, wasReplaced: state.wasReplaced || hasLostMark, owed: 'replace' }, SETTLE];
}

/** Notices what the app has done to the history. */
function look(state: State, entry: Entry): Outcome {
  const { open, seen, pressedLink } = state;
  if (state.isReturning) return [state];
  if (!isSamePath(seen.url, entry.url)) return arrive(state, entry);
  const mayBeAdded = typeof entry.key === 'number' && hasFollowedLink(state, entry);
  if (entry.key === seen.key && !mayBeAdded) return mendEntry(state, entry);
  // An app may add an entry of its own for each photo.
  const staysOpen = open?.owner && !open.inUrl && pressedLink === undefined;
  return staysOpen ? [{ ...state, seen: entry, mark: undefined }] : arrive(state, entry);
}

/** Opening adds an entry, and moving on replaces it. */
function show(state: State, open: Open): Outcome {
  const needsEntry = state.owed === 'push' || (!state.open?.owner && !state.mark);
  return [{ ...withOpen(state, open), owed: needsEntry ? 'push' : 'replace', pressedLink: undefined }, TELL, SETTLE];
}

/** An app that closes the lightbox may be about to navigate, and going back would undo that. So the entry stays. */
function close(state: State, isByReader: boolean): Outcome {
  if (!state.open) return [state];
  return [{ ...withOpen(state, undefined), owed: isByReader ? 'back' : 'replace' }, TELL, SETTLE];
}

/** `name` is the item's own, which the URL may spell with other code points. */
function claim(state: State, owner: unknown, name: string): Outcome {
  const { open } = state;
  if (!open || open.owner || open.hasLapsed) return [state];
  return then([withOpen(state, { name, inUrl: open.inUrl, owner }), TELL], adoptEntry);
}

function unmount(state: State, owner: unknown): Outcome {
  const { open, lastShown } = state;
  const left = { ...state, lastShown: lastShown?.owner === owner ? undefined : lastShown };
  if (!open || open.owner !== owner) return [left];
  const orphan = { ...open, owner: undefined, isOrphan: true };
  return [
    { ...left, open: orphan },
    { type: 'send', event: { type: 'giveUp' }, afterMs: 0 },
  ];
}

function traverse(state: State, entry: Entry): Outcome {
  const { mark: left, seen } = state;
  const reached = entry.mark;
  // With no Navigation API, the length is all that tells of an entry that a router has added in between.
  const isNeighbour = typeof entry.key === 'string' || entry.key === seen.key;
  const isStepBack = isNeighbour && !reached && left?.before === entry.url;
  const isStepForward = isNeighbour && !left && reached?.before === seen.url;
  const staysOnPage = (isStepBack || isStepForward) && isSamePage(seen.url, entry.url);
  const stay: Command[] = staysOnPage
    ? [{ type: 'stayOnPage', restoresScroll: (left ?? reached)?.restoresScroll }]
    : [];

  const [arrived, ...commands] = arrive(state, entry);
  const reopened = state.isReturning ? state.open : undefined;
  if (reopened) return then([arrived, ...stay], (each) => show(each, reopened));
  if (isStepBack && left?.name === null) commands.push({ type: 'go', by: -1 });
  if (isStepForward && reached?.name === null) commands.push({ type: 'go', by: 1 });
  return [arrived, ...stay, ...commands];
}

function urlFor(open: Open | undefined, mark: Mark | undefined, { url }: Entry): string {
  if (open?.inUrl) return withoutHash(url) + linkTo(open.name);
  const hasOurName = !open && mark?.inUrl !== false && nameIn(url) !== undefined;
  return hasOurName ? withoutHash(url) + hashOf(mark?.before ?? '') : url;
}

/** Does what is owed. A write stays owed until the browser has taken it. */
function settle(state: State, entry: Entry): Outcome {
  const { open, owed } = state;
  if (!owed || state.isReturning) return [state];
  if (open && owed === 'push') {
    const mark = { name: open.name, inUrl: open.inUrl, before: entry.url, restoresScroll: entry.restoresScroll };
    return [
      { ...state, wasReplaced: false },
      { type: 'push', url: urlFor(open, mark, entry), mark },
    ];
  }
  const kept = state.mark && isSamePath(state.mark.before, entry.url) ? state.mark : undefined;
  if (owed === 'back' && kept && !state.wasReplaced && isSamePage(kept.before, entry.url)) {
    return [
      { ...state, owed: undefined, isReturning: true },
      { type: 'go', by: -1 },
    ];
  }
  const mark = kept && { ...kept, name: open?.name ?? null, inUrl: open?.inUrl ?? kept.inUrl };
  const url = urlFor(open, mark, entry);
  if (!mark && url === entry.url) return [{ ...state, seen: entry, mark, owed: undefined }];
  return [
    { ...state, mark, owed: 'replace' },
    { type: 'replace', url, mark },
  ];
}

/** `entry` is the browser's current one, as the event is handled. */
export function next(state: State, event: HistoryEvent, entry: Entry): Outcome {
  const { open } = state;
  switch (event.type) {
    case 'show':
      return show(state, event.open);
    case 'close':
      return close(state, event.isByReader);
    case 'claim':
      return claim(state, event.owner, event.name);
    case 'unmount':
      return unmount(state, event.owner);
    case 'load':
      return arrive(state, entry);
    case 'look':
      return look(state, entry);
    case 'traverse':
      return traverse(state, entry);
    case 'press':
      return [{ ...state, pressedLink: event.link }];
    case 'readOn':
      return [open && !open.owner ? { ...state, open: { ...open, hasLapsed: true } } : state];
    case 'settle':
      return settle(state, entry);
    case 'giveUp':
      return open?.isOrphan ? close(state, false) : [state];
    case 'written':
      return [{ ...state, seen: entry, mark: event.mark, owed: undefined }];
    case 'refused':
      return [
        { ...state, seen: entry },
        { ...SETTLE, afterMs: RETRY_MS },
      ];
  }
}
