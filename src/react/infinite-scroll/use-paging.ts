import { useRef, useState } from 'react';
import type { InfiniteScrollProps } from './props';

type ListStatus = 'idle' | 'loading' | 'loaded' | 'error' | 'end';

/** What our own calls of `fetchNextPage` have come to. */
interface Calls {
  last: 'answered' | 'pending' | 'rejected' | 'ended';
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

function statusOf(props: InfiniteScrollProps, { last, pages }: Calls): ListStatus {
  const { hasNextPage = true } = props;
  if (last === 'pending' || props.isFetchingNextPage) return 'loading';
  if (last === 'rejected' || props.isError) return 'error';
  if (lacksFirstPage(props)) return 'idle';
  if (last === 'ended' || !hasNextPage) return 'end';
  return pages > 0 ? 'loaded' : 'idle';
}

/** Asks for one page at a time, and joins the outcome with what the props say. */
export function usePaging(props: InfiniteScrollProps): Paging {
  const [calls, setCalls] = useState<Calls>({ last: 'answered', pages: 0 });
  // A second report may come before React has rendered the first call.
  const isCalling = useRef(false);
  const { pages } = calls;
  const status = statusOf(props, calls);
  const isBlocked = status === 'loading' || Boolean(props.isFetching) || lacksFirstPage(props);

  async function call(): Promise<void> {
    isCalling.current = true;
    setCalls({ last: 'pending', pages });
    try {
      const answer = await props.fetchNextPage();
      setCalls({ last: answer === false ? 'ended' : 'answered', pages: pages + 1 });
    } catch {
      setCalls({ last: 'rejected', pages });
    }
    isCalling.current = false;
  }

  const mayGoOn = !isBlocked && status !== 'error' && status !== 'end';
  return {
    status,
    pages,
    isBlocked,
    isAutomatic: mayGoOn && !props.isManual && pages < (props.autoPages ?? Infinity),
    hasButton: status !== 'end' && !lacksFirstPage(props),
    loadMore() {
      if (!isCalling.current && !isBlocked) void call();
    },
  };
}
