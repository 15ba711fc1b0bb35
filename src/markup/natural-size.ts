/** What is known of an image's size before it arrives. */
export interface NaturalSize {
  width?: number;
  /** Width ÷ height. */
  ratio?: number;
}

export interface Dimensions {
  width?: number | string | null;
  height?: number | string | null;
}

/** A `width` or `height` as a number of pixels. Undefined for a percentage. */
export function parsePixels(value: number | string | null | undefined): number | undefined {
  const pixels = typeof value === 'string' ? Number(value.replace(/px$/, '')) : value;
  return pixels && pixels > 0 && Number.isFinite(pixels) ? pixels : undefined;
}

/** `assumedRatio` is used only if the width or the height is missing. */
export function getNaturalSize(dimensions: Dimensions, assumedRatio?: number): NaturalSize {
  const width = parsePixels(dimensions.width);
  const height = parsePixels(dimensions.height);
  if (width && height) return { width, ratio: width / height };
  if (height && assumedRatio) return { width: height * assumedRatio, ratio: assumedRatio };
  return { width, ratio: assumedRatio };
}

export function parseRatio(value: number | string | undefined): { ratio: number; css: string } | undefined {
  if (!value) return undefined;
  const [numerator, denominator = '1'] = String(value).split(/[/:]/);
  const ratio = Number(numerator) / Number(denominator);
  return ratio > 0 && Number.isFinite(ratio) ? { ratio, css: `${numerator}/${denominator}` } : undefined;
}
