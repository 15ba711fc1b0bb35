// An album in pages whose index can change. It switches to a new index once the items in use have loaded from it.
import type { AlbumItem } from '../../../album/album';
import { listenTo } from '../../../core/dom/events';
import { combineCleanups, type Cleanup } from '../../../core/dom/cleanup';
import { getItemName } from '../../../layout/item';
import type { Block } from '../../../layout/outline';
import { getRelativePosition, resolvePosition } from '../../../layout/relative-position';
import type { GalleryStructure, GalleryData } from '../types';
import { PageStore } from './page-store';

interface AlbumVersion {
  indexStructure: GalleryStructure;
  store: PageStore;
}

function createIndexEstimator(before: Block[], now: Block[]): (index: number) => number {
  return (index) => resolvePosition(now, getRelativePosition(before, index));
}

function isSameAlbum(before: AlbumVersion, now: AlbumVersion): boolean {
  const ids = new Set(before.store.pages.map(({ id }) => id));
  return (
    before.indexStructure.index!.base === now.indexStructure.index!.base ||
    now.store.pages.some(({ id }) => ids.has(id))
  );
}

/** The React keys of the items that are loaded under both indexes, by their new positions. */
function getRetainedKeys(before: GalleryStructure, now: PageStore): Map<number, string> {
  const keys = new Map<number, string>();
  for (const [name, index] of now.indices) {
    const old = before.store!.indices.get(name);
    if (old !== undefined) keys.set(index, before.getItemKey(old));
  }
  return keys;
}

/** A tile needs a key before its item's name is known. So keys are numbers, which carry over to the next index. */
function createKeyLookup(
  kept: Map<number, string>,
  firstFree: number,
  count: number,
): Pick<GalleryStructure, 'getItemKey' | 'getItemIndex'> {
  const indices = new Map([...kept].map(([index, key]) => [key, index]));
  return {
    getItemKey: (index) => kept.get(index) ?? String(firstFree + index),
    getItemIndex(key) {
      const index = Number(key) - firstFree;
      return indices.get(key) ?? (index >= 0 && index < count ? index : undefined);
    },
  };
}

export class PagedAlbum {
  #data: GalleryData<AlbumItem>;
  #shown: AlbumVersion;
  #next?: AlbumVersion;
  #keysInUse = 0;
  #isPreparing = false;
  readonly #listeners = new Set<() => void>();

  constructor(indexStructure: GalleryStructure) {
    this.#shown = this.#createVersion(indexStructure);
    const { store } = this.#shown;
    this.#data = { structure: { ...indexStructure, store }, items: store.items };
  }

  readonly data = (): GalleryData<AlbumItem> => this.#data;

  readonly subscribe = (listener: () => void): Cleanup => {
    this.#listeners.add(listener);
    return combineCleanups(listenTo(window, { online: this.#retry }), () => this.#listeners.delete(listener));
  };

  /** Takes the latest index from the app. */
  setIndex(indexStructure: GalleryStructure): void {
    if (indexStructure === (this.#next ?? this.#shown).indexStructure) return;
    this.#next?.store.stop();
    this.#next = this.#createVersion(indexStructure);
    this.#refresh();
  }

  readonly #retry = (): void => {
    this.#next?.store.retry();
    this.#shown.store.retry();
  };

  #createVersion(indexStructure: GalleryStructure): AlbumVersion {
    return { indexStructure, store: new PageStore(indexStructure.index!, () => this.#refresh()) };
  }

  #refresh(): void {
    if (this.#isPreparing) return;
    const next = this.#next;
    const before = this.#data;
    const structure = next && this.#prepare(next) ? this.#changeTo(next) : before.structure;
    const { items, hasFailed } = this.#shown.store;
    const retry = hasFailed || this.#next?.store.hasFailed ? this.#retry : undefined;
    if (items === before.items && retry === before.retry) return;
    this.#data = { structure, items, retry };
    for (const listener of this.#listeners) listener();
  }

  /** Loads everything that is needed now from the next index too. Returns whether it has all arrived. */
  #prepare(next: AlbumVersion): boolean {
    if (!isSameAlbum(this.#shown, next)) return true;
    const { needs, items, pages } = this.#shown.store;
    const estimate = createIndexEstimator(pages, next.store.pages);
    this.#isPreparing = true;
    for (const [consumer, { indices, name }] of needs) {
      const firstItem = items[indices[0] ?? -1];
      next.store.need(consumer, indices.map(estimate), name ?? (firstItem && getItemName(firstItem)));
    }
    this.#isPreparing = false;
    return next.store.isComplete();
  }

  #changeTo(next: AlbumVersion): GalleryStructure {
    const { store: before } = this.#shown;
    const { indexStructure, store } = next;
    this.#keysInUse += before.items.length;
    const keys = createKeyLookup(getRetainedKeys(this.#data.structure, store), this.#keysInUse, store.items.length);
    before.stop();
    this.#shown = next;
    this.#next = undefined;
    return { ...indexStructure, ...keys, store, estimateIndex: createIndexEstimator(before.pages, store.pages) };
  }
}
