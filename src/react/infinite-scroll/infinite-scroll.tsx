'use client';

import { useRef, useState, type CSSProperties, type ReactElement } from 'react';
import { FeedContext } from '../shared/feed';
import { FocusSafeButton } from '../shared/focus-safe-button';
import { KeepPosition } from './keep-position';
import type { InfiniteScrollLabels, InfiniteScrollProps } from './props';
import { useEndOfList } from './use-end-of-list';
import { usePaging } from './use-paging';

const LABELS: InfiniteScrollLabels = {
  loadMore: 'Load more',
  loading: 'Loading…',
  loaded: 'More items loaded',
  end: 'No more items',
  error: 'Loading failed',
  retry: 'Try again',
};
const CONTROLS: CSSProperties = { gridColumn: '1/-1', width: '100%', textAlign: 'center', overflowAnchor: 'none' };
/** For screen readers only. */
const VISUALLY_HIDDEN: CSSProperties = {
  display: 'block',
  height: 1,
  marginBottom: -1,
  overflow: 'hidden',
  opacity: 0,
};

/** An allow-list, because a query's whole result is spread into the props. */
function pickAttributes(props: InfiniteScrollProps): object {
  return Object.fromEntries(
    Object.entries(props).filter(([name]) => /^(id|role|className|(aria|data)-.+)$/.test(name)),
  );
}

/** Loads the next page when the end of a list comes near. TanStack Query's infinite result spreads into it. */
export function InfiniteScroll(props: InfiniteScrollProps): ReactElement {
  const { direction, offset = 400 } = props;
  const labels = { ...LABELS, ...props.labels };
  const sentinel = useRef<HTMLDivElement>(null);
  const { status, pages, isBlocked, isAutomatic, hasButton, loadMore } = usePaging(props);
  const isUpwards = direction === 'up';
  useEndOfList(sentinel, { isActive: isAutomatic, pages, offset, isUpwards, onNear: loadMore });
  const [galleries] = useState(() => new Set());
  const feed = { hasMore: hasButton, isBlocked, isAutomatic, isUpwards, loadMore, galleries };
  const children = <FeedContext.Provider value={feed}>{props.children}</FeedContext.Provider>;

  const controls = (
    <div {...pickAttributes(props)} ref={sentinel} data-status={status} style={{ ...CONTROLS, ...props.style }}>
      <div role="status" aria-live="polite" style={status === 'loaded' ? VISUALLY_HIDDEN : undefined}>
        {status !== 'idle' && labels[status]}
      </div>
      {/* It stays enabled while loading, as a disabled button would drop the keyboard's focus. */}
      {hasButton && (
        <FocusSafeButton aria-disabled={isBlocked} onClick={loadMore}>
          {status === 'error' ? labels.retry : labels.loadMore}
        </FocusSafeButton>
      )}
    </div>
  );
  if (isUpwards) {
    return (
      <KeepPosition sentinel={sentinel}>
        {controls}
        {children}
      </KeepPosition>
    );
  }
  return (
    <>
      {children}
      {controls}
    </>
  );
}
