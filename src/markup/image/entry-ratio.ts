// `width` and `height` may have been overridden. An entry's thumbnail still tells the image's ratio, within about 2%.
import { parseSrcSet } from '../candidates';
import { getServerFit, type StyleProps } from '../fit';
import { getNaturalSize, parsePixels, type Dimensions } from '../natural-size';

interface Entry extends Dimensions {
  thumbnail?: string;
  srcSet?: string;
}

type Size = [width: number, height: number];

const THUMBNAIL_SIDE = 32;
/** The common ratios that a thumbnail's whole pixels miss. */
const CAMERA_RATIOS = [3 / 2, 2 / 3];

/** Reads the header of a thumbnail that we have built, which is a WebP. */
export function readThumbnailSize({ thumbnail }: Entry): Size | undefined {
  const header = atob(/^data:image\/webp;base64,([A-Za-z\d+/]{40})/.exec(thumbnail ?? '')?.[1] ?? '');
  const byte = (index: number): number => header.charCodeAt(index);
  const size: Size = header[15] === 'X' ? [byte(24) + 1, byte(27) + 1] : [byte(26), byte(28)];
  return Math.max(...size) === THUMBNAIL_SIDE ? size : undefined;
}

/** By how many pixels a thumbnail's short side differs from what this ratio would give. */
function measureError([width, height]: Size, ratio: number): number {
  return Math.abs(width > height ? height - width / ratio : width - height * ratio);
}

/** The image's width ÷ height: that of the props, unless its thumbnail has another. */
export function getImageRatio(entry: Entry, given = getNaturalSize(entry).ratio): number | undefined {
  const size = readThumbnailSize(entry);
  if (!size || (given && measureError(size, given) < 1)) return given;
  // Unless it is very large, the original is as wide as its widest file.
  const ofWidest = (parseSrcSet(entry.srcSet).at(-1)?.width ?? NaN) / (parsePixels(entry.height) ?? NaN);
  return [ofWidest, ...CAMERA_RATIOS].find((ratio) => measureError(size, ratio) <= 0.5) ?? size[0] / size[1];
}

/** For an entry with one side overridden, the other side. The entry's own side is at least that of its widest file. */
export function scaleOtherSide(entry: Entry & StyleProps): { width?: number; height?: number } | undefined {
  const { width = 0, ratio: given } = getNaturalSize(entry);
  const ratio = given && getImageRatio(entry, given);
  if (!ratio || ratio === given) return undefined;
  const widest = parseSrcSet(entry.srcSet).at(-1)?.width ?? NaN;
  const widthByHeight = (width / given) * ratio;
  const hasOwnHeight = widthByHeight > widest * 0.97;
  if (hasOwnHeight && width < widthByHeight) return { height: Math.round(width / ratio) };
  // A wide crop, such as 1920×600, looks the same but for its `object-fit`.
  const hasOwnFit = !getServerFit(entry, ratio)?.isUnknown;
  return !hasOwnHeight && width >= widest && !hasOwnFit ? { width: Math.round(widthByHeight) } : undefined;
}
