// An item's custom fields are copied to its slide, for plugins and for the app's render functions.
import { isImageProp } from '../../layout/item';
import type { LazyImageProps } from '../../markup/image/image-props';
import { parseSafeUrl } from '../../markup/url';

/** The Captions plugin would print these over the photo. An item's `type` would be taken for the slide's. */
const TEXTS = ['title', 'description'];
const NOT_FOR_THE_LIBRARY = ['type', ...TEXTS];

function runsScript(name: string, value: unknown): boolean {
  if (name !== 'download' && name !== 'downloadUrl') return false;
  const url: unknown = (value as { url?: unknown } | undefined)?.url ?? value;
  return typeof url === 'string' && !parseSafeUrl(url);
}

/** Image props are left out, because some mean something else to the lightbox library, such as `thumbnail`. */
function isCustomField(field: [string, unknown]): boolean {
  const [name, value] = field;
  return name === 'id' || !(isImageProp(field) || NOT_FOR_THE_LIBRARY.includes(name) || runsScript(name, value));
}

export function pickCustomFields(item: LazyImageProps): Record<string, unknown> {
  return Object.fromEntries(Object.entries(item).filter(isCustomField));
}

/** The fields that only the app's render functions get. */
export function pickTextFields(item: object = {}): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(item).filter(([name, value]) => TEXTS.includes(name) && value !== undefined),
  );
}
