import { listenTo } from '../dom/events';
import type { Cleanup } from '../dom/cleanup';
import { loadCopy, type Original } from './copies';

export interface ImageListener extends Original {
  handleEvent(event: Event): void;
}

interface Router {
  listeners: Map<EventTarget | null, ImageListener>;
  unlisten: Cleanup;
}

const announcements = new WeakSet<Event>();
const routers = new Map<Node, Router>();
/** The images that have had a loader, which a copy has not. */
const originals = new WeakSet<EventTarget>();

function createRouter(root: Node): Router {
  const listeners: Router['listeners'] = new Map();
  function route(event: Event): void {
    const target = event.target as HTMLImageElement;
    if (!originals.has(target)) loadCopy(target, listeners.values());
    else if (!announcements.has(event)) listeners.get(target)?.handleEvent(event);
  }
  const router = { listeners, unlisten: listenTo(root, { load: route, error: route }) };
  routers.set(root, router);
  return router;
}

/**
 * Hands over an image's `load` and `error` before anyone else hears them. One listener on its document serves all
 * images, and spares React the event that each blank fires.
 */
export function interceptEvents(listener: ImageListener): Cleanup {
  const { element } = listener;
  const root = element.getRootNode();
  const { listeners, unlisten } = routers.get(root) ?? createRouter(root);
  originals.add(element);
  listeners.set(element, listener);
  return () => {
    listeners.delete(element);
    if (listeners.size > 0) return;
    unlisten();
    routers.delete(root);
  };
}

/** Fires an event that everyone hears. */
export function announce(image: HTMLImageElement, type: 'load' | 'error'): void {
  const event = new Event(type);
  announcements.add(event);
  image.dispatchEvent(event);
}
