import type { Status } from '../../core/queue/download';

export function jumpWarning(component: string): string {
  return `${component} needs width and height, or aspectRatio, or the page jumps when it loads.`;
}

const boxesBefore = /* @__PURE__ */ new WeakMap<Element, string>();

/** For an element of unknown size. Its CSS may size it, so this warns only if loading really changes its box. */
export function checkForJump(component: string, element: HTMLElement, status: Status): string | undefined {
  const box = `${element.offsetWidth}×${element.offsetHeight}`;
  if (status === 'loading') boxesBefore.set(element, box);
  const hasJumped = status === 'loaded' && (boxesBefore.get(element) ?? box) !== box;
  return hasJumped ? jumpWarning(component) : undefined;
}

/** `aspectRatio` shapes the box alone, as on a plain image. */
export function checkForSquash(image: HTMLImageElement, boxRatio = 0): string | undefined {
  const stretch = (boxRatio * image.naturalHeight) / image.naturalWidth;
  const isSquashed = Math.abs(stretch - 1) > 0.02 && getComputedStyle(image).objectFit === 'fill';
  return isSquashed
    ? "LazyImage's aspectRatio squashes the picture. Set object-fit: cover, or build it with --crop."
    : undefined;
}
