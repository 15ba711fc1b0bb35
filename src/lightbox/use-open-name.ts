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
  /** Called with an item's name when the reader opens it or moves to it, and with `null` when the lightbox closes. */
  onOpenChange?: (name: string | null) => void;
}

export interface OpenName {
  name: string | null;
  /** What the history asks for, while no lightbox has such an item. */
  sought?: string;
  show: (name: string) => void;
  close: (isByReader: boolean) => void;
}

/** How long an app may take to answer `onOpenChange`, on top of any transition that it starts. */
const PATIENCE_MS = 1000;

/** A router answers late, and the slide has moved by then. So the reader's step counts until the app has answered. */
function useNameInProp({ open = null, onOpenChange }: OpenOptions): OpenName {
  const [step, setStep] = useState<{ name: string | null }>();
  const [isPending, startTransition] = useTransition();
  useEffect(() => {
    if (!step || isPending) return;
    if (step.name !== open && open !== null) return setTimer(PATIENCE_MS, () => setStep(undefined));
    setStep(undefined);
  }, [step, isPending, open]);

  const name = step && open !== null ? step.name : open;
  function change(next: string | null): void {
    if (next === name) return;
    if (open !== null) setStep({ name: next });
    startTransition(() => onOpenChange?.(next));
  }
  return { name, show: change, close: () => change(null) };
}

/** Gives the name of the item that a text stands for, as the item spells it. */
type FindName = (sought: string) => string | undefined;

function useNameInHistory(options: OpenOptions, findName: FindName): OpenName {
  const inUrl = Boolean(options.shareable);
  const isInUse = options.open === undefined;
  const latest = useLatest({ inUrl, onOpenChange: options.onOpenChange });
  const [name, setName] = useState<string | null>(null);
  const [sought, setSought] = useState<string>();
  const [me] = useState((): Listener => {
    let told: string | null = null;
    return function listener() {
      const { open } = pageHistory();
      const own = open?.owner === listener ? open.name : null;
      setName(own);
      setSought(open && !open.owner && open.inUrl === latest.current.inUrl ? open.name : undefined);
      if (own === told) return;
      told = own;
      latest.current.onOpenChange?.(own);
    };
  });

  useEffect(() => (isInUse ? pageHistory().subscribe(me) : undefined), [isInUse, me]);
  // After every render, as items may have come.
  useEffect(() => {
    if (!isInUse) return;
    const history = pageHistory();
    history.lookAfterRender();
    const found = sought !== undefined && sought === history.open?.name ? findName(sought) : undefined;
    if (found !== undefined) history.send({ type: 'claim', owner: me, name: found });
  });

  return {
    name,
    sought,
    show: (next) => pageHistory().send({ type: 'show', open: { name: next, inUrl, owner: me } }),
    close(isByReader) {
      if (pageHistory().open?.owner === me) pageHistory().send({ type: 'close', isByReader });
    },
  };
}

export function useOpenName(options: OpenOptions, findName: FindName): OpenName {
  const inProp = useNameInProp(options);
  const inHistory = useNameInHistory(options, findName);
  return options.open === undefined ? inHistory : inProp;
}
