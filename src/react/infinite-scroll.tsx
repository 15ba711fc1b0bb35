import { useEffect, useRef, useState, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { canObserve } from '../core/observer-pool';
import { observeZone } from '../core/zone';
import { KeepPosition } from './keep-position';
import { useLatest } from './use-latest';

export type InfiniteScrollLabels = Record<'loadMore' | 'loading' | 'loaded' | 'end' | 'error' | 'retry', ReactNode>;

export interface InfiniteScrollProps {
  /** Loads a page. A rejection is a failure, and resolving to `false` ends the list. */
  fetchNextPage(): unknown;
  hasNextPage?: boolean;
  isFetchingNextPage?: boolean;
  /** Load only on a press of the button. */
  isManual?: boolean;
  /** Something else is loading the list, such as its first page or a refresh. */
  isFetching?: boolean;
  /** There is no first page yet, so `hasNextPage` says nothing. */
  isPending?: boolean;
  /** The last load failed. */
  isError?: boolean;
  /** After this many pages, load only on a press of the button, so that the footer can be reached. */
  autoPages?: number;
  /** `up` loads above the children, as in a chat. */
  direction?: 'down' | 'up';
  /** How many pixels before the end the next page is loaded. */
  offset?: number;
  labels?: Partial<InfiniteScrollLabels>;
  className?: string;
  style?: CSSProperties;
  children?: ReactNode;
}

const LABELS: InfiniteScrollLabels = {
  loadMore: 'Load more',
  loading: 'Loading…',
  loaded: 'More items loaded',
  end: 'No more items',
  error: 'Loading failed',
  retry: 'Try again',
};
/** A filtered feed may have empty pages in its middle, but an endless run of them must not hammer the server. */
const MOST_EMPTY_PAGES = 3;
const UNSEEN: CSSProperties = { display: 'block', height: 1, marginBottom: -1, overflow: 'hidden', opacity: 0 };

const amountIn = (element: Element): number => element.textContent.length + element.querySelectorAll('*').length;

/** Loads the next page when the end of a list comes near. TanStack Query's infinite result spreads into it. */
export function InfiniteScroll(props: InfiniteScrollProps): ReactElement {
  const { hasNextPage = true, autoPages = Infinity, offset = 400, children } = props;
  const upwards = props.direction == 'up';
  const labels = { ...LABELS, ...props.labels };
  const marker = useRef<HTMLDivElement>(null);
  const [{ phase, pages }, setState] = useState({ phase: 'idle' as 'idle' | 'busy' | 'failed' | 'ended', pages: 0 });
  const run = useRef({ busy: false, empty: 0, size: '' }).current;
  const busy = phase == 'busy' || !!props.isFetchingNextPage;
  const failed = !busy && (phase == 'failed' || props.isError);
  const ended = !busy && !failed && (!hasNextPage || phase == 'ended');
  const blocked = busy || props.isFetching || props.isPending;
  const automatic = !blocked && !failed && !ended && !props.isManual && pages < autoPages;

  const load = async (): Promise<void> => {
    if (run.busy || blocked) return;
    run.busy = true;
    setState({ phase: 'busy', pages });
    try {
      setState({ phase: (await props.fetchNextPage()) === false ? 'ended' : 'idle', pages: pages + 1 });
    } catch {
      setState({ phase: 'failed', pages });
    }
    run.busy = false;
  };
  const latestLoad = useLatest(load);

  // Observing anew after each page gives a fresh report, which fills a screen that is still too short to scroll.
  useEffect(() => {
    // With no observer the end would always count as near, and the whole feed would load.
    if (!automatic || !canObserve()) return;
    const list = marker.current!.parentElement!;
    const onReport = (near: boolean): void => {
      const size = `${list.scrollHeight} ${amountIn(list) - amountIn(marker.current!)}`;
      run.empty = near && size == run.size ? run.empty + 1 : 0;
      run.size = near ? size : '';
      if (near && run.empty < MOST_EMPTY_PAGES) void latestLoad.current();
    };
    // Nothing beyond the end counts, or a browser that holds the footer still would load for ever.
    return observeZone(marker.current!, onReport, { offset: upwards ? [0, offset] : [offset, 0] });
  }, [automatic, pages, offset, upwards, run, latestLoad]);

  const status = busy
    ? 'loading'
    : failed
      ? 'error'
      : props.isPending
        ? undefined
        : ended
          ? 'end'
          : pages
            ? 'loaded'
            : undefined;
  const controls = (
    <div
      ref={marker}
      className={props.className}
      data-status={status ?? 'idle'}
      style={{ gridColumn: '1/-1', width: '100%', textAlign: 'center', overflowAnchor: 'none', ...props.style }}
    >
      <div role="status" aria-live="polite" style={status == 'loaded' ? UNSEEN : undefined}>
        {status && labels[status]}
      </div>
      {/* It stays enabled while loading, as a disabled button would drop the keyboard's focus. */}
      {!ended && !props.isPending && (
        <button type="button" aria-disabled={blocked} onClick={load}>
          {failed ? labels.retry : labels.loadMore}
        </button>
      )}
    </div>
  );
  return upwards ? (
    <KeepPosition marker={marker}>
      {controls}
      {children}
    </KeepPosition>
  ) : (
    <>
      {children}
      {controls}
    </>
  );
}
