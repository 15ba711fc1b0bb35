import { imageConfigDefault } from 'next/dist/shared/lib/image-config';
import { parseSrcSet, type Candidate } from '../markup/candidates';
import { warnOnce } from '../markup/warn';
import { choosePreview, getInlinedConfig, listFiles } from './optimizer';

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

function warnIfUnbundled(): void {
  if (!process.env.NEXT_RUNTIME || getInlinedConfig()) return;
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

  const files = listFiles({ src: photo.src, quality }, getInlinedConfig() ?? imageConfigDefault);
  // The `src` of an entry with resized files is the widest of those, and not the original.
  const candidates = upTo(parseSrcSet(photo.srcSet).at(-1)?.width ?? photo.width, files.candidates);
  const widest = candidates.at(-1);
  // Next passes an SVG through, and every image under `images.unoptimized`.
  if (!widest) return { ...entry, ...(Array.isArray(sources) && { sources }), src: files.src } as Optimized<Given>;

  const srcSet = candidates.map((each) => `${each.url} ${each.width}w`).join(', ');
  const previewUrl = preview && choosePreview(candidates);
  return { ...(previewUrl && { preview: previewUrl }), ...entry, src: widest.url, srcSet } as Optimized<Given>;
}
