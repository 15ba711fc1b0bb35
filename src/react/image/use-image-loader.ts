import { useState, type RefObject } from 'react';
import { checkMaxDensity } from '../../core/image/candidates/choice';
import { ImageLoader, type ImageOptions } from '../../core/image/image-loader';
import { hasFewPictures } from '../../core/queue/takeover';
import { placeholderOf, type Box } from '../../markup/box';
import type { LazyImageProps } from '../../markup/image/image-props';
import { fetchPriorityOf, isBoxKnown, isEager } from '../../markup/image/image-tags';
import type { Preload } from '../../markup/image/preloads';
import { ownServedStyles } from '../../markup/image/served-styles';
import { sourceKey } from '../../markup/image/slots';
import { useCommitEffect } from '../shared/use-latest';
import { useLoader } from '../shared/use-loader';
import { developmentChecks } from '../shared/warnings';

/** `servedPage` is for an image that came in the server's HTML. */
function timingOf(props: LazyImageProps, servedPage?: Document): ImageOptions['timing'] {
  if (isEager(props)) return 'eager';
  const isLeftToBrowser = servedPage && props.offset === undefined && hasFewPictures(servedPage);
  return props.native || isLeftToBrowser ? 'native' : 'queued';
}

/** Loads the image, and returns whether that has failed. Other statuses render nothing. */
export function useImageLoader(
  ref: RefObject<HTMLImageElement | null>,
  props: LazyImageProps,
  box: Box,
  { isServed, previews }: { isServed: boolean; previews?: Preload[] },
): boolean {
  const [hasFailed, setHasFailed] = useState(false);
  const getLoader = useLoader([sourceKey(props), props.maxDensity, isEager(props)], (isFirst) => {
    const image = ref.current;
    if (!image) return undefined;
    if (hasFailed) setHasFailed(false);
    const isAdopted = isServed && isFirst;
    // A Content Security Policy may have dropped the server's style attribute.
    if (isAdopted && image.style.length === 0) Object.assign(image.style, box.style);
    checkMaxDensity('LazyImage', props.maxDensity);
    const { src, srcSet, sizes, sources, preview, crossOrigin, referrerPolicy, maxDensity, retries, offset } = props;
    return new ImageLoader(image, {
      source: { src, srcSet, sizes, sources, preview, crossOrigin, referrerPolicy, maxDensity },
      shape: box.shape,
      placeholder: placeholderOf(props),
      timing: timingOf(props, isAdopted ? image.ownerDocument : undefined),
      isBoxKnown: isBoxKnown(props, box),
      retries,
      offset,
      fetchPriority: fetchPriorityOf(props),
      servedStyles: isAdopted ? ownServedStyles(props.style) : undefined,
      preloadedPreviews: isAdopted ? previews?.map(({ href }) => href) : undefined,
      onStatus(status) {
        if (!isBoxKnown(props, box)) developmentChecks()?.checkForJump('LazyImage', image, status);
        if (status === 'loaded' && box.style && !props.alternates) {
          developmentChecks()?.checkForSquash(image, box.ratio);
        }
        setHasFailed(status === 'failed');
      },
    });
  });
  useCommitEffect(() => getLoader()?.reshape(box.shape), [box.shape.width, box.shape.ratio, props.alt]);
  return hasFailed;
}
