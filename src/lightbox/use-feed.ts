import { useContext, useEffect, useRef } from 'react';
import { FeedContext } from '../react/shared/feed';

/** Inside InfiniteScroll, loads the next page as the user nears the last slide. Returns whether there are more. */
export function useFeed(openIndex: number | undefined, count: number): boolean {
  const feed = useContext(FeedContext);
  const galleries = feed?.galleries;
  const lastRequest = useRef('');
  useEffect(() => {
    galleries?.add(lastRequest);
    return () => void galleries?.delete(lastRequest);
  }, [galleries]);

  // In a feed of posts that each have a gallery, the next page adds nothing to this lightbox.
  const hasMore = Boolean(feed?.hasMore) && galleries?.size === 1;
  useEffect(() => {
    if (!feed || !hasMore || openIndex === undefined || feed.isBlocked) return;
    const remaining = feed.isUpwards ? openIndex : count - 1 - openIndex;
    // Once for each slide, so that a failing or empty page is not requested endlessly.
    const requestKey = `${openIndex} of ${count}`;
    if (remaining > (feed.isAutomatic ? 1 : 0) || lastRequest.current === requestKey) return;
    lastRequest.current = requestKey;
    feed.loadMore();
  });
  return hasMore;
}
