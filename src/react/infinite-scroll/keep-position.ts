import { Component, type ReactNode, type RefObject } from 'react';
import { findVerticalScrollers } from '../../core/visibility/scrollers';

interface Props {
  /** The element just before the items. */
  sentinel: RefObject<Element | null>;
  children?: ReactNode;
}

type Anchor = { element: Element; top: number } | null;

/** The innermost element at or after `first` that reaches below `edge`. The list's own top never moves. */
function findFirstVisible(first: Element | null, edge: number): Element | undefined {
  let element = first;
  while (element && element.getBoundingClientRect().bottom <= edge) element = element.nextElementSibling;
  return element ? (findFirstVisible(element.firstElementChild, edge) ?? element) : undefined;
}

/**
 * Keeps the visible item in place when items are put before it. Browsers' own scroll anchoring is off at the very
 * top, and Safari has none. Only a class can measure just before React changes the page.
 */
export class KeepPosition extends Component<Props> {
  getSnapshotBeforeUpdate(): Anchor {
    const sentinel = this.props.sentinel.current;
    if (!sentinel) return null;
    const edge = Math.max(
      0,
      ...findVerticalScrollers(sentinel).map((scroller) => scroller.getBoundingClientRect().top),
    );
    const element = findFirstVisible(sentinel.nextElementSibling, edge);
    return element ? { element, top: element.getBoundingClientRect().top } : null;
  }

  componentDidUpdate(_props: Props, _state: unknown, anchor: Anchor): void {
    const sentinel = this.props.sentinel.current;
    if (!sentinel || !anchor?.element.isConnected) return;
    // If one scroller cannot scroll far enough, the next one makes up the rest.
    for (const scroller of [...findVerticalScrollers(sentinel), sentinel.ownerDocument.defaultView]) {
      const moved = anchor.element.getBoundingClientRect().top - anchor.top;
      if (Math.abs(moved) < 1) return;
      scroller?.scrollBy({ top: moved, behavior: 'instant' });
    }
  }

  render(): ReactNode {
    return this.props.children;
  }
}
