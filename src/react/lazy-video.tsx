import { Children, forwardRef, isValidElement, useState, type ReactElement, type VideoHTMLAttributes } from 'react';
import { loadVideo } from '../core/load-video';
import { useFallback } from './fallback';
import { useIsServed, useKeyedTask, useSharedRef } from './lifecycle';
import { reserveBox, servedBackdrop, withoutBackdrop, type LazyBoxProps } from './reserved-box';
import { useCommitEffect } from './use-latest';

export interface LazyVideoProps extends VideoHTMLAttributes<HTMLVideoElement>, LazyBoxProps {
  /** How often a failed download is tried again. The default is 2. */
  retries?: number;
}

const sourcesOf = (video: HTMLVideoElement): string =>
  JSON.stringify(
    [video, ...video.querySelectorAll('source')].map((element) =>
      ['src', 'type', 'media'].map((name) => element.getAttribute(name)),
    ),
  );

/** A `<video>` that requests nothing until it is near, and autoplays only while it is on screen. */
export const LazyVideo = /* @__PURE__ */ forwardRef<HTMLVideoElement, LazyVideoProps>(
  function LazyVideo(props, forwarded): ReactElement {
    // prettier-ignore
    const {
    src, poster, preload, autoPlay, muted, controls, playsInline = autoPlay, retries, offset, aspectRatio, thumbnail,
    blurhash, color, fallback, style, children, ...attributes
  } = props;
    const box = reserveBox('LazyVideo', props);
    const ref = useSharedRef(forwarded);
    const [shownFallback, reportStatus] = useFallback(props, props['aria-label'] ?? props.title);
    const isServed = useIsServed();
    const [served] = useState(() => (isServed ? servedBackdrop(props, box.ratio, 'contain') : undefined));
    // React sets `muted` as a property only, and Safari reads the attribute when the first source arrives.
    const [sourced, setSourced] = useState(isServed);
    const [sources, setSources] = useState<string>();
    const [started, setStarted] = useState(false);
    // Without scripts nothing autoplays, so server HTML always has controls.
    const [needsControls, setNeedsControls] = useState(isServed);

    useCommitEffect(() => {
      ref.current!.defaultMuted = !!muted;
      setSourced(true);
    }, [muted]);
    // Read from the page, so that an equal list is equal however it was rendered.
    useCommitEffect(() => {
      if (sourced) setSources(sourcesOf(ref.current!));
    });

    useKeyedTask(sources && sources + !!autoPlay, () => {
      if (!sources) return;
      const video = ref.current!;
      setNeedsControls(!video.paused && !autoPlay);
      return loadVideo(video, {
        ...{ thumbnail, blurhash, color, offset, retries, preload, autoPlay },
        ratio: box.ratio,
        served: served && withoutBackdrop(style),
        onNeedsControls: () => setNeedsControls(true),
        onStatus(status) {
          if (status == 'loading') setStarted(true);
          reportStatus(status, video);
        },
      });
    });

    return (
      <>
        <video
          {...attributes}
          ref={ref}
          muted={muted}
          preload="none"
          // It draws over the placeholder, which stays until the first frame, so nothing is ever black.
          poster={started ? poster : undefined}
          playsInline={playsInline}
          controls={controls || needsControls}
          width={box.width}
          style={{ ...box.style, ...served, ...style, ...(shownFallback && { display: 'none' }) }}
          data-status="waiting"
          src={(sourced && src) || undefined}
          suppressHydrationWarning
        >
          {/* A default track is fetched as soon as it is in the page. */}
          {sourced &&
            Children.map(children, (child) =>
              started || !isValidElement(child) || child.type != 'track' ? child : null,
            )}
        </video>
        {shownFallback}
      </>
    );
  },
);
