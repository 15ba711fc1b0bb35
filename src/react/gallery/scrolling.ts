import { listenTo } from '../../core/dom/events';
import { noop, combineCleanups, type Cleanup } from '../../core/dom/cleanup';

/** Calls back when the page or an ancestor of the gallery scrolls, with the node that scrolled. */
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
