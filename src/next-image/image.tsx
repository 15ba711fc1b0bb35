'use client';

import type { ImageConfigComplete } from 'next/dist/shared/lib/image-config';
import { ImageConfigContext } from 'next/dist/shared/lib/image-config-context.shared-runtime';
import * as headModule from 'next/head';
import type { ImageProps as NextImageProps, StaticImageData } from 'next/image';
import { forwardRef, useContext, type ReactElement } from 'react';
import type { LazyImageProps } from '../markup/image/image-props';
import { usePlainImage, type PlainImageProps } from '../react/image/use-plain-image';
import { reactHasResourceHints } from '../static/preloads';
import { choosePreview, getAttributes, getDefault, getInlinedConfig, listFiles } from './optimizer';

export interface ImageProps
  extends Omit<NextImageProps, 'src'>, Pick<LazyImageProps, 'fallback' | 'retries' | 'offset' | 'preloadPreview'> {
  /** `null` and `""` mean that there is no image, and show the `fallback`. */
  src: NextImageProps['src'] | null;
  /** Next 16's name for `priority`. */
  preload?: boolean;
  /** Asks the loader for a preview too, or gives its URL. It is off by default, as hosts charge for each size. */
  preview?: boolean | string;
}

function getImported({ src }: ImageProps): StaticImageData | undefined {
  if (!src || typeof src === 'string') return undefined;
  return 'default' in src ? src.default : src;
}

function getThumbnail(props: ImageProps): string | undefined {
  const { placeholder = 'empty', blurDataURL } = props;
  if (placeholder === 'blur') return blurDataURL || getImported(props)?.blurDataURL;
  return placeholder === 'empty' ? undefined : placeholder;
}

function getPreview(props: ImageProps, config: ImageConfigComplete): string | undefined {
  const { preview, src, quality, loader, unoptimized, sizes, fill, width = getImported(props)?.width } = props;
  if (preview !== true) return preview || undefined;
  const { candidates } = listFiles({ src: src ?? '', quality, loader, unoptimized }, config);
  // With a fixed size, no file is much wider than twice the image.
  return choosePreview(sizes || fill ? candidates : candidates.filter((file) => file.width <= 2 * Number(width)));
}

/** Next decides the files, the size and the styles. */
function toPlainProps(props: ImageProps, config: ImageConfigComplete): PlainImageProps {
  const { preload, ...rest } = props;
  const priority = preload || props.priority;
  const attributes = getAttributes({ ...rest, src: props.src ?? '', priority }, config);
  const imported = getImported(props);
  return {
    ...attributes,
    src: props.src === undefined ? undefined : attributes.src,
    priority,
    ratio: imported && imported.width / imported.height,
    thumbnail: getThumbnail(props),
    preview: getPreview(props, config),
    onLoad(event) {
      props.onLoad?.(event);
      props.onLoadingComplete?.(event.currentTarget);
    },
  };
}

/** On the Pages Router's server, which does not bundle packages, the config comes by a context. */
function useConfig(): ImageConfigComplete {
  const provided = useContext(ImageConfigContext);
  const inlined = getInlinedConfig();
  if (inlined || !provided.loaderFile) return inlined ?? provided;
  throw new Error(
    "lazylens: Image cannot reach your loaderFile. Add transpilePackages: ['lazylens'] to Next's config.",
  );
}

/** next/image, with retries and a `fallback`. On a long page, the scheduler loads it. */
export const Image = /* @__PURE__ */ forwardRef<HTMLImageElement, ImageProps>(function Image(props, ref): ReactElement {
  const [image, links] = usePlainImage(toPlainProps(props, useConfig()), ref);
  const Head = getDefault(headModule);
  return (
    <>
      {image}
      {/* React 18 would leave a <link> beside the image, where it counts for `:last-child`. */}
      {links && !reactHasResourceHints() ? <Head>{links}</Head> : links}
    </>
  );
});
