import { decode } from 'blurhash';

const LONG_SIDE = 16;

/**
 * Turns a blurhash into a small BMP data URL, with no canvas. `ratio` is width ÷ height.
 * Returns `undefined` for a malformed hash.
 */
export function blurhashToDataURL(hash: string, ratio = 1): string | undefined {
  const side = (fraction: number): number => Math.ceil(LONG_SIDE * Math.min(1, fraction > 0 ? fraction : 1));
  const width = side(ratio);
  const height = side(1 / ratio);
  let pixels: Uint8ClampedArray;
  try {
    // The decoder checks only the length, and would draw invalid characters as noise.
    if (/[^\w#$%*+,\-.:;=?@[\]^{|}~]/.test(hash)) return;
    pixels = decode(hash, width, height);
  } catch {
    return;
  }
  const bytes: number[] = [];
  // BMP rows run bottom to top, in blue-green-red order, padded to four bytes.
  for (let row = height; row--;) {
    for (let at = row * width * 4; at < (row + 1) * width * 4; at += 4) {
      bytes.push(pixels[at + 2]!, pixels[at + 1]!, pixels[at]!);
    }
    while (bytes.length % 4) bytes.push(0);
  }
  // File size, reserved, pixel offset, header size, width, height, one plane of 24 bits, six unused fields.
  const header = new Uint32Array(13);
  header.set([54 + bytes.length, 0, 54, 40, width, height, 0x180001]);
  return 'data:image/bmp;base64,' + btoa('BM' + String.fromCharCode(...new Uint8Array(header.buffer), ...bytes));
}
