export function toUrl(base: string, relativePath: string): string {
  return base + encodeURI(relativePath).replace(/[#?]/g, encodeURIComponent);
}

/** A URL for a message: its origin and path. The rest may hold a signature or a password. It need not be valid. */
export function formatUrl(url: string | URL): string {
  return String(url)
    .replace(/[?#][^]*/, '')
    .replace(/\/\/[^/]*@/, '//');
}
