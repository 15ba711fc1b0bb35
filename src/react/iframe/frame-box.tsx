import { useRef, useState, type CSSProperties, type ReactElement, type ReactNode, type RefObject } from 'react';
import { listenTo } from '../../core/dom/events';
import { StyleOverride } from '../../core/dom/style-override';
import { findNeededDefaults } from '../../core/iframe/wrapper-defaults';
import type { Status } from '../../core/loading/loader';
import type { SizeProps } from '../../markup/box';
import type { Styles } from '../../markup/placeholder';
import { parsePixels } from '../../markup/natural-size';
import { useIsServerRender } from '../shared/lifecycle';
import { useIsomorphicLayoutEffect } from '../shared/use-latest';
import { developmentChecks } from '../shared/warnings';

interface Props extends SizeProps {
  wrapper: RefObject<HTMLSpanElement | null>;
  className?: string;
  ratio?: number;
  status: Status;
  children: ReactNode;
}

/** The default height of an `<iframe>`. */
const DEFAULT_HEIGHT = 150;

/** Sizes in pixels are set on the content. Only other sizes need a style on the wrapper. */
function getDefaultStyles({ width, height, ratio }: Props): Styles {
  return {
    display: 'block',
    width: parsePixels(width) ? 'fit-content' : width?.toString(),
    height: ratio || parsePixels(height) ? undefined : height?.toString(),
  };
}

/** The server cannot see the page's CSS. An inline block fits its content, but still lets a class set its width. */
function getServerStyles(props: Props): Styles {
  if (props.className && parsePixels(props.width)) return { display: 'inline-block', verticalAlign: 'top' };
  return getDefaultStyles(props);
}

/** Positions the layers against the wrapper from now on, so that they fill it if the page's CSS makes it taller. */
function takeOver(wrapper: HTMLElement, serverStyles: string[]): StyleOverride {
  const override = new StyleOverride(wrapper);
  override.adopt(serverStyles);
  (wrapper.firstElementChild as HTMLElement).style.position = 'static';
  return override;
}

function useWrapperDefaults(props: Props, isServerRender: boolean): void {
  const { wrapper, className, width, height, ratio } = props;
  const ownStyles = Object.keys(props.style ?? {});
  const overrideRef = useRef<StyleOverride>(undefined);
  useIsomorphicLayoutEffect(() => {
    const element = wrapper.current;
    if (!element) return;
    const serverStyles = isServerRender ? Object.keys(getServerStyles(props)) : [];
    overrideRef.current ??= takeOver(
      element,
      serverStyles.filter((name) => !ownStyles.includes(name)),
    );
    const override = overrideRef.current;
    const defaults = { ...getDefaultStyles(props), position: 'relative', overflow: 'hidden' };
    const apply = (): void => {
      const needed = findNeededDefaults(element, defaults, { className, ownStyles });
      override.clear();
      override.set(needed);
    };
    apply();
    if (!ratio && !height) developmentChecks()?.checkFrameHeight(element, DEFAULT_HEIGHT);
    // A media query may change the page's rules.
    return listenTo(window, { resize: apply });
  }, [className, width, height, ratio, JSON.stringify(ownStyles)]);
}

/** The wrapper that takes the user's class and style, and holds the iframe and its poster as layers. */
export function FrameBox(props: Props): ReactElement {
  const { wrapper, className, style, ratio, status, children } = props;
  const [isServerRender] = useState(useIsServerRender());
  // Only on the server. If React knew these styles, it would restore them after Suspense hid the element.
  const serverStyles = typeof document === 'undefined' ? getServerStyles(props) : undefined;
  useWrapperDefaults(props, isServerRender);

  const innerStyle: CSSProperties = {
    display: 'block',
    position: 'relative',
    width: '100%',
    height: '100%',
    aspectRatio: ratio,
    overflow: 'hidden',
    borderRadius: 'inherit',
  };
  const sizerStyle: CSSProperties = {
    display: 'block',
    width: parsePixels(props.width) ?? 0,
    maxWidth: '100%',
    height: ratio ? 0 : (parsePixels(props.height) ?? DEFAULT_HEIGHT),
  };
  return (
    <span
      ref={wrapper}
      className={className}
      data-status={status}
      style={{ ...serverStyles, ...style }}
      suppressHydrationWarning
    >
      <span style={innerStyle}>
        <svg style={sizerStyle} aria-hidden />
        {children}
      </span>
    </span>
  );
}
