/** Writes only what differs, since setting a source attribute to its own value makes the browser load again. */
export function setAttribute(element: Element, name: string, value: string | undefined): void {
  if (value === undefined) element.removeAttribute(name);
  else if (readAttribute(element, name) !== value) element.setAttribute(name, value);
}

/** What the element really has. Our images answer `getAttribute` with what the user gave them. */
export function readAttribute(element: Element, name: string): string | undefined {
  return element.getAttributeNS(null, name) ?? undefined;
}
