import { listenTo } from './listen-to';
import type { Undo } from './observer-pool';

type Handler = (event: Event) => void;

const roots = new Map<Node, { handlers: Map<unknown, Handler>; unlisten: Undo }>();

/**
 * Hands over an image's `load` and `error` before anyone else hears them. One listener on its document serves all
 * images, and spares React the blank pixel's event from each of them.
 */
export function interceptEvents(image: HTMLImageElement, handler: Handler): Undo {
  const root = image.getRootNode();
  if (!roots.has(root)) {
    const handlers = new Map<unknown, Handler>();
    const route: Handler = (event) => handlers.get(event.target)?.(event);
    roots.set(root, { handlers, unlisten: listenTo(root, { load: route, error: route }) });
  }
  const { handlers, unlisten } = roots.get(root)!;
  handlers.set(image, handler);
  return () => {
    if (!handlers.delete(image) || handlers.size) return;
    unlisten();
    roots.delete(root);
  };
}
