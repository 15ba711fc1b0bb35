// A blank is an image that has loaded, and the browser would say so. Scripts must hear of the user's image instead.
import type { SourceSet } from '../../../markup/image/source-sets';
import { listenTo } from '../../dom/events';

export const NOT_LOADED = { complete: false, currentSrc: '', naturalWidth: 0, naturalHeight: 0 };

/** What the browser says, blank or not. */
export function readNativeProperty<Name extends keyof HTMLImageElement>(
  image: HTMLImageElement,
  name: Name,
): HTMLImageElement[Name] {
  return Reflect.get(Object.getPrototypeOf(image) as HTMLImageElement, name, image);
}

function decode(this: HTMLImageElement): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new DOMException('The source image cannot be decoded.', 'EncodingError'));
    if (this.complete) return fail();
    const settle = ({ type }: Event): void => {
      unlisten();
      if (type === 'load') resolve(this.decode());
      else fail();
    };
    const unlisten = listenTo(this, { load: settle, error: settle });
  });
}

/** Gives the element its own answers back. */
export function restoreProperties(image: HTMLImageElement): void {
  for (const name in { ...NOT_LOADED, decode, getAttribute: 0 }) Reflect.deleteProperty(image, name);
}

/** `getAttribute` then returns the user's `srcset` and `sizes`, which viewers copy to an image of their own. */
export function overrideProperties(
  image: HTMLImageElement,
  source: SourceSet,
  answers?: Partial<typeof NOT_LOADED>,
): void {
  function getAttribute(name: string): string | null {
    if (!/^(srcset|sizes)$/i.test(name)) return readNativeProperty(image, 'getAttribute').call(image, name);
    // Tools such as axe list the attributes, and count on a text for each.
    return (name === 'sizes' ? source.sizes : source.srcSet) ?? (image.hasAttribute(name) ? '' : null);
  }
  restoreProperties(image);
  for (const [name, value] of Object.entries({ getAttribute, ...(answers && { ...answers, decode }) })) {
    Object.defineProperty(image, name, { value, configurable: true, writable: true });
  }
}
