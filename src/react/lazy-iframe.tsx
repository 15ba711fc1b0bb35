import {
  forwardRef,
  useRef,
  useState,
  type CSSProperties,
  type IframeHTMLAttributes,
  type ReactElement,
  type ReactNode,
  type SyntheticEvent,
} from 'react';
import { Attempts, type Status } from '../core/attempts';
import { embedOf } from '../core/embed';
import { FILL, IframePoster } from './iframe-poster';
import { useKeyedTask, useSharedRef } from './lifecycle';
import { reserveBox, type LazyBoxProps } from './reserved-box';
import { useCommitEffect } from './use-latest';

export interface LazyIframeProps
  extends Omit<IframeHTMLAttributes<HTMLIFrameElement>, 'children' | 'loading'>, LazyBoxProps {
  /** Names the frame, its button and its link. */
  title: string;
  /** `visible` loads when near. `click` contacts nobody until the reader presses the button. */
  activate?: 'visible' | 'click';
  /** The URL of a picture to show until the frame has loaded. */
  poster?: string;
  /** Use YouTube's own picture as the poster. This contacts YouTube before any click. */
  youTubeThumbnail?: boolean;
  /** What the button shows in place of a play sign. It must hold no other control. */
  facade?: ReactNode;
}

const CENTERED: CSSProperties = { ...FILL, display: 'grid', placeContent: 'center' };
const BUTTON: CSSProperties = {
  ...CENTERED,
  padding: 0,
  background: 'none',
  color: 'inherit',
  font: 'inherit',
  cursor: 'pointer',
  outlineOffset: -4,
};
const LOOK_AHEAD_PX = 600;

/** Browsers fire `load` for error pages too, and show the status of same-origin frames only. */
function hasFailed(frame: HTMLIFrameElement): boolean {
  const [navigation] = frame.contentDocument?.defaultView?.performance.getEntriesByType?.('navigation') ?? [];
  return navigation
    ? (navigation as PerformanceNavigationTiming).responseStatus >= 400
    : !navigator.onLine && !frame.contentDocument;
}

/** An `<iframe>` that loads when it is near, or when the reader asks for it. */
export const LazyIframe = /* @__PURE__ */ forwardRef<HTMLIFrameElement, LazyIframeProps>(
  function LazyIframe(props, forwarded): ReactElement {
    // prettier-ignore
    const {
    src = '', title, activate, poster, youTubeThumbnail, facade, fallback, offset = LOOK_AHEAD_PX, aspectRatio, thumbnail,
    blurhash, color, className, style, width, height, onLoad, ...attributes
  } = props;
    const byClick = activate == 'click';
    const embed = embedOf(src, byClick);
    const { isPlayer, url } = embed ?? {};
    const { ratio } = reserveBox('LazyIframe', {
      ...props,
      aspectRatio: aspectRatio ?? (isPlayer && !height ? 16 / 9 : undefined),
    });
    const box = useRef<HTMLSpanElement>(null);
    const attempts = useRef<Attempts>(undefined);
    // Consent is for one address, so a new `src` starts at waiting.
    const [progress, setProgress] = useState({ src, status: 'waiting' as Status });
    const status = !embed ? 'failed' : progress.src == src ? progress.status : 'waiting';
    const showsFallback = status == 'failed' && fallback !== undefined;
    const live = !!embed && status != 'waiting' && !showsFallback;
    const frame = useSharedRef(forwarded, live && src);

    useKeyedTask(src + byClick, () => {
      if (!embed)
        return void console.error(
          `lazylens: LazyIframe refuses the src "${src}", which is a javascript: URL or no URL.`,
        );
      const onStatus = (next: Status): void => setProgress({ src, status: next });
      const own = (attempts.current = new Attempts({
        element: box.current!,
        offset,
        retries: 0,
        onStatus,
        prepare() {},
        start() {},
      }));
      if (byClick || !(src || props.srcDoc)) onStatus('waiting');
      else own.begin();
      return () => own.stop();
    });
    useCommitEffect(() => {
      if (live && byClick) frame.current!.focus();
    }, [live]);

    const onFrameLoad = (event: SyntheticEvent<HTMLIFrameElement>): void => {
      if (status == 'loading' && hasFailed(event.currentTarget)) return attempts.current!.fail();
      attempts.current!.succeed();
      onLoad?.(event);
    };

    const length = (value?: number | string): number | string | undefined => Number(value) || value;
    return (
      <span
        ref={box}
        className={className}
        data-status={status}
        style={{
          ...{
            display: 'block',
            position: 'relative',
            overflow: 'hidden',
            width: length(width),
            maxWidth: width && '100%',
          },
          ...(ratio
            ? { aspectRatio: ratio }
            : { height: length(height), minHeight: height || style?.height ? undefined : 150 }),
          ...style,
        }}
      >
        {status != 'loaded' && (
          <IframePoster
            key={src}
            {...{ poster, thumbnail, blurhash, color, offset }}
            ratio={ratio ?? 16 / 9}
            thumbnails={youTubeThumbnail && !poster ? embed?.thumbnails : undefined}
          />
        )}
        {/* A new element for each address: pointing a frame elsewhere would add a history entry. */}
        {live && (
          <iframe
            key={`frame ${url}`}
            {...(isPlayer && {
              allow: 'autoplay; encrypted-media; fullscreen; picture-in-picture',
              referrerPolicy: 'strict-origin-when-cross-origin',
            })}
            {...attributes}
            ref={frame}
            src={url || undefined}
            title={title}
            style={FILL}
            onLoad={onFrameLoad}
          />
        )}
        {showsFallback && <span style={CENTERED}>{fallback}</span>}
        {status == 'waiting' && byClick && (
          <button type="button" aria-label={title} style={BUTTON} onClick={() => attempts.current!.force()}>
            {facade ?? (
              <svg width="64" height="64" viewBox="0 0 16 16" aria-hidden>
                <circle cx="8" cy="8" r="8" fill="#000b" />
                <path d="m6 4.5 6 3.5-6 3.5" fill="#fff" />
              </svg>
            )}
          </button>
        )}
        {url && (
          <noscript>
            <a href={isPlayer && !src.includes('//') ? url : src} style={{ ...CENTERED, background: 'Canvas' }}>
              {title}
            </a>
          </noscript>
        )}
      </span>
    );
  },
);
