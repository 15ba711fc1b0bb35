// The blank is a clear GIF with the image's natural size, so that the browser lays it out as the image itself.
import { hasWidthDescriptors } from '../../../markup/candidates';
import { getNaturalSize, type NaturalSize } from '../../../markup/natural-size';
import { givenSizes, mapSourceSets, type ImageSource, type Markup } from '../../../markup/image/source-sets';
import { createClearGif, MAX_GIF_PIXELS, MAX_GIF_SIDE } from '../../dom/clear-gif';
import { remember } from '../../loading/recent';
import { getMatchingSourceSets } from '../candidates/choice';

/** A hundred-thousandth of the ratio is less than a layout unit on any viewport. */
const TOLERANCE = 1e-5;

/** The smallest whole numbers, long side first, that come close enough to a ratio of 1 or more. */
function findSmallestSides(ratio: number): [long: number, short: number] {
  let best: [number, number] = [Math.min(Math.round(ratio), MAX_GIF_SIDE), 1];
  let bestError = Infinity;
  for (let short = 1; bestError > TOLERANCE; short++) {
    const long = Math.round(short * ratio);
    if (long > MAX_GIF_SIDE || long * short > MAX_GIF_PIXELS) break;
    const error = Math.abs(long / short / ratio - 1);
    if (error < bestError) {
      best = [long, short];
      bestError = error;
    }
  }
  return best;
}

/** The search for the sides is long, and most images of an album share a few ratios. */
const gifsByRatio = new Map<number, [url: string, width: number]>();

function getGif(ratio = 1): [url: string, width: number] {
  if (!gifsByRatio.has(ratio)) {
    const [long, short] = findSmallestSides(Math.max(ratio, 1 / ratio));
    const [width, height] = ratio >= 1 ? [long, short] : [short, long];
    remember(gifsByRatio, ratio, [createClearGif(width, height), width]);
  }
  return gifsByRatio.get(ratio)!;
}

/** The blank in place of the image's files. A `srcset` wins over `src`, which can so stay the user's. */
export function blankMarkup(source: ImageSource, naturalSize: NaturalSize): Markup {
  return mapSourceSets(source, naturalSize, (sourceSet, { width = 1, ratio }) => ({
    // The width descriptor makes it as wide as `sizes` says.
    srcSet: `${getGif(ratio).join(' ')}w`,
    sizes: (hasWidthDescriptors(sourceSet.srcSet) && givenSizes(sourceSet, source)) || `${width}px`,
  }));
}

/** The pixels that `sizes` stands for now. Of a `calc()` it takes the first length in `px` or `vw`. */
function evaluateSizes(sizes: string): number | undefined {
  for (const entry of sizes.split(/,(?![^(]*\))/)) {
    const [, media, value, unit] = /^\s*(.*?\)\s)??\s*(?:\w+\()*([\d.]+)(px|vw)/.exec(entry) ?? [];
    if (unit && (!media || matchMedia(media).matches)) return Number(value) * (unit === 'vw' ? innerWidth / 100 : 1);
  }
  return undefined;
}

/** The blank as a value of CSS `content`, which is laid out and drawn in place of what the element is downloading. */
export function blankContent(source: ImageSource, naturalSize: NaturalSize): { url: string; content: string } {
  const sourceSet = getMatchingSourceSets(source)[0]!;
  const { width = 1, ratio } = sourceSet.width ? getNaturalSize(sourceSet, naturalSize.ratio) : naturalSize;
  const sizes = hasWidthDescriptors(sourceSet.srcSet) && givenSizes(sourceSet, source);
  const [url, gifWidth] = getGif(ratio);
  return { url, content: `image-set("${url}" ${gifWidth / ((sizes && evaluateSizes(sizes)) || width)}x)` };
}
