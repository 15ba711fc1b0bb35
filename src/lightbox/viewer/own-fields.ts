// An item's own fields, which its slide has too, for the library's plugins and the app's render functions.
import { imagePropsOf } from '../../layout/item';
import type { AcceptedImageProps } from '../../markup/image/image-props';
import { parseSafeUrl } from '../../markup/url';

/** The library would take a row's `type` for the slide's, and print these two over the photo. */
const TEXTS = ['title', 'description'];
const NOT_FOR_THE_LIBRARY = ['type', ...TEXTS];

function runsScript([name, value]: [string, unknown]): boolean {
  const url: unknown = (value as { url?: unknown } | undefined)?.url ?? value;
  return /^download(Url)?$/.test(name) && typeof url === 'string' && !parseSafeUrl(url);
}

/** The picture's own props are left out, as the library has other meanings for some, such as `thumbnail`. */
export function ownFieldsOf(item: AcceptedImageProps): Record<string, unknown> {
  const ofPicture = imagePropsOf(item);
  const isOwn = (name: string): boolean => name === 'id' || !(name in ofPicture || NOT_FOR_THE_LIBRARY.includes(name));
  return Object.fromEntries(Object.entries(item).filter((field) => isOwn(field[0]) && !runsScript(field)));
}

/** Those that only the app's render functions get. */
export function ownTextsOf(item: object = {}): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(item).filter(([name, value]) => TEXTS.includes(name) && value !== undefined),
  );
}
