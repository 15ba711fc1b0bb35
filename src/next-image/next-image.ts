// Next's webpack passes the app's config only to an import of exactly this name. Node's `import` cannot resolve it, so
// Node gets our CommonJS build.
import { getImageProps } from 'next/image';
import { parseSrcSet, type Candidate } from '../markup/candidates';
import { warnOnce } from '../markup/warn';
import { PREVIEW_WIDTH } from '../widths';

/** An imported image or an entry. */
interface Photo {
  src: string;
  width: number;
  height: number;
  srcSet?: string;
  thumbnail?: string;
  blurDataURL?: string;
  preview?: string;
}

interface NextImageOptions {
  /** One of the `images.qualities` in Next's config. */
  quality?: number;
  /** Asks the optimiser for a preview too. It is off by default, as hosts charge for each size. */
  preview?: boolean;
}

type Optimized<Given> = Omit<Given, 'sources' | 'blurDataURL' | 'blurWidth' | 'blurHeight'> &
  Pick<Photo, 'srcSet' | 'thumbnail' | 'preview'>;

function check(photo: (Partial<Photo> & { poster?: unknown }) | undefined): void {
  if (typeof photo?.src !== 'string' || !photo.width || !photo.height) {
    throw new TypeError(
      `lazylens: nextImage takes an imported picture, or an entry with src, width and height, not ${JSON.stringify(photo)}. ` +
        'For a URL of unknown size, use describeRemoteImage.',
    );
  }
  if (photo.poster) throw new TypeError(`lazylens: nextImage takes pictures, and "${photo.src}" is a clip.`);
}

/** The Pages Router's server does not bundle packages, and Next inlines its config only into bundled code. */
function warnIfUnbundled(): void {
  if (!process.env.NEXT_RUNTIME || process.env.__NEXT_IMAGE_OPTS) return;
  warnOnce(
    "nextImage cannot see your basePath or your images settings. Add transpilePackages: ['lazylens'] to Next's config.",
  );
}

/** The optimiser never enlarges, so widths beyond the first one that covers the original are dropped. */
function upTo(pixels: number, candidates: Candidate[]): Candidate[] {
  const whole = candidates.find(({ width }) => width >= pixels);
  const narrower = candidates.filter(({ width }) => width < pixels);
  return whole ? [...narrower, { url: whole.url, width: pixels }] : narrower;
}

/** The optimiser refuses any width but those of its config. */
function choosePreview(candidates: Candidate[]): Pick<Photo, 'preview'> {
  const getDistance = ({ width }: Candidate): number => Math.abs(width - PREVIEW_WIDTH);
  const [nearest] = [...candidates].sort((a, b) => getDistance(a) - getDistance(b));
  const isWorthwhile = nearest && nearest.width < 2 * PREVIEW_WIDTH && candidates.at(-1)!.width > 2 * PREVIEW_WIDTH;
  return isWorthwhile ? { preview: nearest.url } : {};
}

/** The photo's entry, with a `srcSet` from Next's image optimiser. Plain data, which spreads into `LazyImage`. */
export function nextImage<Given extends Photo>(
  given: Given | { default: Given },
  { quality, preview }: NextImageOptions = {},
): Optimized<Given> {
  const photo = (given as { default?: Given } | undefined)?.default ?? (given as Given);
  check(photo);
  if (typeof window === 'undefined') warnIfUnbundled();
  const { sources, blurDataURL, blurWidth, blurHeight, ...own } = photo as Photo & Record<string, unknown>;
  const entry = blurDataURL ? { thumbnail: blurDataURL, ...own } : own;
  const { src, width, height } = photo;

  // With `sizes` in pixels, Next lists all its widths.
  const { props } = getImageProps({ src, width, height, quality, alt: '', sizes: '1px' });
  // The `src` of an entry with resized files is the widest of those, and not the original.
  const candidates = upTo(parseSrcSet(photo.srcSet).at(-1)?.width ?? width, parseSrcSet(props.srcSet));
  const widest = candidates.at(-1);
  // Next passes an SVG through, and every image under `images.unoptimized`.
  if (!widest) return { ...entry, ...(Array.isArray(sources) && { sources }), src: props.src } as Optimized<Given>;

  const srcSet = candidates.map((each) => `${each.url} ${each.width}w`).join(', ');
  return { ...(preview && choosePreview(candidates)), ...entry, src: widest.url, srcSet } as Optimized<Given>;
}
