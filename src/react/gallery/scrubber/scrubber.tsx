import { useEffect, useMemo, useRef, useState } from 'react';
import type { KeyboardEvent, ReactElement, ReactNode, RefObject } from 'react';
import { addStylesheet } from '../../../core/dom/stylesheet';
import type { GalleryLabels } from '../../../layout/labels';
import type { Block } from '../../../layout/outline';
import { useIsomorphicLayoutEffect } from '../../shared/use-latest';
import { redirectTabToViewport } from '../virtual/tab-entry';
import { computeMarks, sectionAfterKey } from './marks';
import { SCRUBBER_CSS } from './styles';
import { usePointer, useWheel } from './use-pointer';
import { useScrollState, type ScrollState } from './use-scroll-state';

export interface ScrubberProps {
  element: RefObject<HTMLElement | null>;
  blocks: Block[];
  isVirtual: boolean;
  labels?: Partial<GalleryLabels>;
}

interface RailProps extends ScrollState {
  labels?: Partial<GalleryLabels>;
}

const ARROWS = (
  <svg width="12" height="20" aria-hidden>
    <path d="M1 7l5-6 5 6zm0 6l5 6 5-6z" fill="currentColor" />
  </svg>
);

const percent = (fraction: number): string => `${fraction * 100}%`;
const flag = (isSet: unknown): '' | undefined => (isSet ? '' : undefined);

function useMarks({ titles, fractions }: RailProps, height: number): ReactElement[] {
  return useMemo(
    () =>
      computeMarks(titles, (section) => fractions[section]! * height).map(({ section, text }) => (
        <div
          key={`${section} ${text}`}
          data-scrubber={text ? 'mark' : 'dot'}
          style={{ top: percent(fractions[section]!) }}
        >
          {text}
        </div>
      )),
    [titles, fractions, height],
  );
}

/** The origin of `position: fixed` here. It is not the viewport's corner if an ancestor has a transform. */
function useOrigin(root: RefObject<Element | null>): { top: number; left: number } {
  const [origin, setOrigin] = useState({ top: 0, left: 0 });
  useIsomorphicLayoutEffect(() => {
    const { top, left } = root.current!.getBoundingClientRect();
    if (Math.hypot(top - origin.top, left - origin.left) >= 1) setOrigin({ top, left });
  });
  return origin;
}

function Rail(props: RailProps): ReactElement {
  const { sections, titles, labels, fraction, section, isRailVisible, isMoving, refresh } = props;
  const root = useRef<HTMLDivElement>(null);
  const origin = useOrigin(root);
  useWheel(root, sections.scroller);
  const pointer = usePointer(sections, props);
  const { top, height, edge } = pointer.drag?.rail ?? props.rail;
  const marks = useMarks(props, height);
  const getTitle = (index: number): string => titles[index] ?? labels?.untitled ?? 'Other';

  function onKeyDown(event: KeyboardEvent): void {
    const next = sectionAfterKey(event.key, section, titles, sections.isRtl);
    if (next === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (event.key === 'End') sections.goToFraction(1, 0);
    else sections.goToSection(next);
    refresh();
  }

  function onKeyUp({ key }: KeyboardEvent): void {
    if (key === 'Tab' && !isRailVisible) sections.goToSection(section);
    sections.stopScrubbing();
  }

  const horizontal = sections.isRtl ? { left: edge - origin.left } : { right: origin.left - edge };
  const railStyle = { ...horizontal, top: top - origin.top, height };
  return (
    <div data-scrubber="root" ref={root}>
      <div
        data-scrubber="rail"
        data-moving={flag(isMoving)}
        data-pointing={flag(pointer.fraction !== undefined)}
        data-dragging={flag(pointer.drag)}
        role="slider"
        tabIndex={0}
        aria-label={labels?.scrubber ?? 'Jump to a section'}
        aria-orientation="vertical"
        aria-valuemin={1}
        aria-valuemax={titles.length}
        aria-valuenow={section + 1}
        aria-valuetext={getTitle(section)}
        // Clipped, not removed, so that Tab can still reach it and scroll the gallery into view.
        style={isRailVisible || pointer.drag ? railStyle : { ...railStyle, clipPath: 'inset(50%)' }}
        onKeyDown={onKeyDown}
        onKeyUp={onKeyUp}
        {...pointer.handlers}
      >
        {marks}
        <div data-scrubber="thumb" style={{ top: percent(fraction) }}>
          {ARROWS}
        </div>
        <div data-scrubber="label" style={{ top: percent(pointer.fraction ?? fraction) }}>
          {getTitle(pointer.fraction === undefined ? section : sections.sectionAt(pointer.fraction))}
        </div>
      </div>
    </div>
  );
}

/** A rail beside a gallery, with which the user goes to any of its sections. */
export default function Scrubber({ element, blocks, isVirtual, labels }: ScrubberProps): ReactNode {
  useEffect(() => addStylesheet(SCRUBBER_CSS, element.current!.getRootNode() as Document | ShadowRoot), [element]);
  // A virtual gallery sets this up itself.
  useEffect(() => (isVirtual ? undefined : redirectTabToViewport(element.current!)), [element, isVirtual]);
  const scrollState = useScrollState(element, blocks);
  return scrollState?.isLong && <Rail {...scrollState} labels={labels} />;
}
