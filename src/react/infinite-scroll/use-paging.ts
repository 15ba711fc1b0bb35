import { useRef, useState } from 'react';
import type { InfiniteScrollProps } from './props';

type ListStatus = 'idle' | 'loading' | 'loaded' | 'error' | 'end';

/** The state of our own calls to `fetchNextPage`. */
interface FetchState {
  last: 'resolved' | 'pending' | 'rejected' | 'ended';
  pages: number;
}

export interface Paging {
  status: ListStatus;
  pages: number;
  /** Something is loading, so no page may be asked for. */
  isBlocked: boolean;
  isAutomatic: boolean;
  hasButton: boolean;
  loadMore: () => void;
}

function lacksFirstPage({ isPending, isPlaceholderData }: InfiniteScrollProps): boolean {
  return Boolean(isPending || isPlaceholderData);
}

function getStatus(props: InfiniteScrollProps, { last, pages }: FetchState): ListStatus {
  const { hasNextPage = true } = props;
  if (last === 'pending' || props.isFetchingNextPage) return 'loading';
  if (last === 'rejected' || props.isError) return 'error';
  if (lacksFirstPage(props)) return 'idle';
  if (last === 'ended' || !hasNextPage) return 'end';
  return pages > 0 ? 'loaded' : 'idle';
}

/** Requests one page at a time, and combines the result with the props. */
export function usePaging(props: InfiniteScrollProps): Paging {
  const [fetchState, setFetchState] = useState<FetchState>({ last: 'resolved', pages: 0 });
  // A ref, because the observer may fire again before React has rendered the pending state.
  const isFetchPending = useRef(false);
  const { pages } = fetchState;
  const status = getStatus(props, fetchState);
  const isBlocked = status === 'loading' || Boolean(props.isFetching) || lacksFirstPage(props);

  async function call(): Promise<void> {
    isFetchPending.current = true;
    setFetchState({ last: 'pending', pages });
    try {
      const result = await props.fetchNextPage();
      setFetchState({ last: result === false ? 'ended' : 'resolved', pages: pages + 1 });
    } catch {
      setFetchState({ last: 'rejected', pages });
    }
    isFetchPending.current = false;
  }

  const canLoadMore = !isBlocked && status !== 'error' && status !== 'end';
  return {
    status,
    pages,
    isBlocked,
    isAutomatic: canLoadMore && !props.isManual && pages < (props.autoPages ?? Infinity),
    hasButton: status !== 'end' && !lacksFirstPage(props),
    loadMore() {
      if (!isFetchPending.current && !isBlocked) void call();
    },
  };
}
