/** The parsed URL. Undefined if it is malformed or a `javascript:` URL. */
export function parseSafeUrl(text: string): URL | undefined {
  try {
    // Parsed, because a pattern would miss a scheme that has tabs, line breaks or spaces in it.
    const url = new URL(text, 'https://localhost');
    return url.protocol === 'javascript:' ? undefined : url;
  } catch {
    return undefined;
  }
}
