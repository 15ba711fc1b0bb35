/** Skips a write that changes nothing, because setting `src` or `srcset` to its own value reloads the image. */
export function setAttribute(element: Element, name: string, value: string | undefined): void {
  if (value === undefined) element.removeAttribute(name);
  else if (readAttribute(element, name) !== value) element.setAttribute(name, value);
}

/** The element's real attribute. Our images override `getAttribute` to return the user's values. */
export function readAttribute(element: Element, name: string): string | undefined {
  return element.getAttributeNS(null, name) ?? undefined;
}
