import { parseSrcSet } from '../../../markup/candidates';
import type { ImageSource, Markup, SourceSet, SourceElementProps } from '../../../markup/image/source-sets';
import { readAttribute, setAttribute } from '../../dom/attributes';
import { createClearGif } from '../../dom/clear-gif';
import { releaseDetachedImage } from '../../dom/detached-image';

export function getSourceElements(image: HTMLImageElement): HTMLSourceElement[] {
  const parent = image.parentElement;
  return parent?.localName === 'picture' ? [...parent.querySelectorAll('source')] : [];
}

/** Chromium 156 goes on scaling `src` by the density of a `srcset` that is gone, so that is made 1 first. */
function removeSrcSet(element: Element): void {
  const srcSet = readAttribute(element, 'srcset');
  if (srcSet === undefined) return;
  if (!/^\S+ 1x$/.test(srcSet)) element.setAttribute('srcset', `${createClearGif(1, 1)} 1x`);
  element.removeAttribute('srcset');
}

function applySourceSet(element: Element | undefined, { srcSet, sizes }: SourceSet): void {
  if (!element) return;
  if (readAttribute(element, 'srcset') === srcSet && readAttribute(element, 'sizes') === sizes) return;
  if (!srcSet) removeSrcSet(element);
  // WebKit chooses after every single write. A `srcset` of one candidate leaves it no wrong choice, so that goes first.
  else if (parseSrcSet(srcSet).length === 1) setAttribute(element, 'srcset', srcSet);
  setAttribute(element, 'sizes', sizes);
  setAttribute(element, 'srcset', srcSet);
}

/** Writes in the order in which browsers choose, so that no later slot is requested on the way. */
export function applyMarkup(image: HTMLImageElement, markup: Markup): void {
  const elements = getSourceElements(image);
  markup.sources.forEach((sourceSet, index) => applySourceSet(elements[index], sourceSet));
  applySourceSet(image, markup);
  setAttribute(image, 'src', markup.src);
}

/** Whether someone has given the image another image since we wrote this markup. */
function wasChangedSince(image: HTMLImageElement, { src, srcSet }: Markup): boolean {
  return readAttribute(image, 'src') !== src || readAttribute(image, 'srcset') !== srcSet;
}

function readSourceSet(element: Element): SourceSet {
  return { srcSet: readAttribute(element, 'srcset'), sizes: readAttribute(element, 'sizes') };
}

/** The sources that the element has now. */
export function readMarkup(image: HTMLImageElement): Markup {
  return {
    ...readSourceSet(image),
    src: readAttribute(image, 'src'),
    sources: getSourceElements(image).map(readSourceSet),
  };
}

/** What a `<source>` says beside its candidates. */
export function readSourceConditions(element: Element): SourceElementProps {
  const [media, width, height] = ['media', 'width', 'height'].map((name) => readAttribute(element, name));
  return { media, width, height };
}

/** Writes the source attributes of one image, and can tell when someone else has. */
export class SourceAttributes {
  readonly #image: HTMLImageElement;
  readonly #userSources: SourceElementProps[];
  #written: Markup;

  constructor(image: HTMLImageElement, given: ImageSource) {
    this.#image = image;
    const sources = getSourceElements(image).map((element) => ({
      ...readSourceConditions(element),
      ...readSourceSet(element),
    }));
    this.#userSources = given.sources ? [] : sources;
    this.#written = readMarkup(image);
  }

  withUserSources<Options extends { source: ImageSource }>(options: Options): Options {
    const sources = this.#userSources;
    return sources.length > 0 ? { ...options, source: { ...options.source, sources } } : options;
  }

  write(markup: Markup): void {
    this.#written = markup;
    applyMarkup(this.#image, markup);
    releaseDetachedImage(this.#image);
  }

  wereChanged(): boolean {
    return (
      wasChangedSince(this.#image, this.#written) || this.#unchangedSources().length < this.#written.sources.length
    );
  }

  /** Takes what we wrote out of the way of what someone else has written. */
  yieldToScript(source: ImageSource): void {
    const image = this.#image;
    const written = this.#written;
    if (!wasChangedSince(image, written)) {
      setAttribute(image, 'loading', 'lazy');
      this.restoreUserSources();
      applySourceSet(image, source);
      return;
    }
    for (const [element] of this.#unchangedSources()) removeSrcSet(element);
    if (readAttribute(image, 'srcset') === written.srcSet) removeSrcSet(image);
    if (readAttribute(image, 'sizes') === written.sizes) image.removeAttribute('sizes');
  }

  /** The next loader reads them from the page. */
  restoreUserSources(): void {
    for (const [element, index] of this.#unchangedSources()) {
      const sourceSet = this.#userSources[index];
      if (sourceSet) applySourceSet(element, sourceSet);
    }
  }

  #unchangedSources(): [Element, number][] {
    return getSourceElements(this.#image)
      .map((element, index): [Element, number] => [element, index])
      .filter(([element, index]) => readAttribute(element, 'srcset') === this.#written.sources[index]?.srcSet);
  }
}
