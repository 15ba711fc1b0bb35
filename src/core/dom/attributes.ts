/** Writes only what differs, since setting a source attribute to its own value makes the browser load again. */
export function setAttribute(element: Element, name: string, value: string | undefined): void {
  if (value === undefined) element.removeAttribute(name);
  else if (attributeOf(element, name) !== value) element.setAttribute(name, value);
}

/** What the element really has. Our images answer `getAttribute` with what the user gave them. */
export function attributeOf(element: Element, name: string): string | undefined {
  return element.getAttributeNS(null, name) ?? undefined;
}

/** A `width` or `height` as a number of pixels. A percentage gives nothing. */
export function pixelsOf(value: number | string | null | undefined): number | undefined {
  const pixels = typeof value === 'string' ? Number(value.replace(/px$/, '')) : value;
  return pixels && pixels > 0 && Number.isFinite(pixels) ? pixels : undefined;
}

/** The parsed URL, or nothing if it is malformed or would run script in the page. */
export function parseSafeUrl(text: string): URL | undefined {
  try {
    // The parser drops the tabs, line breaks and spaces that would hide a scheme from a pattern.
    const url = new URL(text, 'https://localhost');
    return url.protocol === 'javascript:' ? undefined : url;
  } catch {
    return undefined;
  }
}
