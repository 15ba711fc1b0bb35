const HEADER_BYTES = 12;
const IMAGE_CHUNKS = ['VP8 ', 'VP8L', 'VP8X', 'ALPH', 'ANIM', 'ANMF', 'ICCP'];
const FLAGS_AT = 20;
const EXIF_AND_XMP_FLAGS = 0b1100;

export function withoutWebpMetadata(webp: Buffer): Buffer {
  const kept = [webp.subarray(0, HEADER_BYTES)];
  for (let at = HEADER_BYTES; at + 8 <= webp.length;) {
    const length = webp.readUInt32LE(at + 4);
    const end = at + 8 + length + (length % 2);
    if (IMAGE_CHUNKS.includes(webp.toString('latin1', at, at + 4))) kept.push(webp.subarray(at, end));
    at = end;
  }
  const bare = Buffer.concat(kept);
  bare.writeUInt32LE(bare.length - 8, 4);
  if (bare.toString('latin1', HEADER_BYTES, HEADER_BYTES + 4) === 'VP8X') bare[FLAGS_AT]! &= ~EXIF_AND_XMP_FLAGS;
  return bare;
}
