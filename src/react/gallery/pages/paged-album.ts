// An album in pages, through all the indexes that it is given. It changes to a new one when that has what the reader sees.
import type { AlbumItem } from '../../../album/album';
import { listenTo } from '../../../core/dom/events';
import { combineCleanups, type Cleanup } from '../../../core/dom/undo';
import { getItemName } from '../../../layout/item';
import type { Block } from '../../../layout/outline';
import { getRelativePosition, resolvePosition } from '../../../layout/whereabouts';
import type { Catalogue, Source } from '../parts';
import { PageStore } from './page-store';

interface Edition {
  given: Catalogue;
  store: PageStore;
}

function guessBetween(before: Block[], now: Block[]): (index: number) => number {
  return (index) => resolvePosition(now, getRelativePosition(before, index));
}

function isOfSameAlbum(before: Edition, now: Edition): boolean {
  const ids = new Set(before.store.pages.map(({ id }) => id));
  return before.given.index!.base === now.given.index!.base || now.store.pages.some(({ id }) => ids.has(id));
}

/** The keys of the items that both have loaded, by their new indices. */
function keysThatStay(before: Catalogue, now: PageStore): Map<number, string> {
  const keys = new Map<number, string>();
  for (const [name, index] of now.indices) {
    const old = before.store!.indices.get(name);
    if (old !== undefined) keys.set(index, before.keyOf(old));
  }
  return keys;
}

/** A tile has its key before its name is known. So it is a number, which an item takes along to the next index. */
function keysOf(kept: Map<number, string>, firstFree: number, count: number): Pick<Catalogue, 'keyOf' | 'indexOf'> {
  const indices = new Map([...kept].map(([index, key]) => [key, index]));
  return {
    keyOf: (index) => kept.get(index) ?? String(firstFree + index),
    indexOf(key) {
      const index = Number(key) - firstFree;
      return indices.get(key) ?? (index >= 0 && index < count ? index : undefined);
    },
  };
}

export class PagedAlbum {
  #source: Source<AlbumItem>;
  #shown: Edition;
  #next?: Edition;
  #keysInUse = 0;
  #isPreparing = false;
  readonly #listeners = new Set<() => void>();

  constructor(given: Catalogue) {
    this.#shown = this.#editionOf(given);
    const { store } = this.#shown;
    this.#source = { catalogue: { ...given, store }, items: store.items };
  }

  readonly source = (): Source<AlbumItem> => this.#source;

  readonly subscribe = (listener: () => void): Cleanup => {
    this.#listeners.add(listener);
    return combineCleanups(listenTo(window, { online: this.#retry }), () => this.#listeners.delete(listener));
  };

  /** Takes the index that the app has given last. */
  offer(given: Catalogue): void {
    if (given === (this.#next ?? this.#shown).given) return;
    this.#next?.store.stop();
    this.#next = this.#editionOf(given);
    this.#refresh();
  }

  readonly #retry = (): void => {
    this.#next?.store.retry();
    this.#shown.store.retry();
  };

  #editionOf(given: Catalogue): Edition {
    return { given, store: new PageStore(given.index!, () => this.#refresh()) };
  }

  #refresh(): void {
    if (this.#isPreparing) return;
    const next = this.#next;
    const before = this.#source;
    const catalogue = next && this.#prepare(next) ? this.#changeTo(next) : before.catalogue;
    const { items, hasFailed } = this.#shown.store;
    const retry = hasFailed || this.#next?.store.hasFailed ? this.#retry : undefined;
    if (items === before.items && retry === before.retry) return;
    this.#source = { catalogue, items, retry };
    for (const listener of this.#listeners) listener();
  }

  /** Asks the next index for all that is needed of this one, and returns whether it is here. */
  #prepare(next: Edition): boolean {
    if (!isOfSameAlbum(this.#shown, next)) return true;
    const { needs, items, pages } = this.#shown.store;
    const guess = guessBetween(pages, next.store.pages);
    this.#isPreparing = true;
    for (const [who, { indices, name }] of needs) {
      const chief = items[indices[0] ?? -1];
      next.store.need(who, indices.map(guess), name ?? (chief && getItemName(chief)));
    }
    this.#isPreparing = false;
    return next.store.isComplete();
  }

  #changeTo(next: Edition): Catalogue {
    const { store: before } = this.#shown;
    const { given, store } = next;
    this.#keysInUse += before.items.length;
    const keys = keysOf(keysThatStay(this.#source.catalogue, store), this.#keysInUse, store.items.length);
    before.stop();
    this.#shown = next;
    this.#next = undefined;
    return { ...given, ...keys, store, guessIndex: guessBetween(before.pages, store.pages) };
  }
}
