// Joins the rules to the browser, once for all lightboxes of the page. It decides nothing.
import { setTimer, listenTo } from '../../core/dom/events';
import { navigationApi } from '../../core/dom/navigation';
import type { Cleanup } from '../../core/dom/undo';
import { currentEntry, writeEntry } from './entry';
import { hideStepFromRouter } from './hide-step';
import { next } from './rules';
import type { Command, HistoryEvent, Open, State } from './state';
import { giveScrollBack, pushInPlace, stepInPlace } from './stay-in-place';

/** A lightbox, as the function that tells it of a change. */
export type Listener = () => void;

class PageHistory {
  #state: State = { seen: currentEntry() };
  readonly #listeners = new Set<Listener>();
  /** At most one event of each type waits. */
  readonly #waiting = new Map<string, Cleanup>();
  #hasJustLooked = false;

  constructor() {
    const navigation = navigationApi();
    const traverse = (): void => this.send({ type: 'traverse' });
    const onChange = (event: Event): void => {
      if ((event as { navigationType?: string }).navigationType === 'traverse') traverse();
      else queueMicrotask(() => this.send({ type: 'look' }));
    };
    if (navigation) listenTo(navigation, { currententrychange: onChange });
    else listenTo(window, { popstate: traverse });
    if (navigation) stepInPlace(navigation);

    const readOn = (): void => {
      if (this.open) this.send({ type: 'readOn' });
    };
    for (const type of ['wheel', 'touchmove', 'keydown']) addEventListener(type, readOn, { passive: true });
    listenTo(window, {
      click: ({ target }) => {
        this.send({ type: 'press', link: (target as Element).closest?.<HTMLAnchorElement>('a[href]')?.href });
      },
    });
    this.send({ type: 'load' });
  }

  get open(): Open | undefined {
    return this.#state.open;
  }

  subscribe(listener: Listener): Cleanup {
    this.#listeners.add(listener);
    this.lookAfterRender();
    listener();
    return () => {
      this.#listeners.delete(listener);
      this.send({ type: 'unmount', owner: listener });
    };
  }

  /** Older browsers tell of no navigation, so each render is an occasion. One look serves hundreds of lightboxes. */
  lookAfterRender(): void {
    if (this.#hasJustLooked) return;
    this.#hasJustLooked = true;
    queueMicrotask(() => {
      this.#hasJustLooked = false;
    });
    this.send({ type: 'look' });
  }

  send(event: HistoryEvent): void {
    if (event.type === 'show' || event.type === 'close') this.send({ type: 'look' });
    const [state, ...commands] = next(this.#state, event, currentEntry());
    this.#state = state;
    for (const command of commands) this.#run(command);
  }

  #run(command: Command): void {
    switch (command.type) {
      case 'tell':
        return this.#listeners.forEach((listener) => listener());
      case 'send':
        return command.afterMs === undefined
          ? this.send(command.event)
          : this.#sendLater(command.event, command.afterMs);
      case 'push':
      case 'replace': {
        const { type, url, mark } = command;
        const write = (): boolean => writeEntry(`${type}State`, url, mark);
        const isWritten = type === 'push' ? pushInPlace(write) : write();
        return this.send(isWritten ? { type: 'written', mark } : { type: 'refused' });
      }
      case 'go':
        return history.go(command.by);
      case 'stayOnPage':
        hideStepFromRouter();
        if (command.restoresScroll) giveScrollBack();
    }
  }

  #sendLater(event: HistoryEvent, milliseconds: number): void {
    this.#waiting.get(event.type)?.();
    const cancel = setTimer(milliseconds, () => {
      // The app may have navigated meanwhile.
      this.send({ type: 'look' });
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
