/** The browser decodes it at full size, as it does any image. */
export const MAX_GIF_PIXELS = 1e6;
export const MAX_GIF_SIDE = 65535;

/** What follows the size in a GIF: no palette, one clear pixel, the end. */
const BODY = '\0\0\0\x21\xf9\x04\x01\x0a\0\x01\0\x2c\0\0\0\0\x01\0\x01\0\0\x02\x02\x4c\x01\0\x3b';
/** The same bytes, as they end each URL. */
const ENCODED_END = '5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';

/** A transparent GIF, as a data URL. */
export function createClearGif(width: number, height: number): string {
  const size = String.fromCharCode(width % 256, width >> 8, height % 256, height >> 8);
  return `data:image/gif;base64,${btoa(`GIF89a${size}${BODY}`)}`;
}

export function isClearGif(url: string): boolean {
  return url.endsWith(ENCODED_END);
}
