// Asks Next's own code for an image's attributes. Its public `getImageProps` would bring its component along.
import { getImgProps, type ImgProps } from 'next/dist/shared/lib/get-img-props';
import type { ImageConfigComplete } from 'next/dist/shared/lib/image-config';
// Next points an import of exactly this name at the app's `loaderFile`. Node's `import` cannot resolve it, so Node gets
// our CommonJS build.
import * as loaderModule from 'next/dist/shared/lib/image-loader';
import type { ImageProps } from 'next/image';
import { parseSrcSet, type Candidate } from '../markup/candidates';
import { PREVIEW_WIDTH } from '../widths';

const ascending = (numbers: number[]): number[] => [...numbers].sort((a, b) => a - b);

/** Next inlines its config into bundled code. The Pages Router's server does not bundle packages. */
export function getInlinedConfig(): ImageConfigComplete | undefined {
  return process.env.__NEXT_IMAGE_OPTS as ImageConfigComplete | undefined;
}

/** CommonJS adds a second `default` around it. */
export function getDefault<T>(module: { default: T }): T {
  return (module.default as { default?: T } | undefined)?.default ?? module.default;
}

/** With no placeholder, and with no handlers. */
export function getAttributes(props: ImageProps, config: ImageConfigComplete): ImgProps {
  const imgConf = {
    ...config,
    deviceSizes: ascending(config.deviceSizes),
    allSizes: ascending([...config.deviceSizes, ...config.imageSizes]),
    qualities: config.qualities && ascending(config.qualities),
  };
  return getImgProps(props, { imgConf, defaultLoader: getDefault(loaderModule), blurComplete: true, showAltText: true })
    .props;
}

/** The image's file in each width of the config, and its `src`. An image that Next passes through has no files. */
export function listFiles(
  props: Pick<ImageProps, 'src' | 'quality' | 'loader' | 'unoptimized'>,
  config: ImageConfigComplete,
): { src: string; candidates: Candidate[] } {
  // With `sizes` in pixels, Next lists all its widths. It would warn of a lazy image that is the largest paint.
  const { src, srcSet } = getAttributes({ ...props, alt: '', fill: true, sizes: '1px', loading: 'eager' }, config);
  return { src, candidates: parseSrcSet(srcSet) };
}

/** The optimiser refuses any width but those of its config. */
export function choosePreview(candidates: Candidate[]): string | undefined {
  const getDistance = ({ width }: Candidate): number => Math.abs(width - PREVIEW_WIDTH);
  const [nearest] = [...candidates].sort((a, b) => getDistance(a) - getDistance(b));
  const isWorthwhile = nearest && nearest.width < 2 * PREVIEW_WIDTH && candidates.at(-1)!.width > 2 * PREVIEW_WIDTH;
  return isWorthwhile ? nearest.url : undefined;
}
