'use client';

import { Children, forwardRef, isValidElement, useId, useState, type ReactElement, type ReactNode } from 'react';
import { blankPoster, keepPoster } from '../../core/video/poster';
import { getSizing, omitOwnProps } from '../../markup/box';
import { cssUrl } from '../../markup/placeholder';
import { getServerFit } from '../../markup/fit';
import { getServerPlaceholder } from '../../markup/choose-placeholder';
import { Fallback } from '../shared/fallback';
import { useIsServerRender, useForwardedRef } from '../shared/lifecycle';
import { useIsomorphicLayoutEffect } from '../shared/use-latest';
import { useVideoLoader, type LazyVideoProps, type VideoPhase } from './use-video-loader';

const OWN_PROPS = ['src', 'poster', 'preload', 'autoPlay', 'retries', 'children', 'alt'] as const;

/** Browsers fetch a default <track> as soon as it is in the DOM, so tracks are rendered last. */
function childrenAt(phase: VideoPhase, children: ReactNode): ReactNode {
  if (phase === 'bare') return null;
  const isTrack = (child: ReactNode): boolean => isValidElement(child) && child.type === 'track';
  return Children.map(children, (child) => (phase === 'started' || !isTrack(child) ? child : null));
}

/** A `poster` attribute would be fetched at once, however far away. With scripts off, this shows it as a background. */
function PosterWithoutScripts({ url, fit = 'contain' }: { url: string; fit?: string }): ReactElement {
  const id = useId().replace(/\W/g, '');
  const size = fit === 'cover' ? 'cover' : 'contain';
  const rule = `video:has([data-poster="${id}"]){background:${cssUrl(url)} center/${size} no-repeat!important}`;
  return (
    <noscript data-poster={id}>
      <style dangerouslySetInnerHTML={{ __html: rule }} />
    </noscript>
  );
}

/** A `<video>` that requests nothing until it is near, and autoplays only while it is in the viewport. */
export const LazyVideo = /* @__PURE__ */ forwardRef<HTMLVideoElement, LazyVideoProps>(
  function LazyVideo(props, forwarded): ReactElement {
    const { src, poster, style, fallback } = props;
    const sizing = getSizing('LazyVideo', props);
    const blank = blankPoster(sizing.naturalSize);
    const ref = useForwardedRef(forwarded);
    const isServerRender = useIsServerRender();
    // The loader changes these after the first commit, so React must keep rendering the first values.
    const [first] = useState(() => ({
      isServerRender,
      blank,
      background: isServerRender
        ? getServerPlaceholder(props, getServerFit(props, sizing.naturalSize.ratio))
        : undefined,
    }));
    const { phase, hasFailed, needsControls, onPoster } = useVideoLoader(ref, props, sizing, first.isServerRender);
    const activePoster = phase === 'started' ? poster : undefined;
    useIsomorphicLayoutEffect(
      () => (ref.current ? keepPoster(ref.current, blank, activePoster, onPoster) : undefined),
      [blank, activePoster],
    );

    return (
      <>
        <video
          {...omitOwnProps(props as LazyVideoProps & { alt?: string }, OWN_PROPS)}
          ref={ref}
          preload="none"
          poster={first.blank}
          playsInline={props.playsInline ?? props.autoPlay}
          controls={props.controls || needsControls}
          width={sizing.width}
          style={{ ...sizing.style, ...first.background, ...style }}
          data-status="waiting"
          src={phase !== 'bare' && src ? src : undefined}
          suppressHydrationWarning
        >
          {childrenAt(phase, props.children)}
          {first.isServerRender && poster && <PosterWithoutScripts url={poster} fit={style?.objectFit} />}
        </video>
        {hasFailed && fallback !== undefined && (
          <Fallback
            target={ref}
            naturalWidth={sizing.naturalSize.width}
            label={props['aria-label'] ?? props.title}
            className={props.className}
            style={style}
          >
            {fallback}
          </Fallback>
        )}
      </>
    );
  },
);
