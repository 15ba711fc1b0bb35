import type { CSSProperties, ImgHTMLAttributes } from 'react';
import { toPictureSources, type Alternate, type PictureSource } from './alternates';
import type { LazyBoxProps } from '../box';
import { scaleOtherSide } from './entry-ratio';
import { parsePixels } from '../natural-size';

/** What Next.js and Astro give for an imported image. */
interface StaticImage {
  src: string;
  width: number;
  height: number;
  blurDataURL?: string;
}

export interface LazyImageProps extends Omit<ImgHTMLAttributes<HTMLImageElement>, 'children' | 'src'>, LazyBoxProps {
  /** A URL, or an image that Next.js or Astro has imported. `null` and `""` mean none, and `undefined` not yet. */
  src?: string | StaticImage | { default: StaticImage } | null;
  /** Describes the image. Use `""` for decoration. */
  alt: string;
  /** Other formats or crops. Renders a `<picture>`. */
  sources?: readonly PictureSource[];
  /** Other images for media queries, each a whole entry. The first that matches wins. */
  alternates?: readonly Alternate[];
  /** The URL of a small file, which shows on a slow connection until the image arrives. */
  preview?: string;
  /** Makes server HTML preload the preview and draw it, with no script. The default is that of `priority`. */
  preloadPreview?: boolean;
  /** When the source changes, the old image stays until the new one is drawn or has failed. */
  keepPrevious?: boolean;
  /** How often a failed download is tried again. The default is 2. */
  retries?: number;
  /** The highest pixel density to fetch for, where there is no `sizes`. The default is 2, and `Infinity` is no limit. */
  maxDensity?: number;
  /** For the page's main image: loads at once, at high priority, and is preloaded in server HTML. */
  priority?: boolean;
  /** Lets the browser's `loading="lazy"` decide when to load. */
  native?: boolean;
  /** Covers the nearest positioned ancestor. Needs no width and height. */
  fill?: boolean;
  /** next/image's name for `thumbnail`. */
  blurDataURL?: string;
}

/** What `resolveProps` returns. */
export interface ResolvedProps extends LazyImageProps {
  src?: string;
  // Spreading an imported image brings these along. They must not become attributes.
  blurWidth?: number;
  blurHeight?: number;
  format?: string;
  orientation?: number;
  fsPath?: string;
  propagation?: unknown;
}

const FILL: CSSProperties = { position: 'absolute', inset: 0, width: '100%', height: '100%' };

function importedProps(props: LazyImageProps, src: StaticImage | { default: StaticImage }): Partial<ResolvedProps> {
  const imported = 'default' in src ? src.default : src;
  if (typeof imported.src !== 'string') {
    throw new TypeError("lazylens: LazyImage's src must be a URL, or an imported picture with a src of its own.");
  }
  const [width, height] = [parsePixels(props.width), parsePixels(props.height)];
  const ratio = imported.width / imported.height;
  // One given side scales the other, as in next/image.
  return {
    src: imported.src,
    width: props.width ?? (height ? Math.round(height * ratio) : imported.width),
    height: props.height ?? (width ? Math.round(width / ratio) : imported.height),
    blurDataURL: props.blurDataURL ?? imported.blurDataURL,
  };
}

/** Expands an imported `src`, `blurDataURL`, `alternates` and `fill` into plain props. */
export function resolveProps(given: LazyImageProps): ResolvedProps {
  const { src } = given;
  const props = { ...given, ...(src && typeof src !== 'string' && importedProps(given, src)) } as ResolvedProps;
  props.src ??= undefined;
  props.thumbnail ??= props.blurDataURL;
  Object.assign(props, scaleOtherSide(props));
  if (props.alternates?.length) {
    props.sources = [...props.alternates.flatMap(toPictureSources), ...(props.sources ?? [])];
  }
  if (props.fill) props.style = { ...FILL, ...props.style };
  return props;
}
