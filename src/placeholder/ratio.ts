import { blurhashToDataURL } from './blurhash';

export interface RatioPlaceholderOptions {
  /** Any CSS colour. The default is a light grey. */
  color?: string;
  /** Drawn over the colour. */
  blurhash?: string;
  /** Text in the middle. */
  label?: string;
}

const RATIO_LONG_SIDE = 1600;

/** `1600x900` is a size in pixels; `16:9`, `16 / 9` and a number are ratios, drawn 1600 pixels on the long side. */
export function parseSize(size: string | number): { width: number; height: number } {
  const [, first, separator, second = '1'] = /^\s*([\d.]+)\s*(?:([x×:/])\s*([\d.]+)\s*)?$/i.exec(String(size)) ?? [];
  const sides = [Number(first), Number(second)];
  if (!sides.every((side) => side > 0 && side < Infinity)) {
    throw new RangeError(`"${size}" is not a size. Write a ratio such as 16:9, or pixels such as 1600x900.`);
  }
  const scale = /[x×]/i.test(separator ?? '') ? 1 : RATIO_LONG_SIDE / Math.max(...sides);
  const [width, height] = sides.map((side) => Math.max(1, Math.round(side * scale))) as [number, number];
  return { width, height };
}

/** Makes text safe in XML and HTML, as content or as a quoted attribute. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function ratioSvg(
  size: string | number,
  { color = '#d4d4d8', blurhash, label }: RatioPlaceholderOptions,
): string {
  const { width, height } = parseSize(size);
  if (
    !/^(#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z]+|(rgb|hsl|hwb|lab|lch|oklab|oklch|color)a?\([\w\s.,%/+-]+\))$/i.test(
      color,
    )
  ) {
    throw new RangeError(`color "${color}" is not a CSS colour, such as #6b7f94 or slategray.`);
  }
  const box = `width="${width}" height="${height}"`;
  const layers = [`<rect ${box} fill="${color}"/>`];
  if (blurhash !== undefined) {
    const blurUrl = blurhashToDataURL(blurhash, width / height);
    if (!blurUrl) throw new RangeError(`blurhash "${blurhash}" is malformed. Check that it is whole and quoted.`);
    layers.push(`<image ${box} preserveAspectRatio="none" href="${blurUrl}"/>`);
  }
  if (label) layers.push(labelSvg(label, width, height));
  return svgDocument(width, height, layers.join(''));
}

export const svgDocument = (width: number, height: number, content: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${content}</svg>`;

/** White with a dark outline, which reads on any colour. */
export function labelSvg(label: string, width: number, height: number): string {
  const fontSize = Math.ceil(Math.min(height / 6, (1.3 * width) / [...label].length));
  return (
    `<text x="50%" y="50%" dy=".35em" text-anchor="middle" font-family="sans-serif" font-size="${fontSize}" ` +
    `fill="#fff" stroke="#3f3f46" stroke-width="${fontSize / 10}" stroke-linejoin="round" paint-order="stroke">` +
    `${escapeMarkup(label)}</text>`
  );
}

/** An SVG data URL of the given ratio (`16:9`, `16 / 9`, `1.5`) or size (`1600x900`). */
export function ratioPlaceholder(size: string | number, options: RatioPlaceholderOptions = {}): string {
  // Parentheses and apostrophes are encoded too, so that the URL is safe in an unquoted CSS url().
  const encoded = encodeURIComponent(ratioSvg(size, options));
  return 'data:image/svg+xml,' + encoded.replace(/[()']/g, (character) => '%' + character.charCodeAt(0).toString(16));
}
