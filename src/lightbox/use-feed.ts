import { useContext, useEffect, useRef } from 'react';
import { FeedContext } from '../react/shared/feed';

/** Inside InfiniteScroll, brings the next page as the reader nears the end. Returns whether more items are to come. */
export function useFeed(openIndex: number | undefined, count: number): boolean {
  const feed = useContext(FeedContext);
  const galleries = feed?.galleries;
  const lastAsked = useRef('');
  useEffect(() => {
    galleries?.add(lastAsked);
    return () => void galleries?.delete(lastAsked);
  }, [galleries]);

  // In a feed of posts, each with a gallery, the next page adds nothing to this one.
  const hasMore = Boolean(feed?.hasMore) && galleries?.size === 1;
  useEffect(() => {
    if (!feed || !hasMore || openIndex === undefined || feed.isBlocked) return;
    const left = feed.isUpwards ? openIndex : count - 1 - openIndex;
    // Once for each slide, so that a failing or empty page is not asked for without end.
    const occasion = `${openIndex} of ${count}`;
    if (left > (feed.isAutomatic ? 1 : 0) || lastAsked.current === occasion) return;
    lastAsked.current = occasion;
    feed.loadMore();
  });
  return hasMore;
}
