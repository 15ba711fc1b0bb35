// Fetches the files of an album in pages while something needs them, and lets the others go.
import type { AlbumItem } from '../../../album/album';
import { firstWhere } from '../../../album/first-where';
import type { AlbumIndex } from '../../../album/index-format';
import { after, listenTo } from '../../../core/dom/events';
import { undoAll, type Undo } from '../../../core/dom/undo';
import type { Items } from '../../../layout/item';
import { blocksOf, type Block } from '../../../layout/outline';
import { fetchJson } from './fetch-json';

export interface Loaded {
  items: Items<AlbumItem>;
  /** A file that is needed now could not be fetched. */
  hasFailed: boolean;
}

interface Request {
  controller: AbortController;
  content?: unknown;
  hasFailed?: boolean;
}

/** So many files that nothing needs are kept, for a reader who turns back. */
const SPARE_FILES = 12;
/** How long a page that has come waits for those that were asked for with it. */
const PATIENCE_MS = 400;

export class PageStore {
  loaded: Loaded;
  readonly index: AlbumIndex;
  /** The items of each page, in the index's order. */
  readonly #spans: Block[];
  /** By file, with the most recently needed last. */
  readonly #requests = new Map<string, Request>();
  readonly #needs = new Map<string, string[]>();
  readonly #listeners = new Set<() => void>();

  constructor(index: AlbumIndex) {
    this.index = index;
    this.#spans = blocksOf(index.pages);
    this.loaded = this.#collect();
  }

  readonly subscribe = (listener: () => void): Undo => {
    this.#listeners.add(listener);
    return undoAll(listenTo(window, { online: this.retry }), () => this.#listeners.delete(listener));
  };

  readonly retry = (): void => {
    for (const [file, { hasFailed }] of this.#requests) if (hasFailed) this.#requests.delete(file);
    this.#update(true);
  };

  contentOf(file: string): unknown {
    return this.#requests.get(file)?.content;
  }

  /** Replaces what `who` needs. */
  need(who: string, files: string[]): void {
    this.#needs.set(who, files);
    this.#update(false);
  }

  needItems(who: string, indices: readonly number[]): void {
    const pageOf = (item: number): number => firstWhere(0, this.#spans.length, (page) => this.#spans[page]!.to > item);
    const beyondFirst = indices.filter((item) => item >= this.index.first.length);
    this.need(
      who,
      beyondFirst.flatMap((item) => this.index.pages[pageOf(item)]?.file ?? []),
    );
  }

  #update(hasNews: boolean): void {
    const requests = this.#requests;
    const needed = new Set([...this.#needs.values()].flat());
    this.#fetchTogether([...needed].filter((file) => !requests.has(file)));
    for (const file of needed) {
      const request = requests.get(file)!;
      requests.delete(file);
      requests.set(file, request);
    }
    let hasChanged = hasNews;
    for (const [file, { controller, content, hasFailed }] of requests) {
      if (needed.has(file) || (content && requests.size <= needed.size + SPARE_FILES)) continue;
      controller.abort();
      requests.delete(file);
      hasChanged ||= Boolean(content ?? hasFailed);
    }
    if (!hasChanged) return;
    this.loaded = this.#collect();
    for (const listener of this.#listeners) listener();
  }

  /** A screen may span two pages. If one were shown first, its pictures would hold up the other's previews. */
  #fetchTogether(files: string[]): void {
    let missing = files.length;
    const onSettled = (): void => {
      missing--;
      if (missing === 0) this.#update(true);
      else after(PATIENCE_MS, () => this.#update(missing > 0));
    };
    for (const file of files) void this.#fetch(file).then(onSettled);
  }

  async #fetch(file: string): Promise<void> {
    const request: Request = { controller: new AbortController() };
    const { signal } = request.controller;
    const url = this.index.base + file;
    const page = this.index.pages.find((each) => each.file === file);
    const isRight = (content: unknown): boolean =>
      page ? Array.isArray(content) && content.length === page.count : content instanceof Object;
    this.#requests.set(file, request);
    try {
      request.content = await fetchJson(url, signal, isRight);
    } catch (error) {
      if (!signal.aborted) console.error(`lazylens: LazyGallery could not load ${url}: ${(error as Error).message}.`);
      request.hasFailed = true;
    }
  }

  #collect(): Loaded {
    const { tiles, first, pages } = this.index;
    const items = new Array<AlbumItem>(tiles.length);
    function fill(from: number, entries: AlbumItem[] = []): void {
      entries.forEach((entry, offset) => {
        items[from + offset] = entry;
      });
    }
    pages.forEach(({ file }, page) => fill(this.#spans[page]!.from, this.contentOf(file) as AlbumItem[] | undefined));
    // Last, so that the first tiles keep their objects and need not render again.
    fill(0, first.slice(0, tiles.length));
    return { items, hasFailed: [...this.#requests.values()].some(({ hasFailed }) => hasFailed) };
  }
}
