// The lightbox has one state, the open item's name. The history holds it, or else the `open` prop.
import { useEffect, useState, useTransition } from 'react';
import { setTimer } from '../core/dom/events';
import { useLatest } from '../react/shared/use-latest';
import { pageHistory, type Listener } from './history/page-history';

export interface OpenOptions {
  /** Keeps the open item in the URL, as `#photo=trip/pier.jpg`. A gallery's tiles then link to their photos. */
  shareable?: boolean;
  /** The name of the open item, or `null`. With this prop, the URL and the history are left to your app. */
  open?: string | null;
  /** Called with an item's name when the user opens it or moves to it, and with `null` when the lightbox closes. */
  onOpenChange?: (name: string | null) => void;
}

export interface OpenName {
  name: string | null;
  /** The name in the history entry, while no lightbox has such an item. */
  pendingName?: string;
  show: (name: string) => void;
  close: (isByUser: boolean) => void;
}

/** How long an app may take to update `open` after `onOpenChange`, on top of any transition that it starts. */
const RESPONSE_TIMEOUT_MS = 1000;

/** A router updates `open` after the slide has already moved. So the user's step is shown optimistically until then. */
function useNameInProp({ open = null, onOpenChange }: OpenOptions): OpenName {
  const [optimistic, setOptimistic] = useState<{ name: string | null }>();
  const [isPending, startTransition] = useTransition();
  useEffect(() => {
    if (!optimistic || isPending) return;
    if (optimistic.name !== open && open !== null) return setTimer(RESPONSE_TIMEOUT_MS, () => setOptimistic(undefined));
    setOptimistic(undefined);
  }, [optimistic, isPending, open]);

  const name = optimistic && open !== null ? optimistic.name : open;
  function change(next: string | null): void {
    if (next === name) return;
    if (open !== null) setOptimistic({ name: next });
    startTransition(() => onOpenChange?.(next));
  }
  return { name, show: change, close: () => change(null) };
}

/** Returns the matching item's own spelling of a name. */
type FindName = (pendingName: string) => string | undefined;

function useNameInHistory(options: OpenOptions, findName: FindName): OpenName {
  const inUrl = Boolean(options.shareable);
  const isInUse = options.open === undefined;
  const latest = useLatest({ inUrl, onOpenChange: options.onOpenChange });
  const [name, setName] = useState<string | null>(null);
  const [pendingName, setPendingName] = useState<string>();
  const [owner] = useState((): Listener => {
    let lastReported: string | null = null;
    return function listener() {
      const { open } = pageHistory();
      const own = open?.owner === listener ? open.name : null;
      setName(own);
      setPendingName(open && !open.owner && open.inUrl === latest.current.inUrl ? open.name : undefined);
      if (own === lastReported) return;
      lastReported = own;
      latest.current.onOpenChange?.(own);
    };
  });

  useEffect(() => (isInUse ? pageHistory().subscribe(owner) : undefined), [isInUse, owner]);
  // After every render, because the pending item may have loaded.
  useEffect(() => {
    if (!isInUse) return;
    const history = pageHistory();
    history.syncAfterRender();
    const found = pendingName !== undefined && pendingName === history.open?.name ? findName(pendingName) : undefined;
    if (found !== undefined) history.send({ type: 'claim', owner: owner, name: found });
  });

  return {
    name,
    pendingName,
    show: (next) => pageHistory().send({ type: 'show', open: { name: next, inUrl, owner: owner } }),
    close(isByUser) {
      if (pageHistory().open?.owner === owner) pageHistory().send({ type: 'close', isByUser });
    },
  };
}

export function useOpenName(options: OpenOptions, findName: FindName): OpenName {
  const inProp = useNameInProp(options);
  const inHistory = useNameInHistory(options, findName);
  return options.open === undefined ? inHistory : inProp;
}
