import sharp from 'sharp';

export const QUADRANTS = [
  [200, 60, 50],
  [60, 160, 80],
  [50, 80, 180],
  [220, 200, 90],
];

/** Four colours, so that any turn, flip or change of colour shows. */
export function quadrants(width = 240, height = 160, colors = QUADRANTS) {
  const pixels = Buffer.alloc(width * height * colors[0].length);
  for (let at = 0; at < width * height; at++) {
    pixels.set(colors[(at % width >= width / 2) + 2 * (at / width >= height / 2)], at * colors[0].length);
  }
  return sharp(pixels, { raw: { width, height, channels: colors[0].length } });
}

/** The sRGB colour in the middle of each quarter of a picture. */
export async function quadrantsOf(input, options) {
  const { data, info } = await sharp(input, options).toColourspace('srgb').raw().toBuffer({ resolveWithObject: true });
  return [0, 1, 2, 3].map((index) => {
    const [x, y] = [index % 2, index >> 1].map((half, axis) =>
      Math.floor((axis ? info.height : info.width) * (0.2 + 0.6 * half)),
    );
    const at = (y * info.width + x) * info.channels;
    return [...data.subarray(at, at + info.channels)];
  });
}

export const distance = (a, b) => Math.max(...a.flat().map((value, index) => Math.abs(value - b.flat()[index])));
export const bytesOfDataUrl = (url) => Buffer.from(url.split(',')[1], 'base64');

/** An Adobe RGB (1998) profile, from its published primaries and gamma. */
export function adobeRgbProfile() {
  const fixed = (...values) =>
    Buffer.from(new Int32Array(values.map((value) => Math.round(value * 65536))).buffer).swap32();
  const tag = (type, body) => Buffer.concat([Buffer.from(`${type}\0\0\0\0`), body]);
  const curve = tag('curv', Buffer.from([0, 0, 0, 1, 2, 51, 0, 0]));
  const white = fixed(0.9642, 1, 0.8249);
  const tags = Object.entries({
    wtpt: tag('XYZ ', white),
    rXYZ: tag('XYZ ', fixed(0.60974, 0.31111, 0.01947)),
    gXYZ: tag('XYZ ', fixed(0.20528, 0.62567, 0.06087)),
    bXYZ: tag('XYZ ', fixed(0.14919, 0.06322, 0.74457)),
    ...{ rTRC: curve, gTRC: curve, bTRC: curve },
  });
  const head = Buffer.alloc(132 + 12 * tags.length);
  let size = head.length;
  tags.forEach(([name, body], index) => {
    head.write(name, 132 + 12 * index);
    head.writeUInt32BE(size, 136 + 12 * index);
    head.writeUInt32BE(body.length, 140 + 12 * index);
    size += body.length;
  });
  head.writeUInt32BE(size, 0);
  head.writeUInt32BE(0x02100000, 8);
  head.write('mntrRGB XYZ ', 12);
  head.write('acsp', 36);
  white.copy(head, 68);
  head.writeUInt32BE(tags.length, 128);
  return Buffer.concat([head, ...tags.map(([, body]) => body)]);
}

const layers = Array.from({ length: 200 }, (_, index) => `<feFlood result="r${index}"/>`).join('');

/** Five kilobytes that take two gigabytes to draw 1,920 pixels wide. */
export const GREEDY_SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"><filter id="f">${layers}</filter><rect width="30" height="20" filter="url(#f)"/></svg>`;
