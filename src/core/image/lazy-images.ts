import { shapeOf } from '../../markup/shape';
import { attributeOf } from '../dom/attributes';
import type { Undo } from '../dom/undo';
import { checkMaxDensity } from './candidates/choice';
import { ImageLoader } from './image-loader';
import { conditionsOf, sourceElementsOf } from './element/source-attributes';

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
  const sources = sourceElementsOf(image).map((source) => ({
    ...conditionsOf(source),
    srcSet: source.dataset.srcset,
    sizes: source.dataset.sizes,
    preview: source.dataset.preview,
  }));
  return new ImageLoader(image, {
    source: { src, srcSet: srcset, sizes: image.dataset.sizes, sources, preview, maxDensity },
    shape: shapeOf(conditionsOf(image)),
    placeholder: { thumbnail, blurhash, color },
    timing: 'queued',
    fetchPriority: attributeOf(image, 'fetchpriority'),
  });
}

/** Loads every `<img data-src>` under `root` as it comes near the viewport, also those added later. Returns a function that stops it. */
export function lazyImages(root: ParentNode & Node = document, { maxDensity }: LazyImagesOptions = {}): Undo {
  checkMaxDensity('lazyImages', maxDensity);
  const loaders = new Map<Node, ImageLoader>();

  function release(image: Node): void {
    const loader = loaders.get(image);
    if (!loader) return;
    loader.stop();
    loader.dispose();
    loaders.delete(image);
    claimed.delete(image);
  }

  function scan(): void {
    for (const image of loaders.keys()) {
      if (!root.contains(image)) release(image);
    }
    for (const image of root.querySelectorAll<HTMLImageElement>('img[data-src],img[data-srcset]')) {
      if (claimed.has(image)) continue;
      const loader = loaderFor(image, maxDensity);
      claimed.add(image);
      loaders.set(image, loader);
      loader.start();
    }
  }

  const mutations = new MutationObserver((records) => {
    for (const { type, target } of records) {
      if (type === 'attributes') release(target);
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
