/** One file of a `srcset` with width descriptors. */
export interface Candidate {
  url: string;
  width: number;
}

/** As in HTML, a URL runs to the next space and may contain commas. Only a trailing comma separates candidates. */
const CANDIDATE = /([^\s,]\S*?)(?:,+(?=\s|$)|\s+([^,]*)|$)/g;

/** Narrowest first. Empty for a `srcset` of densities. */
export function parseSrcSet(srcSet: string | undefined): Candidate[] {
  const candidates: Candidate[] = [];
  for (const [, url, descriptors = ''] of srcSet?.matchAll(CANDIDATE) ?? []) {
    const width = /(\d+)w/.exec(descriptors)?.[1];
    if (url && width) candidates.push({ url, width: Number(width) });
  }
  return candidates.sort((a, b) => a.width - b.width);
}

/** A space would end the URL inside a `srcset`. */
export function escapeForSrcSet(url: string): string {
  return url.replace(/\s/g, encodeURIComponent);
}

export function hasWidthDescriptors(srcSet: string | undefined): boolean {
  return /\s\d+w\s*(,|$)/.test(srcSet ?? '');
}

/** The narrowest that is at least `pixels` wide, or else the widest. */
export function findCandidate(srcSet: string | undefined, pixels: number): Candidate | undefined {
  const candidates = parseSrcSet(srcSet);
  return candidates.find(({ width }) => width >= pixels) ?? candidates.at(-1);
}
