'use client';

import type { ImageConfigComplete } from 'next/dist/shared/lib/image-config';
import { ImageConfigContext } from 'next/dist/shared/lib/image-config-context.shared-runtime';
import type { ImageProps as NextImageProps, StaticImageData } from 'next/image';
import { forwardRef, useContext, useState, type ReactElement } from 'react';
import { PlainLoader } from '../core/image/plain-loader';
import type { LazyImageProps } from '../markup/image/image-props';
import { useImage } from '../react/image/use-image';
import { choosePreview, getAttributes, getInlinedConfig, listFiles } from './optimizer';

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
function toLazyImageProps(props: ImageProps, config: ImageConfigComplete): LazyImageProps {
  const { preload, fetchPriority, ...rest } = props;
  const priority = preload || props.priority;
  const attributes = getAttributes({ ...rest, src: props.src ?? '', priority }, config);
  const imported = getImported(props);
  return {
    ...attributes,
    priority,
    // next/image preloads it, and leaves its priority to the browser.
    fetchPriority: fetchPriority ?? (priority ? 'auto' : undefined),
    loading: attributes.loading ?? 'eager',
    src: props.src === undefined ? undefined : attributes.src,
    aspectRatio: props.fill && imported ? imported.width / imported.height : undefined,
    thumbnail: getThumbnail(props),
    preview: getPreview(props, config),
    keepPrevious: true,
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
  const [hasFailed, setHasFailed] = useState(false);
  const lazyProps = toLazyImageProps(props, useConfig());
  return useImage(
    {
      ...lazyProps,
      // Firefox shows the alt text while an image loads.
      style: hasFailed || !lazyProps.src ? lazyProps.style : { color: 'transparent', ...lazyProps.style },
      onLoad(event) {
        props.onLoad?.(event);
        props.onLoadingComplete?.(event.currentTarget);
      },
      onError(event) {
        setHasFailed(true);
        props.onError?.(event);
      },
    },
    ref,
    PlainLoader,
  );
});
