import { listenTo } from '../../core/dom/events';
import { noop, combineCleanups, type Cleanup } from '../../core/dom/cleanup';

/** Tells of each scroll that can move the gallery, and what has scrolled: the page, or an element around it. */
export function onAncestorScroll(gallery: Element, callback: (scrolled: Node) => void): Cleanup {
  const { ownerDocument } = gallery;
  const root = gallery.getRootNode();
  function scroll({ target }: Event): void {
    const scrolled = target as Node;
    if (scrolled === ownerDocument || scrolled.contains?.(gallery)) callback(scrolled);
  }
  return combineCleanups(
    listenTo(ownerDocument.defaultView!, { scroll }),
    // A scroll inside a shadow root does not reach the window.
    root === ownerDocument ? noop : listenTo(root, { scroll }),
  );
}
