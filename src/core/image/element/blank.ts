// A waiting image holds a clear GIF of the image's ratio, so that the browser lays it out as the image itself.
import { hasWidthDescriptors } from '../../../markup/candidates';
import type { NaturalSize } from '../../../markup/natural-size';
import { givenSizes, mapSourceSets, type ImageSource, type Markup } from '../../../markup/image/source-sets';
import { noop, type Cleanup } from '../../dom/cleanup';
import { remember } from '../../loading/recent';

/** Its numbers stay small because the browser decodes it at full size, as it does any image. */
const MAX_PIXELS = 1e6;
const MAX_GIF_SIDE = 65535;
/** A hundred-thousandth of the ratio is less than a layout unit on any viewport. */
const TOLERANCE = 1e-5;
/** What follows the size in a GIF: no palette, one clear pixel, the end. */
const GIF_BODY = '\0\0\0\x21\xf9\x04\x01\x0a\0\x01\0\x2c\0\0\0\0\x01\0\x01\0\0\x02\x02\x4c\x01\0\x3b';

/** The smallest whole numbers, long side first, that come close enough to a ratio of 1 or more. */
function findSmallestSides(ratio: number): [long: number, short: number] {
  let best: [number, number] = [Math.min(Math.round(ratio), MAX_GIF_SIDE), 1];
  let bestError = Infinity;
  for (let short = 1; bestError > TOLERANCE; short++) {
    const long = Math.round(short * ratio);
    if (long > MAX_GIF_SIDE || long * short > MAX_PIXELS) break;
    const error = Math.abs(long / short / ratio - 1);
    if (error < bestError) {
      best = [long, short];
      bestError = error;
    }
  }
  return best;
}

function createGif(width: number, height: number): string {
  const size = String.fromCharCode(width % 256, width >> 8, height % 256, height >> 8);
  return `data:image/gif;base64,${btoa(`GIF89a${size}${GIF_BODY}`)}`;
}

/** One pixel. */
export const BLANK = /* @__PURE__ */ createGif(1, 1);

export function isBlank(url: string | undefined): boolean {
  // Blanks differ only in their size, which comes before the body.
  return url?.length === BLANK.length && url.startsWith('data:') && url.endsWith(BLANK.slice(-GIF_BODY.length));
}

/** The search for the sides is long, and most images of an album share a few ratios. */
const srcSetsByRatio = new Map<number, string>();

/** A `srcset` of one blank. Its width descriptor makes it as wide as `sizes` says. */
function blankSrcSet(ratio = 1): string {
  const known = srcSetsByRatio.get(ratio);
  if (known) return known;
  const [long, short] = findSmallestSides(Math.max(ratio, 1 / ratio));
  const [width, height] = ratio >= 1 ? [long, short] : [short, long];
  const srcSet = `${createGif(width, height)} ${width}w`;
  remember(srcSetsByRatio, ratio, srcSet);
  return srcSet;
}

/** All images of one size share its decoded blank, but each further size takes memory of its own. */
const MAX_PIXELS_ON_PAGE = 4 * MAX_PIXELS;
const fullSizeBlanks = new Map<string, { pixels: number; holders: number }>();
let pixelsOnPage = 0;

/** The `srcset` of a blank with exactly the image's pixels, for a few small sizes at a time. */
export function fullSizeBlank({ width = 0, ratio = 0 }: NaturalSize): string | undefined {
  const height = Math.round(width / ratio);
  const pixels = width * height;
  const isSmall = pixels <= MAX_PIXELS && Math.max(width, height) <= MAX_GIF_SIDE;
  if (!isSmall || !Number.isInteger(width) || width / height !== ratio) return undefined;
  const srcSet = `${createGif(width, height)} 1x`;
  if (fullSizeBlanks.has(srcSet)) return srcSet;
  if (pixelsOnPage + pixels > MAX_PIXELS_ON_PAGE) return undefined;
  pixelsOnPage += pixels;
  fullSizeBlanks.set(srcSet, { pixels, holders: 0 });
  return srcSet;
}

/** A full-size blank makes room for another once the last image that held it has let go. */
export function holdBlank(srcSet = ''): Cleanup {
  const blank = fullSizeBlanks.get(srcSet);
  if (!blank) return noop;
  blank.holders++;
  return () => {
    blank.holders--;
    if (blank.holders > 0) return;
    fullSizeBlanks.delete(srcSet);
    pixelsOnPage -= blank.pixels;
  };
}

/** Has the natural size that the image will have. A `srcset` wins over `src`, which can so stay the user's. */
export function blankMarkup(source: ImageSource, naturalSize: NaturalSize): Markup {
  // A change of density costs Chromium a layout, even where the natural size stays. A lone `src` can do without one.
  const fullSize = source.srcSet || source.sources?.length ? undefined : fullSizeBlank(naturalSize);
  if (fullSize) return { src: source.src || undefined, srcSet: fullSize, sources: [] };
  return mapSourceSets(source, naturalSize, (sourceSet, { width = 1, ratio }) => ({
    srcSet: blankSrcSet(ratio),
    sizes: (hasWidthDescriptors(sourceSet.srcSet) && givenSizes(sourceSet, source)) || `${width}px`,
  }));
}
