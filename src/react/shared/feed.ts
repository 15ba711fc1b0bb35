import { createContext } from 'react';

/** What InfiniteScroll tells a lightbox inside it. */
export interface Feed {
  hasMore: boolean;
  isBlocked: boolean;
  isAutomatic: boolean;
  isUpwards: boolean;
  loadMore(): void;
  /** Each lightbox inside adds itself. */
  galleries: Set<unknown>;
}

export const FeedContext = /* @__PURE__ */ createContext<Feed | undefined>(undefined);
