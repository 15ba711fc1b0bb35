import type { Markup, SourceSet, SourceElementProps } from '../../../markup/image/source-sets';
import { readAttribute, setAttribute } from '../../dom/attributes';
import { createClearGif } from '../../dom/clear-gif';
import { releaseDetachedImage } from '../../dom/detached-image';

export function getSourceElements(image: HTMLImageElement): HTMLSourceElement[] {
  const parent = image.parentElement;
  return parent?.localName === 'picture' ? [...parent.querySelectorAll('source')] : [];
}

function applySourceSet(element: Element, { srcSet, sizes }: SourceSet): void {
  const before = readAttribute(element, 'srcset');
  // Chromium 156 goes on scaling `src` by the density of a `srcset` that is gone, so that is made 1 first.
  if (!srcSet && before && !before.endsWith(' 1x')) setAttribute(element, 'srcset', `${createClearGif(1, 1)} 1x`);
  // WebKit chooses after every single write. A `srcset` of one candidate leaves it no wrong choice, so that goes first.
  if (/^\S+ \S+$/.test(srcSet ?? '')) setAttribute(element, 'srcset', srcSet);
  setAttribute(element, 'sizes', sizes);
  setAttribute(element, 'srcset', srcSet);
}

/** Writes in the order in which browsers choose, so that no later slot is requested on the way. */
export function applyMarkup(image: HTMLImageElement, markup: Markup): void {
  getSourceElements(image).forEach((element, index) => applySourceSet(element, markup.sources[index] ?? {}));
  applySourceSet(image, markup);
  setAttribute(image, 'src', markup.src);
  releaseDetachedImage(image);
}

/** What a `<source>` says, or an image. */
export function readSourceSet(element: Element): SourceElementProps {
  const names = ['srcset', 'sizes', 'media', 'width', 'height'];
  const [srcSet, sizes, media, width, height] = names.map((name) => readAttribute(element, name));
  return { srcSet, sizes, media, width, height };
}

/** The sources that the element has now. */
export function readMarkup(image: HTMLImageElement): Markup {
  const sources = getSourceElements(image).map(readSourceSet);
  const [src, srcSet, sizes] = ['src', 'srcset', 'sizes'].map((name) => readAttribute(image, name));
  return { src, srcSet, sizes, sources };
}

function hasSrcSet(element: Element, sourceSet: SourceSet | undefined): boolean {
  return readAttribute(element, 'srcset') === sourceSet?.srcSet;
}

/** Whether someone has given the image another image since we wrote this markup. */
export function wasChangedSince(image: HTMLImageElement, written: Markup): boolean {
  const hasOurSources = getSourceElements(image).every((element, index) => hasSrcSet(element, written.sources[index]));
  return readAttribute(image, 'src') !== written.src || !hasSrcSet(image, written) || !hasOurSources;
}

/** Puts `sources` into each `<source>` that still has what we wrote, and `own` into the image if that has. */
export function undoMarkup(
  image: HTMLImageElement,
  written: Markup,
  sources: readonly SourceSet[],
  own?: SourceSet,
): void {
  getSourceElements(image).forEach((element, index) => {
    if (hasSrcSet(element, written.sources[index])) applySourceSet(element, sources[index] ?? {});
  });
  if (own && hasSrcSet(image, written)) applySourceSet(image, own);
}
