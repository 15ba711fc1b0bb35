// A blank is an image that has loaded, and the browser would say so. Scripts must hear of the user's image instead.
import type { SourceSet } from '../../../markup/image/source-sets';
import { isClearGif } from '../../dom/clear-gif';
import { listenTo } from '../../dom/events';

const OVERRIDDEN = ['complete', 'currentSrc', 'naturalWidth', 'naturalHeight'] as const;

/** What an image says while its image is not in it. The browser answers the rest. */
export type PropertyOverrides = Partial<Pick<HTMLImageElement, (typeof OVERRIDDEN)[number]>>;

export const NOT_LOADED: PropertyOverrides = { complete: false, currentSrc: '', naturalWidth: 0, naturalHeight: 0 };

export interface ImageState {
  /** Nothing where the browser's own answers are right. */
  overrides(): PropertyOverrides | undefined;
  /** The user's `srcset` and `sizes`, while the element has ours. */
  userSourceSet(): SourceSet | undefined;
}

const statesByImage = new WeakMap<HTMLImageElement, ImageState>();

/** What the browser says, blank or not. */
export function readNativeProperty<Name extends keyof HTMLImageElement>(
  image: HTMLImageElement,
  name: Name,
): HTMLImageElement[Name] {
  return Reflect.get(Object.getPrototypeOf(image) as HTMLImageElement, name, image);
}

export function hasFinished(image: HTMLImageElement): boolean {
  return readNativeProperty(image, 'complete');
}

/** Browsers keep the old image until the new one is there. */
export function holdsBlank(image: HTMLImageElement): boolean {
  return isClearGif(readNativeProperty(image, 'currentSrc'));
}

/**
 * Tells a broken image from an SVG that has no natural width either. Chromium rejects `decode()` only after the next
 * paint, when the page has already shifted.
 */
export function canDraw(image: HTMLImageElement): boolean {
  try {
    document.createElement('canvas').getContext('2d')?.drawImage(image, 0, 0);
    return true;
  } catch {
    return false;
  }
}

function decode(this: HTMLImageElement): Promise<void> {
  const overrides = statesByImage.get(this)?.overrides();
  if (!overrides) return readNativeProperty(this, 'decode').call(this);
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new DOMException('The source image cannot be decoded.', 'EncodingError'));
    if (overrides.complete) return fail();
    const settle = ({ type }: Event): void => {
      unlisten();
      if (type === 'load') resolve(this.decode());
      else fail();
    };
    const unlisten = listenTo(this, { load: settle, error: settle });
  });
}

/** Viewers copy these two to an image of their own, which must not get the blank. */
function getAttribute(this: HTMLImageElement, name: string): string | null {
  const sourceSet = /^(srcset|sizes)$/i.test(name) && statesByImage.get(this)?.userSourceSet();
  if (!sourceSet) return readNativeProperty(this, 'getAttribute').call(this, name);
  // Tools such as axe list the attributes, and count on a text for each.
  return (name === 'sizes' ? sourceSet.sizes : sourceSet.srcSet) ?? (this.hasAttribute(name) ? '' : null);
}

function accessorFor(name: (typeof OVERRIDDEN)[number]): PropertyDescriptor {
  return {
    configurable: true,
    get(this: HTMLImageElement): unknown {
      return statesByImage.get(this)?.overrides()?.[name] ?? readNativeProperty(this, name);
    },
  };
}

let accessors: PropertyDescriptorMap | undefined;

export function overrideProperties(image: HTMLImageElement, state: ImageState): void {
  accessors ??= {
    ...Object.fromEntries(OVERRIDDEN.map((name) => [name, accessorFor(name)])),
    getAttribute: { configurable: true, writable: true, value: getAttribute },
    ...('decode' in image && { decode: { configurable: true, writable: true, value: decode } }),
  };
  if (!statesByImage.has(image)) Object.defineProperties(image, accessors);
  statesByImage.set(image, state);
}

export function restoreProperties(image: HTMLImageElement): void {
  statesByImage.delete(image);
  for (const name in accessors) Reflect.deleteProperty(image, name);
}
