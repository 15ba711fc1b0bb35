import { Children, isValidElement, useState, type ReactNode, type RefObject, type VideoHTMLAttributes } from 'react';
import { VideoLoader, type VideoOptions } from '../../core/video/video-loader';
import { pickPlaceholder, type Sizing, type LazyBoxProps } from '../../markup/box';
import { getOwnServerStyles } from '../../markup/image/server-styles';
import { useIsomorphicLayoutEffect } from '../shared/use-latest';
import { useLoader } from '../shared/use-loader';
import { developmentChecks } from '../shared/warnings';

export interface LazyVideoProps extends VideoHTMLAttributes<HTMLVideoElement>, LazyBoxProps {
  /** The URL of a small file, which shows on a slow connection until the poster arrives. */
  preview?: string;
  /** How often a failed download is tried again. The default is 2. */
  retries?: number;
}

/** Each phase renders more of the user's props. */
export type VideoPhase = 'bare' | 'has sources' | 'started';

export interface VideoState {
  phase: VideoPhase;
  hasFailed: boolean;
  needsControls: boolean;
  onPoster: (url: string) => void;
}

const NO_SOURCES = '[]';

/** Read from the DOM, so that it does not matter which components rendered the <source> elements. */
function readSourceList(video: HTMLVideoElement, children: ReactNode): string {
  const rendered = Children.toArray(children).map(
    (child) => isValidElement<{ src?: string }>(child) && child.props.src,
  );
  // Libraries such as hls.js attach their MediaSource as a <source>. That must not count as a new source.
  const isOurs = ({ src }: HTMLSourceElement): boolean => !src.startsWith('blob:') || rendered.includes(src);
  const sources = [...video.querySelectorAll('source')].filter(isOurs);
  return JSON.stringify(sources.map(({ src, type, media }) => [src, type, media]));
}

export function useVideoLoader(
  ref: RefObject<HTMLVideoElement | null>,
  props: LazyVideoProps,
  sizing: Sizing,
  isServerRender: boolean,
): VideoState {
  const { src, muted, autoPlay, children } = props;
  const [phase, setPhase] = useState<VideoPhase>(isServerRender ? 'has sources' : 'bare');
  const [sourceList, setSourceList] = useState<string>();
  const [hasFailed, setHasFailed] = useState(false);
  // Without scripts nothing autoplays, so server HTML always has controls.
  const [needsControls, setNeedsControls] = useState(isServerRender);

  // React sets `muted` as a property only, and Safari reads the attribute when the first source arrives.
  useIsomorphicLayoutEffect(() => {
    if (ref.current && ref.current.defaultMuted !== Boolean(muted)) ref.current.defaultMuted = Boolean(muted);
    setPhase((now) => (now === 'bare' ? 'has sources' : now));
  }, [muted]);
  useIsomorphicLayoutEffect(() => {
    if (ref.current && phase !== 'bare') setSourceList(readSourceList(ref.current, children));
  });

  function optionsFor(video: HTMLVideoElement): VideoOptions {
    return {
      placeholder: pickPlaceholder(props),
      naturalSize: sizing.naturalSize,
      preview: props.preview,
      offset: props.offset,
      retries: props.retries,
      preload: props.preload,
      autoPlay,
      hasOwnSource: Boolean(src) || sourceList !== NO_SOURCES,
      renderedStyles: isServerRender ? getOwnServerStyles(props.style) : undefined,
      onNeedsControls: () => setNeedsControls(true),
      onStatus(status) {
        if (!sizing.ratio) developmentChecks()?.checkForLayoutShift('LazyVideo', video, status);
        if (status === 'loading') setPhase('started');
        setHasFailed(status === 'failed');
      },
    };
  }

  const getLoader = useLoader(
    [src, sourceList, Boolean(autoPlay)],
    () => {
      const video = ref.current;
      if (!video || !sourceList) return undefined;
      setNeedsControls(!video.paused && !autoPlay);
      return new VideoLoader(video, optionsFor(video));
    },
    (loader) => loader.update(optionsFor(ref.current!)),
  );
  return { phase, hasFailed, needsControls, onPoster: (url) => getLoader()?.showBehind(url) };
}
