import type { Styles } from '../../markup/placeholder';

/** The element's margin on one side, or a child's larger one that collapses through that edge. */
function measureOuterMargin(element: Element, side: 'top' | 'bottom'): number {
  const child = side === 'top' ? element.firstElementChild : element.lastElementChild;
  const own = parseFloat(getComputedStyle(element).getPropertyValue(`margin-${side}`));
  const sharesEdge = child && child.getBoundingClientRect()[side] === element.getBoundingClientRect()[side];
  const inner = sharesEdge ? measureOuterMargin(child, side) : 0;
  return inner > 0 ? Math.max(own, inner) : own;
}

/** The styles that keep the element's space after its content is unmounted. */
export function measureSpace(element: HTMLElement): Styles {
  return {
    height: getComputedStyle(element).height,
    marginTop: `${measureOuterMargin(element, 'top')}px`,
    marginBottom: `${measureOuterMargin(element, 'bottom')}px`,
    overflow: 'hidden',
  };
}
