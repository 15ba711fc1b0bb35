// Fetches the files of one index while something needs them, and drops the others.
import type { AlbumItem } from '../../../album/album';
import type { AlbumIndex } from '../../../album/index-format';
import { setTimer } from '../../../core/dom/events';
import { getItemName, type Items } from '../../../layout/item';
import { createBlocks, type Block } from '../../../layout/outline';
import { findBlockIndex } from '../../../layout/relative-position';
import { fetchJson } from './fetch-json';

/** The items that one consumer, such as the viewport or the lightbox, needs. */
export interface Subscription {
  indices: readonly number[];
  /** An item to load wherever it is. It is looked up only if it is not on the pages of `indices`. */
  name?: string;
}

interface FileRequest {
  controller: AbortController;
  /** The parsed file, as soon as it has arrived. */
  response?: unknown;
  /** The same, once it has been added to `items`. */
  content?: unknown;
  hasFailed?: boolean;
}

/** This many unneeded files are kept, in case the user scrolls back. */
const SPARE_FILES = 12;
/** How long a page that has arrived waits for the others that were requested with it. */
const BATCH_WAIT_MS = 400;

export class PageStore {
  /** Items that are not loaded are undefined. */
  items: Items<AlbumItem> = [];
  /** The indices of the loaded items, by their names. */
  indices = new Map<string, number>();
  /** A file that is needed now could not be fetched. */
  hasFailed = false;
  /** The range of items on each page. A page's id survives most changes to the album. */
  readonly pages: Block[];
  readonly needs = new Map<string, Subscription>();
  readonly #index: AlbumIndex;
  readonly #onChange: () => void;
  /** By file, with the most recently needed last. */
  readonly #requests = new Map<string, FileRequest>();

  /** `onChange` is called whenever the items or the needs change. */
  constructor(index: AlbumIndex, onChange: () => void) {
    this.#index = index;
    this.#onChange = onChange;
    this.pages = createBlocks(index.pages).map((block, page) => ({ ...block, id: index.pages[page]?.id ?? '' }));
    this.#rebuildItems();
  }

  /** Replaces what `consumer` needs. */
  need(consumer: string, indices: readonly number[], name?: string): void {
    this.needs.set(consumer, { indices, name });
    this.#update(false);
  }

  /** Whether all needed files have arrived. A name that is still missing then is not in the album. */
  isComplete(): boolean {
    return this.#hasAll(this.#neededFiles());
  }

  /** Requests all missing files again. A request from before a network change may hang for ever. */
  retry(): void {
    for (const [file, { response }] of this.#requests) if (!response) this.#drop(file);
    this.#update(true);
  }

  /** Aborts all requests. The items stay. */
  stop(): void {
    this.needs.clear();
    for (const { controller } of this.#requests.values()) controller.abort();
  }

  #getContent(file: string): unknown {
    return this.#requests.get(file)?.content;
  }

  #hasAll(files: string[]): boolean {
    return files.every((file) => this.#getContent(file));
  }

  #getPageFiles(indices: readonly number[]): string[] {
    const { first, pages } = this.#index;
    return indices.flatMap((item) =>
      item < first.length ? [] : (pages[findBlockIndex(this.pages, item)]?.file ?? []),
    );
  }

  /** The files needed to load an item by name: first the file that lists the name, then also its page. */
  #getFilesForName(name: string): string[] {
    const loaded = this.indices.get(name);
    if (loaded !== undefined) return this.#getPageFiles([loaded]);
    const { names = [], pages } = this.#index;
    const list = names.filter(({ from }) => from <= name).at(-1)?.file;
    if (!list) return [];
    const id = (this.#getContent(list) as Record<string, unknown> | undefined)?.[name];
    const page = pages.find((each) => each.id === id);
    return page ? [list, page.file] : [list];
  }

  #neededFiles(): string[] {
    return [...this.needs.values()].flatMap(({ indices, name }) => {
      const files = this.#getPageFiles(indices);
      return name !== undefined && this.#hasAll(files) ? [...files, ...this.#getFilesForName(name)] : files;
    });
  }

  #update(hasNewFiles: boolean): void {
    if (hasNewFiles) this.#rebuildItems();
    const requests = this.#requests;
    const needed = new Set(this.#neededFiles());
    this.#fetchTogether([...needed].filter((file) => !requests.has(file)));
    for (const file of needed) {
      const request = requests.get(file)!;
      requests.delete(file);
      requests.set(file, request);
    }
    let hasDropped = false;
    for (const [file, { content, hasFailed }] of requests) {
      if (needed.has(file) || (content && requests.size <= needed.size + SPARE_FILES)) continue;
      this.#drop(file);
      hasDropped ||= Boolean(content ?? hasFailed);
    }
    if (hasDropped) this.#rebuildItems();
    this.#onChange();
  }

  #drop(file: string): void {
    this.#requests.get(file)!.controller.abort();
    this.#requests.delete(file);
  }

  /** The viewport may span two pages. If one showed first, its images would delay the other's previews. */
  #fetchTogether(files: string[]): void {
    let missing = files.length;
    const onSettled = (): void => {
      missing--;
      if (missing === 0) this.#update(true);
      else setTimer(BATCH_WAIT_MS, () => this.#update(missing > 0));
    };
    for (const file of files) void this.#fetch(file).then(onSettled);
  }

  async #fetch(file: string): Promise<void> {
    const request: FileRequest = { controller: new AbortController() };
    const { signal } = request.controller;
    const url = this.#index.base + file;
    const page = this.#index.pages.find((each) => each.file === file);
    const isValid = (content: unknown): boolean =>
      page ? Array.isArray(content) && content.length === page.count : content instanceof Object;
    this.#requests.set(file, request);
    try {
      request.response = await fetchJson(url, signal, isValid);
    } catch (error) {
      if (signal.aborted) return;
      console.error(`lazylens: LazyGallery could not load ${url}: ${(error as Error).message}.`);
      request.hasFailed = true;
    }
  }

  #rebuildItems(): void {
    const { tiles, first, pages } = this.#index;
    const items = new Array<AlbumItem>(tiles.length);
    const indices = new Map<string, number>();
    function fill(from: number, entries: AlbumItem[] = []): void {
      entries.forEach((entry, offset) => {
        items[from + offset] = entry;
        indices.set(getItemName(entry), from + offset);
      });
    }
    for (const request of this.#requests.values()) request.content = request.response;
    pages.forEach(({ file }, page) => fill(this.pages[page]!.from, this.#getContent(file) as AlbumItem[] | undefined));
    // Last, so that the first items keep their identity and their tiles do not re-render.
    fill(0, first.slice(0, tiles.length));
    this.items = items;
    this.indices = indices;
    this.hasFailed = [...this.#requests.values()].some(({ hasFailed }) => hasFailed);
  }
}
