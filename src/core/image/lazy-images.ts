import { getNaturalSize } from '../../markup/natural-size';
import { readAttribute, setAttribute } from '../dom/attributes';
import type { Cleanup } from '../dom/cleanup';
import { checkMaxDensity } from './candidates/choice';
import { ImageLoader } from './image-loader';
import { restoreProperties } from './element/property-overrides';
import { applyMarkup, readMarkup, readSourceSet, getSourceElements } from './element/source-attributes';

export interface LazyImagesOptions {
  /** The highest pixel density to fetch for, where there is no `data-sizes`. The default is 2. */
  maxDensity?: number;
}

/** Images that some call of `lazyImages` looks after, so that calls with nested roots do not fight over them. */
const claimed = new WeakSet<Node>();

function loaderFor(image: HTMLImageElement, maxDensity?: number): ImageLoader {
  const { src, srcset, preview, thumbnail, blurhash, color } = image.dataset;
  // Once we have had the image, its `sizes` attribute is ours. The user's is kept for the next source.
  if (!image.dataset.status && image.sizes) image.dataset.sizes ??= image.sizes;
  const sources = getSourceElements(image).map((source) => ({
    ...readSourceSet(source),
    srcSet: source.dataset.srcset,
    sizes: source.dataset.sizes,
    preview: source.dataset.preview,
  }));
  const request = {
    crossOrigin: readAttribute(image, 'crossorigin'),
    referrerPolicy: readAttribute(image, 'referrerpolicy'),
  };
  return new ImageLoader(image, {
    source: { ...request, src, srcSet: srcset, sizes: image.dataset.sizes, sources, preview, maxDensity },
    naturalSize: getNaturalSize(readSourceSet(image)),
    placeholder: { thumbnail, blurhash, color },
    fetchPriority: readAttribute(image, 'fetchpriority'),
  });
}

/** The undo leaves a loaded image where it is, and any other image as it was written. */
function load(image: HTMLImageElement, maxDensity?: number): Cleanup {
  const markup = readMarkup(image);
  const loading = readAttribute(image, 'loading');
  const status = readAttribute(image, 'data-status');
  const loader = loaderFor(image, maxDensity);
  loader.start();
  return () => {
    loader.stop();
    loader.dispose();
    restoreProperties(image);
    if (image.dataset.status === 'loaded') return;
    setAttribute(image, 'data-status', status);
    setAttribute(image, 'loading', loading);
    // An image that a script has put there is not ours to take away.
    if (!loader.isReplaced()) applyMarkup(image, markup);
  };
}

/** Loads every `<img data-src>` under `root` as it comes near the viewport, also those added later. Returns a function that stops it. */
export function lazyImages(root: ParentNode & Node = document, { maxDensity }: LazyImagesOptions = {}): Cleanup {
  checkMaxDensity('lazyImages', maxDensity);
  const loaders = new Map<Node, Cleanup>();

  function release(image: Node): void {
    loaders.get(image)?.();
    if (loaders.delete(image)) claimed.delete(image);
  }

  function scan(): void {
    for (const image of loaders.keys()) {
      if (!root.contains(image)) release(image);
    }
    for (const image of root.querySelectorAll<HTMLImageElement>('img[data-src],img[data-srcset]')) {
      if (claimed.has(image)) continue;
      claimed.add(image);
      loaders.set(image, load(image, maxDensity));
    }
  }

  const mutations = new MutationObserver((records) => {
    for (const { type, target } of records) {
      if (type !== 'attributes') continue;
      // A <source> belongs to the image of its <picture>.
      release(target.nodeName === 'SOURCE' ? (target.parentElement?.querySelector('img') ?? target) : target);
    }
    scan();
  });
  mutations.observe(root, { subtree: true, childList: true, attributeFilter: ['data-src', 'data-srcset'] });
  scan();
  return () => {
    mutations.disconnect();
    for (const image of loaders.keys()) release(image);
  };
}
