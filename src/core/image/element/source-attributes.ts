import type { ImageSource, Markup, SourceSet, SourceElementProps } from '../../../markup/image/source-sets';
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

/** Writes the source attributes of one image, and can tell when someone else has. */
export class SourceAttributes {
  readonly #image: HTMLImageElement;
  /** Those of the user's own `<picture>`, if the image is in one. */
  readonly #userSources?: SourceElementProps[];
  written: Markup;

  constructor(image: HTMLImageElement, given: ImageSource) {
    this.#image = image;
    this.written = readMarkup(image);
    if (!given.sources && this.written.sources.length > 0) this.#userSources = this.written.sources;
  }

  withUserSources<Options extends { source: ImageSource }>(options: Options): Options {
    return this.#userSources ? { ...options, source: { ...options.source, sources: this.#userSources } } : options;
  }

  write(markup: Markup): void {
    this.written = markup;
    applyMarkup(this.#image, markup);
  }

  wereChanged(): boolean {
    const { sources } = this.written;
    const hasOurSources = getSourceElements(this.#image).every((element, index) => hasSrcSet(element, sources[index]));
    return this.#hasNewSrc() || !hasSrcSet(this.#image, this.written) || !hasOurSources;
  }

  /** Takes what we wrote out of the way: all of it for a new `src`, and otherwise only our changes to `source`. */
  yieldToScript(source: ImageSource): void {
    const wanted = this.#hasNewSrc() ? {} : source;
    this.restoreSources(wanted.sources ?? []);
    if (hasSrcSet(this.#image, this.written)) applySourceSet(this.#image, wanted);
  }

  /** By default, it restores the user's own, which the next loader reads from the page. */
  restoreSources(sources: readonly SourceSet[] | undefined = this.#userSources): void {
    if (!sources) return;
    getSourceElements(this.#image).forEach((element, index) => {
      if (hasSrcSet(element, this.written.sources[index])) applySourceSet(element, sources[index] ?? {});
    });
  }

  #hasNewSrc(): boolean {
    return readAttribute(this.#image, 'src') !== this.written.src;
  }
}
