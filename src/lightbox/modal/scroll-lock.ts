// Locks the page's scroll without any layout shift when the scrollbar disappears. The lightbox library's own lock pads
// every fixed element, which makes a small one wider.
import { hasLayout } from '../../core/dom/preferences';
import { addStylesheet } from '../../core/dom/stylesheet';
import { noop, combineCleanups, type Cleanup } from '../../core/dom/cleanup';
import { measureBox } from '../../core/visibility/geometry';

/** The elements that are positioned against the viewport, and so move when the scrollbar disappears. */
function findAnchoredToViewport(): HTMLElement[] {
  return [...document.body.querySelectorAll<HTMLElement>('*')].filter((element) => {
    const { position } = getComputedStyle(element);
    const isAnchored = position === 'fixed' || (position === 'absolute' && element.offsetParent === document.body);
    return isAnchored && !element.closest('.yarl__portal,[data-lightbox-flyer]');
  });
}

/** Uses an animation, which triggers no CSS transition and leaves the inline styles alone. */
function overrideStyles(element: Element, styles: Keyframe): Cleanup {
  const animation = element.animate([styles, styles], { fill: 'forwards' });
  return () => animation.cancel();
}

/** Makes a change, and then restores each element's width and position. */
function changeKeepingBoxes(elements: HTMLElement[], change: () => void): Cleanup {
  const before = elements.map((element) => ({
    element,
    box: measureBox(element),
    width: getComputedStyle(element).width,
  }));
  change();
  const widened = before.filter(({ element, box }) => measureBox(element).width - box.width > 0.1);
  const widths = widened.map(({ element, width }) => overrideStyles(element, { maxWidth: width }));
  const moves = before.map(({ element, box }) => ({ element, by: box.left - measureBox(element).left }));
  // A translated element becomes the containing block of the fixed elements inside it, which would move them.
  const holdsNone = (element: Element): boolean => !elements.some((each) => each !== element && element.contains(each));
  const moved = moves.filter(({ element, by }) => Math.abs(by) > 0.1 && holdsNone(element));
  const shifts = moved.map(({ element, by }) => overrideStyles(element, { translate: `${by}px`, composite: 'add' }));
  return combineCleanups(...widths, ...shifts);
}

/** An attribute, not an inline style: an app's dialog may save the inline `overflow` and restore it after we unlock. */
const LOCKED = 'data-lightbox-lock';

function lock(): Cleanup {
  addStylesheet(`[${LOCKED}]{overflow:hidden!important}`);
  const { body, documentElement: root } = document;
  const style = getComputedStyle(root);
  // The body's `overflow` applies to the viewport, unless <html> sets its own.
  const scroller = style.overflow === 'visible' ? body : root;
  // With `scrollbar-gutter: stable`, the page's width does not change.
  const gained = hasLayout() && !style.scrollbarGutter?.includes('stable') ? innerWidth - root.clientWidth : 0;
  let unpad = noop;
  const release = changeKeepingBoxes(gained > 0 ? findAnchoredToViewport() : [], () => {
    const { left } = measureBox(root);
    scroller.setAttribute(LOCKED, '');
    const side = measureBox(root).left < left ? 'paddingLeft' : 'paddingRight';
    if (gained > 0) unpad = overrideStyles(root, { [side]: `${gained}px`, composite: 'add' });
  });
  return combineCleanups(release, unpad, () => scroller.removeAttribute(LOCKED));
}

let lockCount = 0;
let unlock = noop;

/** One lightbox may open while another is still fading. */
export function lockScroll(): Cleanup {
  if (lockCount++ === 0) unlock = lock();
  return () => {
    if (--lockCount === 0) unlock();
  };
}
