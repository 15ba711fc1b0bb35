import { useSyncExternalStore } from 'react';
import { listenTo } from '../core/dom/events';
import { navigationApi } from '../core/dom/navigation';
import { noop, type Cleanup } from '../core/dom/cleanup';
import { isSamePage, withoutHash } from './history/link';

function subscribe(onChange: () => void): Cleanup {
  const navigation = navigationApi();
  // A router may change the URL while React commits.
  return navigation ? listenTo(navigation, { currententrychange: () => queueMicrotask(onChange) }) : noop;
}

function getLinkBase(): string {
  return isSamePage(document.baseURI, location.href) ? '' : withoutHash(location.href);
}

/** What a link to this page needs before its fragment: nothing, unless a `<base>` would lead it to another page. */
export function useLinkBase(): string {
  return useSyncExternalStore(subscribe, getLinkBase, () => '');
}
