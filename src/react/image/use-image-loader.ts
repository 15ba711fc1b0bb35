import { useState, type RefObject } from 'react';
import { checkMaxDensity } from '../../core/image/candidates/choice';
import { addStylesheet } from '../../core/dom/stylesheet';
import { ImageLoader, type ImageOptions } from '../../core/image/image-loader';
import type { Status } from '../../core/loading/loader';
import type { Sizing } from '../../markup/box';
import type { ResolvedProps } from '../../markup/image/image-props';
import { getFetchPriority, isEager, type InitialMarkup } from '../../markup/image/image-tags';
import { PROSE_RULE } from '../../markup/image/picture';
import { getOwnServerStyles } from '../../markup/image/server-styles';
import { sourceKey } from '../../markup/image/source-sets';
import { useLoader } from '../shared/use-loader';
import { developmentChecks } from '../shared/warnings';

/** The loader changes these attributes after the first commit, so React must keep rendering the first values. */
export interface FirstRender extends InitialMarkup {
  isServerRender: boolean;
  status: Status;
  /** The `sourceKey` of its props. */
  key: string;
}

/** Tells an image's first loader what React has rendered into the element. */
function getFirstLoaderOptions(first: FirstRender, props: ResolvedProps, key: string): Partial<ImageOptions> {
  const { isServerRender, previews, styles = {} } = first;
  const renderedStyles = isServerRender ? getOwnServerStyles(props.style) : Object.keys(styles);
  // Inside a hidden Activity, the source can change before there is a loader.
  if (key !== first.key) return { renderedStyles };
  const preloadedPreviews = previews?.map(({ href }) => href);
  return { renderedBy: isServerRender ? 'server' : 'browser', renderedStyles, preloadedPreviews };
}

/** Loads the image, and returns whether to show the fallback. Other changes of status cause no render. */
export function useImageLoader(
  ref: RefObject<HTMLImageElement | null>,
  props: ResolvedProps,
  sizing: Sizing,
  first: FirstRender,
): boolean {
  const [hasFailed, setHasFailed] = useState(false);
  const key = sourceKey(props);
  checkMaxDensity('LazyImage', props.maxDensity);

  function onStatus(status: Status, needsFallback: boolean): void {
    developmentChecks()?.checkImage(ref.current, props, sizing, status);
    setHasFailed(needsFallback);
  }

  const options: ImageOptions = {
    source: props,
    naturalSize: sizing.naturalSize,
    placeholder: props,
    isEager: isEager(props),
    isNative: props.native,
    retries: props.retries,
    offset: props.offset,
    fetchPriority: getFetchPriority(props),
    onStatus,
  };

  function create(earlier?: ImageLoader): ImageLoader | undefined {
    const image = ref.current;
    if (!image) return undefined;
    if (hasFailed) setHasFailed(false);
    if (!earlier) {
      // A Content Security Policy may have dropped the server's style attribute.
      if (first.isServerRender && image.style.length === 0) Object.assign(image.style, sizing.style);
      Object.assign(options, getFirstLoaderOptions(first, props, key));
    }
    if (props.sources) addStylesheet(PROSE_RULE, image.ownerDocument);
    const loader = new ImageLoader(image, options);
    if (earlier && props.keepPrevious) loader.keepImageFrom(earlier);
    return loader;
  }

  useLoader([key], create, (loader) => loader.update(options));
  return hasFailed;
}
