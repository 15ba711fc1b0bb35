import { loadImage } from './load-image';
import type { Undo } from './observer-pool';

const claimed = new WeakSet<Element>();

function loadMarkup(image: HTMLImageElement): Undo {
  const { src, srcset, sizes = image.sizes || undefined, thumbnail, blurhash, color } = image.dataset;
  const fetchPriority = image.getAttribute('fetchpriority') ?? undefined;
  const picture = image.parentElement?.matches('picture') ? image.parentElement : undefined;
  const sources = [...(picture?.querySelectorAll('source') ?? [])].map((source) => ({
    srcSet: source.dataset.srcset,
    sizes: source.dataset.sizes,
  }));
  const ratio = Number(image.getAttribute('width')) / Number(image.getAttribute('height')) || undefined;
  // Without this the blank pixel would make a box with `height: auto` square.
  if (ratio && ratio < Infinity && !sources.length) image.style.aspectRatio ||= String(ratio);
  return loadImage(image, { src, srcSet: srcset, sizes, sources, thumbnail, blurhash, color, ratio, fetchPriority });
}

/** Loads every `<img data-src>` under `root` through the queue, also those added later. Returns its undo. */
export function lazyImages(root: ParentNode & Node = document): Undo {
  const stops = new Map<Element, Undo>();
  const release = (image: Element): void => {
    stops.get(image)?.();
    stops.delete(image);
    claimed.delete(image);
  };
  const scan = (): void => {
    for (const image of stops.keys()) if (!root.contains(image)) release(image);
    for (const image of root.querySelectorAll<HTMLImageElement>('img[data-src],img[data-srcset]')) {
      if (claimed.has(image)) continue;
      claimed.add(image);
      stops.set(image, loadMarkup(image));
    }
  };
  const mutations = new MutationObserver((records) => {
    for (const { type, target } of records)
      if (type == 'attributes' && stops.has(target as Element)) release(target as Element);
    scan();
  });
  mutations.observe(root, { subtree: true, childList: true, attributeFilter: ['data-src', 'data-srcset'] });
  scan();
  return () => {
    mutations.disconnect();
    for (const image of stops.keys()) release(image);
  };
}
