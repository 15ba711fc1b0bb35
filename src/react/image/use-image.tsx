import { useId, useState, type ForwardedRef, type ReactElement } from 'react';
import { blankMarkup } from '../../core/image/element/blank';
import { placeholderRules } from '../../markup/image/alternates';
import { getSizing, type Sizing } from '../../markup/box';
import { resolveProps, type LazyImageProps, type ResolvedProps } from '../../markup/image/image-props';
import { imageTags, getServerMarkup, type InitialMarkup } from '../../markup/image/image-tags';
import { getAlternatePlaceholder, getImagePlaceholder, getPreviews } from '../../markup/image/until-hydration';
import { hasSource, sourceKey } from '../../markup/image/source-sets';
import { renderImageTags } from '../../static/image';
import { Fallback, getAnchoredStyle } from '../shared/fallback';
import { useIsServerRender, useForwardedRef } from '../shared/lifecycle';
import { useImageLoader, type FirstRender, type LoaderClass, type SourceLoader } from './use-image-loader';

function getInitialMarkup(props: ResolvedProps, sizing: Sizing, isServerRender: boolean): InitialMarkup {
  if (!isServerRender) {
    // Even an eager image is lazy at first, so that its file can be chosen and its preview requested before it.
    if (hasSource(props)) return getServerMarkup(props, sizing, {}, true);
    return { markup: blankMarkup(props, sizing.naturalSize), loading: 'lazy' };
  }
  const styles = getImagePlaceholder(props);
  if (!hasSource(props)) return { markup: blankMarkup(props, sizing.naturalSize), styles };
  const previews = getPreviews(props, isServerRender);
  const serverMarkup = getServerMarkup(props, sizing, previews.drawOver(props, styles));
  // Hydration keeps the server's styles. If React knew them, it would restore them after we removed them.
  return {
    ...serverMarkup,
    styles: typeof document === 'undefined' ? serverMarkup.styles : undefined,
    previews: previews.preloads,
  };
}

/** Renders an image, and has a loader of this class load it. */
export function useImage<T extends SourceLoader<T>>(
  given: LazyImageProps,
  forwarded: ForwardedRef<HTMLImageElement>,
  Loader: LoaderClass<T>,
): ReactElement {
  const props = resolveProps(given);
  const { sources, fallback, style } = props;
  const sizing = getSizing('LazyImage', props);
  const ref = useForwardedRef(forwarded, !sources);
  const id = useId();
  const isServerRender = useIsServerRender();
  const [first] = useState((): FirstRender => {
    const status = isServerRender && hasSource(props) ? 'loading' : 'waiting';
    return { ...getInitialMarkup(props, sizing, isServerRender), isServerRender, status, key: sourceKey(props) };
  });
  const hasFailed = useImageLoader(Loader, ref, props, sizing, first);

  const rules = placeholderRules(props, (alternate) =>
    getPreviews(props, first.isServerRender).drawOver(alternate, getAlternatePlaceholder(alternate)),
  );
  const tags = imageTags(props, sizing, first, rules);
  // In the browser the loader adds it, in a way that a Content Security Policy allows.
  tags.needsProseRule &&= first.isServerRender;

  const isMissing = (given.src === null || given.src === '') && !hasSource(props);
  const showsFallback = (hasFailed || isMissing) && fallback !== undefined;
  const anchorName = showsFallback && isMissing && first.isServerRender && `--image${id.replace(/\W/g, '')}`;
  if (anchorName) tags.image.style = { ...tags.image.style, anchorName, opacity: 0 };
  const fallbackElement = showsFallback && (
    <Fallback
      target={ref}
      label={props.alt}
      className={props.className}
      style={anchorName ? { ...style, ...getAnchoredStyle(anchorName) } : style}
    >
      {fallback}
    </Fallback>
  );
  return renderImageTags(tags, { ref, 'data-status': first.status, suppressHydrationWarning: true }, fallbackElement);
}
