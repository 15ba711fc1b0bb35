/** What is known of a picture's size before it arrives. */
export interface Shape {
  width?: number;
  /** Width ÷ height. */
  ratio?: number;
}

export interface Dimensions {
  width?: number | string | null;
  height?: number | string | null;
}

/** A `width` or `height` as a number of pixels. A percentage gives nothing. */
export function pixelsOf(value: number | string | null | undefined): number | undefined {
  const pixels = typeof value === 'string' ? Number(value.replace(/px$/, '')) : value;
  return pixels && pixels > 0 && Number.isFinite(pixels) ? pixels : undefined;
}

/** `assumedRatio` counts only where a side is missing. */
export function shapeOf(dimensions: Dimensions, assumedRatio?: number): Shape {
  const width = pixelsOf(dimensions.width);
  const height = pixelsOf(dimensions.height);
  if (width && height) return { width, ratio: width / height };
  if (height && assumedRatio) return { width: height * assumedRatio, ratio: assumedRatio };
  return { width, ratio: assumedRatio };
}
