// An item's own fields, which its slide has too, for the library's plugins and the app's render functions.
import { isImageProp } from '../../layout/item';
import type { AcceptedImageProps } from '../../markup/image/image-props';
import { parseSafeUrl } from '../../markup/url';

/** The library would take a row's `type` for the slide's, and print these two over the photo. */
const TEXTS = ['title', 'description'];
const NOT_FOR_THE_LIBRARY = ['type', ...TEXTS];

function runsScript(name: string, value: unknown): boolean {
  if (name !== 'download' && name !== 'downloadUrl') return false;
  const url: unknown = (value as { url?: unknown } | undefined)?.url ?? value;
  return typeof url === 'string' && !parseSafeUrl(url);
}

/** The picture's own props are left out, as the library has other meanings for some, such as `thumbnail`. */
function isCustomField(field: [string, unknown]): boolean {
  const [name, value] = field;
  return name === 'id' || !(isImageProp(field) || NOT_FOR_THE_LIBRARY.includes(name) || runsScript(name, value));
}

export function pickCustomFields(item: AcceptedImageProps): Record<string, unknown> {
  return Object.fromEntries(Object.entries(item).filter(isCustomField));
}

/** Those that only the app's render functions get. */
export function pickTextFields(item: object = {}): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(item).filter(([name, value]) => TEXTS.includes(name) && value !== undefined),
  );
}
