import { useState, type RefObject } from 'react';
import { ImageLoader } from '../../core/image/image-loader';
import { hasFewPictures } from '../../core/queue/takeover';
import { placeholderOf, type Box } from '../../markup/box';
import type { LazyImageProps } from '../../markup/image-props';
import { ownServedStyles } from '../../markup/served-styles';
import { sourceKey } from '../../markup/slots';
import { useCommitEffect } from '../shared/use-latest';
import { useLoader } from '../shared/use-loader';
import { watchForJump } from '../shared/warnings';
import { fetchPriorityOf, isBoxKnown, timingOf } from './attributes';

/** Loads the image, and returns whether that has failed. Other statuses render nothing. */
export function useImageLoader(
  ref: RefObject<HTMLImageElement | null>,
  props: LazyImageProps,
  box: Box,
  isServed: boolean,
): boolean {
  const [hasFailed, setHasFailed] = useState(false);
  const timing = timingOf(props);
  const getLoader = useLoader([sourceKey(props), timing === 'eager'], (isFirst) => {
    const image = ref.current;
    if (!image) return undefined;
    const isAdopted = isServed && isFirst;
    // A Content Security Policy may have dropped the server's style attribute.
    if (isAdopted && image.style.length === 0) Object.assign(image.style, box.style);
    const checkForJump = isBoxKnown(props, box) ? undefined : watchForJump('LazyImage', image);
    const { src, srcSet, sizes, sources, crossOrigin, referrerPolicy, retries, offset } = props;
    const isLeftToBrowser =
      isAdopted && timing === 'queued' && offset === undefined && hasFewPictures(image.ownerDocument);
    return new ImageLoader(image, {
      source: { src, srcSet, sizes, sources, crossOrigin, referrerPolicy },
      shape: box.shape,
      placeholder: placeholderOf(props),
      timing: isLeftToBrowser ? 'native' : timing,
      isBoxKnown: isBoxKnown(props, box),
      retries,
      offset,
      fetchPriority: fetchPriorityOf(props),
      servedStyles: isAdopted ? ownServedStyles(props.style) : undefined,
      onStatus(status) {
        checkForJump?.(status);
        setHasFailed(status === 'failed');
      },
    });
  });
  useCommitEffect(() => getLoader()?.reshape(box.shape), [box.shape.width, box.shape.ratio, props.alt]);
  return hasFailed;
}
