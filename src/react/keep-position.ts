import { Component, type ReactNode, type RefObject } from 'react';
import { scrollerOf } from '../core/geometry';

interface Props {
  /** Stands just before the items. */
  marker: RefObject<Element | null>;
  children?: ReactNode;
}

type Anchor = { element: Element; top: number } | null;

/** The innermost element at or after `element` that reaches below `edge`. A list's own top never moves. */
function firstVisible(element: Element | null, edge: number): Element | undefined {
  while (element && element.getBoundingClientRect().bottom <= edge) element = element.nextElementSibling;
  return element ? (firstVisible(element.firstElementChild, edge) ?? element) : undefined;
}

/**
 * Keeps the visible item in place when items are put before it. Browsers' own scroll anchoring is off at the very
 * top, and Safari has none. Only a class can measure just before React changes the page.
 */
export class KeepPosition extends Component<Props> {
  getSnapshotBeforeUpdate(): Anchor {
    const marker = this.props.marker.current;
    const edge = (marker && scrollerOf(marker)?.getBoundingClientRect().top) ?? 0;
    const element = marker && firstVisible(marker.nextElementSibling, edge);
    return element ? { element, top: element.getBoundingClientRect().top } : null;
  }

  componentDidUpdate(_props: Props, _state: unknown, anchor: Anchor): void {
    const marker = this.props.marker.current;
    if (!marker || !anchor?.element.isConnected) return;
    const top = anchor.element.getBoundingClientRect().top - anchor.top;
    if (top) (scrollerOf(marker) ?? window).scrollBy({ top, behavior: 'instant' });
  }

  render(): ReactNode {
    return this.props.children;
  }
}
