// Reads and writes the URL fragment that names a photo.
const PREFIX = '#photo=';

export function withoutHash(url: string): string {
  return url.split('#')[0]!;
}

export function isSamePage(a: string, b: string): boolean {
  return withoutHash(a) === withoutHash(b);
}

export function isSamePath(a: string, b: string): boolean {
  return a.split(/[?#]/)[0] === b.split(/[?#]/)[0];
}

export function linkTo(name: string): string {
  // Half of a surrogate pair cannot be encoded.
  return PREFIX + encodeURIComponent(name.replace(/\p{Cs}/gu, '\uFFFD')).replaceAll('%2F', '/');
}

export function getHash(url: string): string {
  return url.slice(withoutHash(url).length);
}

export function parsePhotoName(url: string): string | undefined {
  const hash = getHash(url);
  if (!hash.startsWith(PREFIX)) return undefined;
  const name = hash.slice(PREFIX.length);
  try {
    return decodeURIComponent(name);
  } catch {
    // A URL typed by hand may contain a bare percent sign.
    return name;
  }
}
