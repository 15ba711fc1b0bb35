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
