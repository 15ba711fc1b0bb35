// Holds the open item's name in the history, for all galleries of the page.
import { listenTo } from '../../core/dom/events';
import { navigationApi } from '../../core/dom/navigation';
import type { Undo } from '../../core/dom/undo';
import { currentMark, currentPlace, isSamePage, linkTo, markForFollowedLink, nameInUrl } from './entry';
import { passOffAsLinkWithinPage, writeEntry, type Mark } from './entry';
import { giveScrollBack, pushInPlace, stepInPlace } from './stay-in-place';

/** A gallery, as the function that tells it of a change. */
export type Listener = () => void;

export interface Open {
  name: string;
  inUrl: boolean;
  /** The gallery that shows it. Missing while no gallery has an item of that name. */
  owner?: Listener;
  /** The reader has gone on without it, so an item that turns up now must not spring open. */
  hasLapsed?: boolean;
}

class PageHistory {
  open?: Open;
  #lastClosed?: Open;
  readonly #listeners = new Set<Listener>();
  #place = currentPlace();
  /** The current entry's, also after the app has replaced the state. */
  #mark?: Mark;
  #wasReplaced = false;
  /** Our own `history.back()` is on its way. */
  #isReturning = false;
  #isFollowingLink = false;
  /** The name in the URL that the router saw. Next.js writes that URL again at each refresh. */
  #routersName?: string;

  constructor() {
    const navigation = navigationApi();
    const onChange = (event: Event): void => {
      if ((event as { navigationType?: string }).navigationType === 'traverse') this.#onTraversal();
      else queueMicrotask(() => this.check());
    };
    if (navigation) listenTo(navigation, { currententrychange: onChange });
    else listenTo(window, { popstate: () => this.#onTraversal() });
    if (navigation) stepInPlace(navigation);

    const lapse = (): void => {
      if (this.open && !this.open.owner) this.open.hasLapsed = true;
    };
    for (const type of ['wheel', 'touchmove', 'keydown']) addEventListener(type, lapse, { passive: true });
    listenTo(window, {
      click: ({ target }) => {
        this.#isFollowingLink = Boolean(this.open?.owner && (target as Element).closest?.('a[href]'));
      },
    });
    this.#arrive();
  }

  subscribe(listener: Listener): Undo {
    this.#listeners.add(listener);
    this.check();
    listener();
    return () => {
      this.#listeners.delete(listener);
      const { open } = this;
      if (open?.owner !== listener) return;
      open.owner = undefined;
      // A gallery that takes this one's place may claim the item meanwhile.
      setTimeout(() => {
        this.check();
        if (this.open === open && !open.owner) this.close(false);
      });
    };
  }

  claim(owner: Listener): void {
    const { open } = this;
    if (!open || open.owner || open.hasLapsed) return;
    if (open.inUrl && !this.#mark) {
      this.#routersName = open.name;
      this.#mark = markForFollowedLink(open.name);
      if (this.#mark) this.#write();
    }
    this.#tell({ ...open, owner });
  }

  /** Opening adds an entry, and moving on replaces it. */
  show(open: Open): void {
    this.check();
    const needsEntry = !this.open?.owner && !this.#mark;
    this.#tell(open);
    if (this.#isReturning) return;
    if (needsEntry) this.#push(open);
    else this.#write();
  }

  /** An app that closes the lightbox may be about to navigate, and going back would undo that. So the entry stays. */
  close(isByReader: boolean): void {
    this.check();
    if (!this.open) return;
    const mark = this.#mark;
    this.#tell(undefined);
    if (this.#isReturning) return;
    this.#isReturning =
      isByReader && !this.#wasReplaced && mark !== undefined && isSamePage(mark.before, location.href);
    if (this.#isReturning) history.back();
    else this.#write();
  }

  /** Notices what the app has done to the history. */
  check(): void {
    if (this.#isReturning) return;
    const [before, place] = [this.#place, currentPlace()];
    this.#place = place;
    if (place.url.pathname !== before.url.pathname) return this.#arrive();
    if (place.key === before.key) return this.#mendEntry();
    // An app may add an entry of its own for each photo.
    const staysOpen = this.open?.owner && !this.open.inUrl && !this.#isFollowingLink;
    if (staysOpen) this.#mark = undefined;
    else this.#arrive();
  }

  /** Puts back what a `replaceState` of the app has dropped. */
  #mendEntry(): void {
    const { open } = this;
    const name = nameInUrl();
    const isEcho = name !== undefined && name === this.#routersName;
    if (open?.inUrl !== false && name !== undefined && name !== open?.name && !isEcho) {
      return this.#tell({ name, inUrl: true });
    }
    const hasLostMark = this.#mark !== undefined && !currentMark();
    const hasWrongName = open?.owner ? open.inUrl && name !== open.name : isEcho && !open;
    this.#wasReplaced ||= hasLostMark;
    if (hasLostMark || hasWrongName) this.#write();
  }

  #onTraversal(): void {
    const [left, reached] = [this.#mark, currentMark()];
    const leftUrl = this.#place.url.href;
    // With no Navigation API, the length is all that tells of an entry that a router has added in between.
    const isNeighbour = navigationApi() !== undefined || this.#place.key === history.length;
    const isStepBack = isNeighbour && !reached && left?.before === location.href;
    const isStepForward = isNeighbour && !left && reached?.before === leftUrl;
    if ((isStepBack || isStepForward) && isSamePage(leftUrl, location.href)) {
      passOffAsLinkWithinPage();
      giveScrollBack(left ?? reached);
    }

    const reopened = this.#isReturning ? this.open : undefined;
    this.#isReturning = false;
    this.#arrive();
    if (reopened) this.show(reopened);
    else if (isStepBack && left?.name === null) history.back();
    else if (isStepForward && reached?.name === null) history.forward();
  }

  #arrive(): void {
    const mark = currentMark();
    this.#place = currentPlace();
    this.#mark = mark;
    this.#wasReplaced = false;
    const inUrl = !mark?.name || mark.inUrl;
    const name = inUrl ? nameInUrl() : mark.name;
    const last = this.#lastClosed;
    // Of two galleries that hold one photo, Forward reopens the one that was open.
    const owner = last?.name === name && last?.owner && this.#listeners.has(last.owner) ? last.owner : undefined;
    this.#tell(name ? { name, inUrl, owner } : undefined);
  }

  #push({ name, inUrl }: Open): void {
    pushInPlace((restoresScroll) => {
      const mark = { name, inUrl, before: location.href, restoresScroll };
      if (writeEntry('pushState', mark, inUrl ? linkTo(name) : location.hash)) this.#mark = mark;
    });
    this.#place = currentPlace();
    this.#wasReplaced = false;
    this.#isFollowingLink = false;
  }

  #write(): void {
    const { open } = this;
    const mark = this.#mark;
    let { hash } = location;
    if (open?.inUrl) hash = linkTo(open.name);
    else if (!open && mark?.inUrl !== false && nameInUrl() !== undefined) hash = mark ? new URL(mark.before).hash : '';
    this.#mark = mark && { ...mark, name: open?.name ?? null, inUrl: open?.inUrl ?? mark.inUrl };
    writeEntry('replaceState', this.#mark, hash);
    this.#place = currentPlace();
  }

  #tell(open: Open | undefined): void {
    if (this.open?.owner) this.#lastClosed = this.open;
    this.open = open;
    for (const listener of this.#listeners) listener();
  }
}

let page: PageHistory | undefined;

export function pageHistory(): PageHistory {
  page ??= new PageHistory();
  return page;
}
