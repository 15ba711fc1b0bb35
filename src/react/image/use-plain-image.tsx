// An image with the attributes that it is given, as next/image has. It adds a placeholder, retries and a fallback.
import { useState, type ForwardedRef, type ReactElement, type ReactNode, type RefObject } from 'react';
import { getEmptyContent, PlainLoader } from '../../core/image/plain-loader';
import type { ImageOptions } from '../../core/image/image-loader';
import type { ResolvedProps } from '../../markup/image/image-props';
import { getServerFit } from '../../markup/fit';
import { getOpacity, getPreviewsUntilHydration, type PreloadedPreviews } from '../../markup/image/preloaded-previews';
import { createImagePreloads } from '../../markup/image/preloads';
import { getOwnServerStyles, getServerBackground } from '../../markup/image/server-styles';
import { getNaturalSize, type NaturalSize } from '../../markup/natural-size';
import type { Styles } from '../../markup/placeholder';
import { renderPreloads, toReactAttributes } from '../../static/preloads';
import { useFallback } from '../shared/fallback';
import { useForwardedRef, useIsServerRender } from '../shared/lifecycle';
import { useLoader } from '../shared/use-loader';

export interface PlainImageProps extends ResolvedProps {
  /** The image's own width ÷ height, where it is known. `width` and `height` may be those of its box. */
  ratio?: number;
}

function getPlaceholder(props: PlainImageProps, ratio: number | undefined): Styles {
  const fit = getOpacity(props) !== 'transparent' && getServerFit(props, ratio);
  const options = { isEager: props.loading !== 'lazy', mayBeLargest: props.priority };
  return (fit && getServerBackground(props.thumbnail, fit, options)) || {};
}

/** Returns whether the image has failed. Only an image from server HTML has `serverPreviews`. */
function usePlainLoader(
  ref: RefObject<HTMLImageElement | null>,
  props: PlainImageProps,
  naturalSize: NaturalSize,
  serverPreviews?: PreloadedPreviews,
): boolean {
  const { src, srcSet, sizes, crossOrigin, referrerPolicy, fetchPriority, thumbnail, preview, retries, offset } = props;
  const [hasFailed, setHasFailed] = useState(false);
  const options: ImageOptions = {
    source: { src, srcSet, sizes, preview, crossOrigin, referrerPolicy },
    naturalSize,
    placeholder: { thumbnail },
    isEager: props.loading !== 'lazy',
    retries,
    offset,
    fetchPriority,
    onStatus: (_status, needsFallback) => setHasFailed(needsFallback),
  };
  function create(earlier?: PlainLoader): PlainLoader | undefined {
    if (hasFailed) setHasFailed(false);
    if (!ref.current) return undefined;
    if (earlier || !serverPreviews) return new PlainLoader(ref.current, { ...options, renderedBy: 'browser' }, earlier);
    const rendered = {
      renderedStyles: getOwnServerStyles(props.style),
      preloadedPreviews: serverPreviews.preloads.map(({ href }) => href),
    };
    return new PlainLoader(ref.current, { ...options, ...rendered, renderedBy: 'server' });
  }
  useLoader([src, srcSet, crossOrigin, referrerPolicy], create, (loader) => loader.update(options));
  return hasFailed;
}

/** Returns the image's elements, and apart from them the `<link>` elements that preload it. */
export function usePlainImage(
  props: PlainImageProps,
  forwarded: ForwardedRef<HTMLImageElement>,
): [image: ReactElement, links: ReactNode] {
  const { thumbnail, preview, preloadPreview, priority, fallback, retries, offset, ratio, ...attributes } = props;
  const { src, srcSet, sizes, fetchPriority } = props;
  const naturalSize = { ...getNaturalSize(props), ...(ratio && { ratio }) };
  const ref = useForwardedRef(forwarded);
  const [isServerRender] = useState(useIsServerRender());
  const previews = getPreviewsUntilHydration(props, isServerRender);

  const hasFailed = usePlainLoader(ref, props, naturalSize, isServerRender ? previews : undefined);

  const [fallbackElement, ownStyle] = useFallback(ref, props, { hasFailed, isMissing: src === '', isServerRender });
  const style = {
    // Firefox shows the alt text while an image loads.
    color: hasFailed ? undefined : 'transparent',
    ...((!src || fallbackElement) && { content: getEmptyContent(naturalSize) }),
    // Hydration keeps the server's styles. If React knew them, it would restore them after we removed them.
    ...(typeof document === 'undefined' && previews.drawOver(props, getPlaceholder(props, naturalSize.ratio))),
    ...props.style,
    ...ownStyle,
  };
  const [status] = useState(src ? 'loading' : 'waiting');
  const isPreloaded = priority && isServerRender;
  const preloads = isPreloaded ? createImagePreloads(props, { src, srcSet, sizes, sources: [] }, fetchPriority) : [];
  return [
    <>
      <img
        {...toReactAttributes(attributes)}
        src={src || undefined}
        style={style}
        ref={ref}
        data-status={status}
        suppressHydrationWarning
      />
      {fallbackElement}
    </>,
    renderPreloads({ previews: previews.preloads, preloads }),
  ];
}
