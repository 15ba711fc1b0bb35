import { listenTo } from '../dom/events';
import type { Cleanup } from '../dom/cleanup';

type Handler = (event: Event) => void;

interface Router {
  handlers: Map<EventTarget | null, Handler>;
  unlisten: Cleanup;
}

const announcements = new WeakSet<Event>();
const routers = new Map<Node, Router>();

function createRouter(root: Node): Router {
  const handlers: Router['handlers'] = new Map();
  const route: Handler = (event) => {
    if (!announcements.has(event)) handlers.get(event.target)?.(event);
  };
  const router = { handlers, unlisten: listenTo(root, { load: route, error: route }) };
  routers.set(root, router);
  return router;
}

/**
 * Hands over an image's `load` and `error` before anyone else hears them. One listener on its document serves all
 * images, and spares React the event that each blank fires.
 */
export function interceptEvents(image: HTMLImageElement, handler: Handler): Cleanup {
  const root = image.getRootNode();
  const { handlers, unlisten } = routers.get(root) ?? createRouter(root);
  handlers.set(image, handler);
  return () => {
    if (handlers.get(image) !== handler) return;
    handlers.delete(image);
    if (handlers.size > 0) return;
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
