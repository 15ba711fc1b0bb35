import type { AriaAttributes, AriaRole, CSSProperties, ReactNode } from 'react';

export type InfiniteScrollLabels = Record<'loadMore' | 'loading' | 'loaded' | 'end' | 'error' | 'retry', ReactNode>;

export interface InfiniteScrollProps extends AriaAttributes {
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
  /** The items are those of an earlier query, so `hasNextPage` says nothing. */
  isPlaceholderData?: boolean;
  /** The last load failed. */
  isError?: boolean;
  /** After this many pages, load only on a press of the button, so that the footer can be reached. */
  autoPages?: number;
  /** `up` loads above the children, as in a chat. */
  direction?: 'down' | 'up';
  /** How many pixels before the end the next page is loaded. */
  offset?: number;
  labels?: Partial<InfiniteScrollLabels>;
  id?: string;
  role?: AriaRole;
  className?: string;
  style?: CSSProperties;
  children?: ReactNode;
}
