import type { Undo } from './observer-pool';
import { overlay, type Styles } from './overlay';

/** The element's margin on one side, or a child's larger one that reaches out through that edge. */
function outerMargin(element: Element, side: 'top' | 'bottom'): number {
  const child = side == 'top' ? element.firstElementChild : element.lastElementChild;
  const own = parseFloat(getComputedStyle(element).getPropertyValue('margin-' + side));
  const sharesEdge = child && child.getBoundingClientRect()[side] == element.getBoundingClientRect()[side];
  const inner = sharesEdge ? outerMargin(child, side) : 0;
  return inner > 0 ? Math.max(own, inner) : own;
}

/** Measures the space that the element's content takes, and returns the way to keep it once that is gone. */
export function measureSpace(element: HTMLElement): () => Undo {
  const space: Styles = {
    height: getComputedStyle(element).height,
    marginTop: outerMargin(element, 'top') + 'px',
    marginBottom: outerMargin(element, 'bottom') + 'px',
    overflow: 'hidden',
  };
  return () => {
    const styles = overlay(element);
    styles.set(space);
    return styles.clear;
  };
}
