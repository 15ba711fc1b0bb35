export function toUrl(base: string, relativePath: string): string {
  return base + encodeURI(relativePath).replace(/[#?]/g, encodeURIComponent);
}
