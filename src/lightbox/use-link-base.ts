import { useSyncExternalStore } from 'react';
import { listenTo } from '../core/dom/events';
import { navigationApi } from '../core/dom/navigation';
import { noop, type Cleanup } from '../core/dom/cleanup';
import { isSamePage, withoutHash } from './history/link';

function subscribe(onChange: () => void): Cleanup {
  const navigation = navigationApi();
  // Deferred, because a router may change the URL during React's commit.
  return navigation ? listenTo(navigation, { currententrychange: () => queueMicrotask(onChange) }) : noop;
}

function getLinkBase(): string {
  return isSamePage(document.baseURI, location.href) ? '' : withoutHash(location.href);
}

/** The prefix for a `#photo=` link. It is empty, unless a `<base>` would resolve the link to another page. */
export function useLinkBase(): string {
  return useSyncExternalStore(subscribe, getLinkBase, () => '');
}
