// A camera that shoots in Adobe RGB says so in EXIF, and embeds no profile.

/** From the specification of Adobe RGB (1998): the primaries and the white, as XYZ under D50. */
const COLORS = {
  rXYZ: [0.60974, 0.31111, 0.01947],
  gXYZ: [0.20528, 0.62567, 0.06087],
  bXYZ: [0.14919, 0.06322, 0.74457],
  wtpt: [0.9642, 1, 0.82491],
};
/** In 256ths. */
const GAMMA = 563;
const NAME = 'Compatible with Adobe RGB (1998)\0';
const HEADER_BYTES = 128;
const ROW_BYTES = 12;
/** The EXIF interoperability index of a file in Adobe RGB. */
const OPTION_FILE = 'R03';
const UNCALIBRATED = 0xffff;

function numbers(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeUInt32BE(value, 4 * index));
  return bytes;
}

function fixedPoint(values: number[]): Buffer {
  return numbers(...values.map((value) => Math.round(value * 0x10000)));
}

function createTag(type: string, ...parts: Buffer[]): Buffer {
  const tag = Buffer.concat([Buffer.from(type), numbers(0), ...parts]);
  return Buffer.concat([tag], 4 * Math.ceil(tag.length / 4));
}

/** An ICC profile of version 2: a header, a table of tags, and the tags. */
function createProfile(): Buffer {
  const curve = createTag('curv', numbers(1, GAMMA * 0x10000));
  const tags: [string, Buffer][] = [
    // The zeros are the name in two more encodings, both empty.
    ['desc', createTag('desc', numbers(NAME.length), Buffer.from(NAME), Buffer.alloc(78))],
    ...Object.entries(COLORS).map(([name, color]): [string, Buffer] => [name, createTag('XYZ ', fixedPoint(color))]),
    ...['rTRC', 'gTRC', 'bTRC'].map((name): [string, Buffer] => [name, curve]),
  ];
  let size = HEADER_BYTES + 4 + ROW_BYTES * tags.length;
  const rows = tags.map(([name, { length }]) => {
    size += length;
    return Buffer.concat([Buffer.from(name), numbers(size - length, length)]);
  });
  const header = Buffer.alloc(HEADER_BYTES);
  numbers(size, 0, 0x02100000).copy(header);
  header.write('mntrRGB XYZ ', 12);
  header.write('acsp', 36);
  fixedPoint(COLORS.wtpt).copy(header, 68);
  return Buffer.concat([header, numbers(tags.length), ...rows, ...tags.map(([, tag]) => tag)]);
}

/** A quick check that can give false positives but no false negatives. EXIF is at the start of a JPEG. */
export function mayDeclareAdobeRgb(jpeg: Buffer): boolean {
  return jpeg.subarray(0, 2 ** 17).includes(`${OPTION_FILE}\0`);
}

export async function declaresAdobeRgb(jpeg: Buffer): Promise<boolean> {
  if (!mayDeclareAdobeRgb(jpeg)) return false;
  const { default: reader } = await import('exifreader');
  const { exif } = await reader.load(jpeg, { expanded: true, async: true }).catch(() => ({ exif: undefined }));
  return exif?.ColorSpace?.value === UNCALIBRATED && exif.InteroperabilityIndex?.description === OPTION_FILE;
}

export function withAdobeRgbProfile(jpeg: Buffer): Buffer {
  // The two 1 bytes mean chunk 1 of 1.
  const body = Buffer.concat([Buffer.from('ICC_PROFILE\0\x01\x01'), createProfile()]);
  const marker = numbers(0xffe20000 + body.length + 2);
  return Buffer.concat([jpeg.subarray(0, 2), marker, body, jpeg.subarray(2)]);
}
