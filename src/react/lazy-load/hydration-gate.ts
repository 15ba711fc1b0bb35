import { setTimer, listenTo } from '../../core/dom/events';
import { noop, type Cleanup } from '../../core/dom/cleanup';

/**
 * `waiting`: React tried to hydrate the content, was suspended, and has finished that pass. It renders the content
 * again only when it must, for an event or a changed context.
 */
type State = 'closed' | 'waiting' | 'open' | 'hydrated';

/** React may interrupt and restart a pass. Attempts this close together count as one. */
const QUIET_MS = 200;

const justTried = new Set<HydrationGate>();
let cancelQuiet = noop;

const dehydrated = new Map<Node, HydrationGate>();
let stopListening = noop;

function onUserEvent(event: Event): void {
  for (const target of event.composedPath().reverse()) dehydrated.get(target as Node)?.onUse(event);
}

function hasBeenUsed(wrapper: Element): boolean {
  if (wrapper.contains(wrapper.ownerDocument.activeElement)) return true;
  const fields = [...wrapper.querySelectorAll<HTMLInputElement>('input,textarea')];
  const isToggle = ({ type }: HTMLInputElement): boolean => type === 'checkbox' || type === 'radio';
  return fields.some((field) =>
    isToggle(field) ? field.checked !== field.defaultChecked : field.value !== field.defaultValue,
  );
}

/** Delays the hydration of one LazyLoad's server HTML, and replays a click that came before it. */
export class HydrationGate {
  state: State = 'closed';
  #resolve = noop;
  readonly #opening = new Promise<void>((resolve) => {
    this.#resolve = resolve;
  });
  #heldClick?: MouseEvent;
  #heldTarget?: EventTarget | null;

  /** Suspends the render that calls it, while the gate is closed. */
  suspendIfClosed(): void {
    // If it were suspended a second time, React would discard the server HTML.
    if (this.state === 'waiting') this.open();
    if (this.state !== 'closed') return;
    justTried.add(this);
    cancelQuiet();
    cancelQuiet = setTimer(QUIET_MS, () => {
      for (const gate of justTried) {
        if (gate.state === 'closed') gate.state = 'waiting';
      }
      justTried.clear();
    });
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- React 18 has no use()
    throw this.#opening;
  }

  open(): void {
    if (this.state !== 'hydrated') this.state = 'open';
    this.#resolve();
  }

  /** Opens when the user interacts with the content, even if that happened before our script ran. */
  watchUse(wrapper: Element): Cleanup {
    if (hasBeenUsed(wrapper)) this.open();
    // On the window, so that the gate is open by the time React's own listener tries to hydrate for the event.
    if (dehydrated.size === 0) {
      stopListening = listenTo(window, {
        pointerdown: onUserEvent,
        focusin: onUserEvent,
        input: onUserEvent,
        click: onUserEvent,
      });
    }
    dehydrated.set(wrapper, this);
    return () => {
      if (dehydrated.delete(wrapper) && dehydrated.size === 0) stopListening();
    };
  }

  onUse(event: Event): void {
    this.open();
    if (event.type !== 'click' || this.state === 'hydrated' || event.defaultPrevented) return;
    // React drops a click on content whose code has not loaded, so we hold it and dispatch it again later.
    event.preventDefault();
    event.stopImmediatePropagation();
    this.#heldClick = event as MouseEvent;
    this.#heldTarget = event.composedPath()[0];
  }

  onHydrated(): void {
    this.state = 'hydrated';
    const heldClick = this.#heldClick;
    const heldTarget = this.#heldTarget;
    this.#heldClick = undefined;
    // After React's commit, whose effects may add the listeners that the click is for.
    if (heldClick) setTimer(0, () => heldTarget?.dispatchEvent(new MouseEvent('click', heldClick)));
  }
}
