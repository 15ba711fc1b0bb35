import { parseSrcSet } from '../../../markup/candidates';
import type { ImageSource, Markup, SourceSet, SourceElementProps } from '../../../markup/image/slots';
import { attributeOf, setAttribute } from '../../dom/attributes';
import { letGoOf } from '../../dom/detached-image';
import { BLANK } from './blank';

export function sourceElementsOf(image: HTMLImageElement): HTMLSourceElement[] {
  const parent = image.parentElement;
  return parent?.localName === 'picture' ? [...parent.querySelectorAll('source')] : [];
}

/** Chromium 156 goes on scaling `src` by the density of a `srcset` that is gone, so that is made 1 first. */
function removeSrcSet(element: Element): void {
  const srcSet = attributeOf(element, 'srcset');
  if (srcSet === undefined) return;
  if (!/^\S+ 1x$/.test(srcSet)) element.setAttribute('srcset', `${BLANK} 1x`);
  element.removeAttribute('srcset');
}

function applySlot(element: Element | undefined, { srcSet, sizes }: SourceSet): void {
  if (!element) return;
  if (attributeOf(element, 'srcset') === srcSet && attributeOf(element, 'sizes') === sizes) return;
  if (!srcSet) removeSrcSet(element);
  // WebKit chooses after every single write. A `srcset` of one candidate leaves it no wrong choice, so that goes first.
  else if (parseSrcSet(srcSet).length === 1) setAttribute(element, 'srcset', srcSet);
  setAttribute(element, 'sizes', sizes);
  setAttribute(element, 'srcset', srcSet);
}

/** Writes in the order in which browsers choose, so that no later slot is requested on the way. */
export function applyMarkup(image: HTMLImageElement, markup: Markup): void {
  const elements = sourceElementsOf(image);
  markup.sources.forEach((sourceSet, index) => applySlot(elements[index], sourceSet));
  applySlot(image, markup);
  setAttribute(image, 'src', markup.src);
}

/** Whether someone has given the image another picture since we wrote this markup. */
function wasChangedSince(image: HTMLImageElement, { src, srcSet }: Markup): boolean {
  return attributeOf(image, 'src') !== src || attributeOf(image, 'srcset') !== srcSet;
}

function slotOf(element: Element): SourceSet {
  return { srcSet: attributeOf(element, 'srcset'), sizes: attributeOf(element, 'sizes') };
}

/** The sources that the element has now. */
export function markupOf(image: HTMLImageElement): Markup {
  return { ...slotOf(image), src: attributeOf(image, 'src'), sources: sourceElementsOf(image).map(slotOf) };
}

/** What a `<source>` says beside its candidates. */
export function conditionsOf(element: Element): SourceElementProps {
  const [media, width, height] = ['media', 'width', 'height'].map((name) => attributeOf(element, name));
  return { media, width, height };
}

/** Writes the source attributes of one image, and can tell when someone else has. */
export class SourceAttributes {
  readonly #image: HTMLImageElement;
  readonly #usersSources: SourceElementProps[];
  #written: Markup;

  /** `rendered` spares it reading what the element has. */
  constructor(image: HTMLImageElement, given: ImageSource, rendered?: Markup) {
    this.#image = image;
    const sources = sourceElementsOf(image).map((element) => ({ ...conditionsOf(element), ...slotOf(element) }));
    this.#usersSources = given.sources ? [] : sources;
    this.#written = rendered ?? markupOf(image);
  }

  withUsersSources<Options extends { source: ImageSource }>(options: Options): Options {
    const sources = this.#usersSources;
    return sources.length > 0 ? { ...options, source: { ...options.source, sources } } : options;
  }

  write(markup: Markup): void {
    if (markup === this.#written) return;
    this.#written = markup;
    applyMarkup(this.#image, markup);
    letGoOf(this.#image);
  }

  /** For markup that must load wherever the image is. A lazy image far from the screen would not even load its blank. */
  writeForNow(markup: Markup): void {
    this.write(markup);
    if (attributeOf(this.#image, 'loading') === 'lazy') setAttribute(this.#image, 'loading', 'eager');
  }

  /** `src` goes first, as WebKit would request it once the others are gone. */
  clear(): void {
    this.#image.removeAttribute('src');
    this.write({ sources: this.#written.sources.map(() => ({})) });
  }

  wereChanged(): boolean {
    return (
      wasChangedSince(this.#image, this.#written) || this.#unchangedSources().length < this.#written.sources.length
    );
  }

  /** Takes what we wrote out of the way of what someone else has written. */
  makeWay(source: ImageSource): void {
    const image = this.#image;
    const written = this.#written;
    if (!wasChangedSince(image, written)) {
      setAttribute(image, 'loading', 'lazy');
      this.restoreUsersSources();
      applySlot(image, source);
      return;
    }
    for (const [element] of this.#unchangedSources()) removeSrcSet(element);
    if (attributeOf(image, 'srcset') === written.srcSet) removeSrcSet(image);
    if (attributeOf(image, 'sizes') === written.sizes) image.removeAttribute('sizes');
  }

  /** The next loader reads them from the page. */
  restoreUsersSources(): void {
    for (const [element, index] of this.#unchangedSources()) {
      const sourceSet = this.#usersSources[index];
      if (sourceSet) applySlot(element, sourceSet);
    }
  }

  #unchangedSources(): [Element, number][] {
    return sourceElementsOf(this.#image)
      .map((element, index): [Element, number] => [element, index])
      .filter(([element, index]) => attributeOf(element, 'srcset') === this.#written.sources[index]?.srcSet);
  }
}
