// Feeds browser events to the rules and runs their commands. All lightboxes of a page share one instance.
import { setTimer, listenTo } from '../../core/dom/events';
import { navigationApi } from '../../core/dom/navigation';
import type { Cleanup } from '../../core/dom/cleanup';
import { currentEntry, writeEntry } from './entry';
import { hideTraversalFromRouter } from './hide-traversal';
import { reduce } from './rules';
import type { Command, HistoryEvent, OpenItem, HistoryState } from './state';
import { enableScrollRestoration, pushKeepingScroll, keepScrollOnTraverse } from './keep-scroll';

/** Notifies a lightbox of a change. It also serves as that lightbox's identity. */
export type Listener = () => void;

class PageHistory {
  #state: HistoryState = { lastEntry: currentEntry() };
  readonly #listeners = new Set<Listener>();
  /** The timers of delayed events, at most one for each type. */
  readonly #waiting = new Map<string, Cleanup>();
  #hasJustSynced = false;

  constructor() {
    const navigation = navigationApi();
    const traverse = (): void => this.send({ type: 'traverse' });
    const onChange = (event: Event): void => {
      if ((event as { navigationType?: string }).navigationType === 'traverse') traverse();
      else queueMicrotask(() => this.send({ type: 'sync' }));
    };
    if (navigation) listenTo(navigation, { currententrychange: onChange });
    else listenTo(window, { popstate: traverse });
    if (navigation) keepScrollOnTraverse(navigation);

    const onUserInput = (): void => {
      if (this.open) this.send({ type: 'userInput' });
    };
    for (const type of ['wheel', 'touchmove', 'keydown']) addEventListener(type, onUserInput, { passive: true });
    listenTo(window, {
      click: ({ target }) => {
        this.send({ type: 'click', link: (target as Element).closest?.<HTMLAnchorElement>('a[href]')?.href });
      },
    });
    this.send({ type: 'load' });
  }

  get open(): OpenItem | undefined {
    return this.#state.open;
  }

  subscribe(listener: Listener): Cleanup {
    this.#listeners.add(listener);
    this.syncAfterRender();
    listener();
    return () => {
      this.#listeners.delete(listener);
      this.send({ type: 'unmount', owner: listener });
    };
  }

  /** Without the Navigation API, pushState fires no event, so we check after renders, once for all lightboxes. */
  syncAfterRender(): void {
    if (this.#hasJustSynced) return;
    this.#hasJustSynced = true;
    queueMicrotask(() => {
      this.#hasJustSynced = false;
    });
    this.send({ type: 'sync' });
  }

  send(event: HistoryEvent): void {
    if (event.type === 'show' || event.type === 'close') this.send({ type: 'sync' });
    const [state, ...commands] = reduce(this.#state, event, currentEntry());
    this.#state = state;
    for (const command of commands) this.#run(command);
  }

  #run(command: Command): void {
    switch (command.type) {
      case 'notify':
        return this.#listeners.forEach((listener) => listener());
      case 'send':
        return command.afterMs === undefined
          ? this.send(command.event)
          : this.#sendLater(command.event, command.afterMs);
      case 'push':
      case 'replace': {
        const { type, url, mark } = command;
        const write = (): boolean => writeEntry(`${type}State`, url, mark);
        const isWritten = type === 'push' ? pushKeepingScroll(write) : write();
        return this.send(isWritten ? { type: 'writeSucceeded', mark } : { type: 'writeFailed' });
      }
      case 'go':
        return history.go(command.by);
      case 'stayOnPage':
        hideTraversalFromRouter();
        if (command.restoresScroll) enableScrollRestoration();
    }
  }

  #sendLater(event: HistoryEvent, milliseconds: number): void {
    this.#waiting.get(event.type)?.();
    const cancel = setTimer(milliseconds, () => {
      // The app may have navigated meanwhile.
      this.send({ type: 'sync' });
      this.send(event);
    });
    this.#waiting.set(event.type, cancel);
  }
}

let page: PageHistory | undefined;

export function pageHistory(): PageHistory {
  page ??= new PageHistory();
  return page;
}
