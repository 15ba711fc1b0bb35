'use client';

import { forwardRef, useEffect, useRef } from 'react';
import type { IframeHTMLAttributes, ReactElement, ReactNode, SyntheticEvent } from 'react';
import { resolveEmbed, type Embed } from '../../core/iframe/embed';
import { getSizing, omitOwnProps, type LazyBoxProps } from '../../markup/box';
import { useForwardedRef } from '../shared/lifecycle';
import { ActivateButton, LinkWithoutScripts } from './controls';
import { FrameBox } from './frame-box';
import { IframePoster } from './iframe-poster';
import { CENTERED_LAYER, LAYER } from './styles';
import { useFrameLoader } from './use-frame-loader';

export interface LazyIframeProps
  extends Omit<IframeHTMLAttributes<HTMLIFrameElement>, 'children' | 'loading'>, LazyBoxProps {
  /** Names the iframe, its button and its link. */
  title: string;
  /** `visible` loads when near. With `click`, the embedded site gets no request until the user presses the button. */
  activate?: 'visible' | 'click';
  /** The URL of an image to show until the iframe has loaded. */
  poster?: string;
  /** Use YouTube's own image as the poster. This contacts YouTube before any click. */
  youTubeThumbnail?: boolean;
  /** What the button shows in place of a play sign. Do not put links or other buttons in it. */
  facade?: ReactNode;
}

const LOOK_AHEAD_PX = 600;
const PLAYER_RATIO = 16 / 9;
const OWN_PROPS = ['activate', 'poster', 'youTubeThumbnail', 'facade', 'className', 'width', 'height'] as const;
const PLAYER_ATTRIBUTES = {
  allow: 'autoplay; encrypted-media; fullscreen; picture-in-picture',
  referrerPolicy: 'strict-origin-when-cross-origin',
} as const;

/** An iframe with a `name` is rendered empty from the start, because links and forms may target it. */
const NO_SOURCE = { src: undefined, srcDoc: undefined };
const INERT_ATTRIBUTES = { tabIndex: -1, 'aria-hidden': true };

function frameAttributes(props: LazyIframeProps, embed: Embed): IframeHTMLAttributes<HTMLIFrameElement> {
  return {
    ...(embed.isPlayer && PLAYER_ATTRIBUTES),
    ...omitOwnProps(props, OWN_PROPS),
    src: embed.url || undefined,
    style: LAYER,
  };
}

function getTrigger({ src, srcDoc, activate }: LazyIframeProps, embed?: Embed): 'when near' | 'on click' | 'never' {
  if (!embed) return 'never';
  if (activate === 'click') return 'on click';
  return src || srcDoc ? 'when near' : 'never';
}

/** The user's URL, unless it has no scheme and would be taken for a relative path. */
function getFallbackLink(src: string, embed: Embed): string {
  return embed.isPlayer && !src.includes('//') ? embed.url : src;
}

function useInvalidSrcError(src: string, isInvalid: boolean): void {
  const reported = useRef<string>(undefined);
  useEffect(() => {
    if (!isInvalid || reported.current === src) return;
    reported.current = src;
    console.error(`lazylens: LazyIframe refuses the src "${src}", which is a javascript: URL or no URL.`);
  }, [src, isInvalid]);
}

/** An `<iframe>` that loads when it is near, or when the user asks for it. */
export const LazyIframe = /* @__PURE__ */ forwardRef<HTMLIFrameElement, LazyIframeProps>(
  function LazyIframe(props, forwarded): ReactElement {
    const { src = '', title, poster, fallback, width, height, offset = LOOK_AHEAD_PX } = props;
    const embed = resolveEmbed(src, props.activate === 'click');
    const starts = getTrigger(props, embed);
    const ratio = getSizing('LazyIframe', props).ratio ?? (embed?.isPlayer && !height ? PLAYER_RATIO : undefined);
    const wrapper = useRef<HTMLSpanElement>(null);
    const loader = useFrameLoader(wrapper, { src, starts, offset, isTarget: Boolean(props.name) });
    const status = embed ? loader.status : 'failed';
    const showsFallback = status === 'failed' && fallback !== undefined;
    const showsFrame = embed && (status !== 'waiting' || Boolean(props.name)) && !showsFallback;
    const isEmpty = status === 'waiting' || loader.wasTargeted;
    const frameKey = `${isEmpty} ${embed?.url}`;
    const frame = useForwardedRef(forwarded, showsFrame && frameKey);
    useInvalidSrcError(src, !embed);

    const onLoad = (event: SyntheticEvent<HTMLIFrameElement>): void => {
      if (status !== 'waiting' && loader.settle(event.currentTarget)) props.onLoad?.(event);
    };
    return (
      <FrameBox
        wrapper={wrapper}
        className={props.className}
        style={props.style}
        width={width}
        height={height}
        ratio={ratio}
        status={status}
      >
        {status !== 'loaded' && (
          <IframePoster
            key={src}
            {...props}
            ratio={ratio ?? PLAYER_RATIO}
            thumbnails={props.youTubeThumbnail && !poster ? embed?.thumbnails : undefined}
          />
        )}
        {/* A new element for each URL, because changing an iframe's `src` adds a history entry. */}
        {showsFrame && (
          <iframe
            key={frameKey}
            {...frameAttributes(props, embed)}
            {...(isEmpty && NO_SOURCE)}
            {...(status === 'waiting' && INERT_ATTRIBUTES)}
            ref={frame}
            onLoad={onLoad}
          />
        )}
        {showsFallback && <span style={CENTERED_LAYER}>{fallback}</span>}
        {status === 'waiting' && starts === 'on click' && (
          <ActivateButton title={title} facade={props.facade} onPress={loader.activate} />
        )}
        {embed?.url && <LinkWithoutScripts href={getFallbackLink(src, embed)} title={title} />}
      </FrameBox>
    );
  },
);
