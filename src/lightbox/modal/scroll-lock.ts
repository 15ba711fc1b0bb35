// Stops the page from scrolling, and keeps all of it in place when its scrollbar goes. The library's own way pads every
// fixed element, which widens a small one.
import { hasLayout } from '../../core/dom/preferences';
import { addStylesheet } from '../../core/dom/stylesheet';
import { noop, combineCleanups, type Cleanup } from '../../core/dom/cleanup';
import { measureBox } from '../../core/visibility/geometry';

/** Those whose place depends on the viewport's width, and not on the page's. */
function findAnchoredToViewport(): HTMLElement[] {
  return [...document.body.querySelectorAll<HTMLElement>('*')].filter((element) => {
    const { position } = getComputedStyle(element);
    const isAnchored = position === 'fixed' || (position === 'absolute' && element.offsetParent === document.body);
    return isAnchored && !element.closest('.yarl__portal,[data-lightbox-flyer]');
  });
}

/** An animation sets off no transition of the page's, and leaves the inline styles alone. */
function overrideStyles(element: Element, styles: Keyframe): Cleanup {
  const animation = element.animate([styles, styles], { fill: 'forwards' });
  return () => animation.cancel();
}

/** Makes a change, and then gives each element the width and the place that it had. */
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
  // A shifted element would become the viewport of the fixed ones inside it.
  const holdsNone = (element: Element): boolean => !elements.some((each) => each !== element && element.contains(each));
  const moved = moves.filter(({ element, by }) => Math.abs(by) > 0.1 && holdsNone(element));
  const shifts = moved.map(({ element, by }) => overrideStyles(element, { translate: `${by}px`, composite: 'add' }));
  return combineCleanups(...widths, ...shifts);
}

/** Not an inline style, which a dialog of the app's would note as it opens, and put back for good as it closes. */
const LOCKED = 'data-lightbox-lock';

function lock(): Cleanup {
  addStylesheet(`[${LOCKED}]{overflow:hidden!important}`);
  const { body, documentElement: root } = document;
  const style = getComputedStyle(root);
  // The viewport takes the body's overflow, unless the root has one of its own.
  const scroller = style.overflow === 'visible' ? body : root;
  // With `scrollbar-gutter`, the page gains no room.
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
