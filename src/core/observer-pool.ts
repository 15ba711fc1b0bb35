export type Undo = () => void;
type Listener = (entry: IntersectionObserverEntry) => void;
type Root = Element | Document | null | undefined;

interface Pool {
  root: Root;
  key: string;
  observer: IntersectionObserver;
  targets: Map<Element, Set<Listener>>;
}

const pools = new Set<Pool>();

export const canObserve = (): boolean => typeof IntersectionObserver != 'undefined';

function deliver(targets: Pool['targets'], entries: IntersectionObserverEntry[]): void {
  // A busy page gets several records for one element at once, and only the last is still true.
  new Map(entries.map((entry) => [entry.target, entry])).forEach((entry, target) =>
    targets.get(target)?.forEach((listener) => listener(entry)),
  );
}

/** Delivers waiting records now, so that a decision sees the same frame from every observer. */
export function drainObservers(): void {
  pools.forEach(({ observer, targets }) => deliver(targets, observer.takeRecords()));
}

/** Listens through the one observer that all callers with these options share. */
export function listen(
  element: Element,
  root: Root,
  init: IntersectionObserverInit & { scrollMargin?: string },
  listener: Listener,
): Undo {
  const key = JSON.stringify(init);
  let pool = [...pools].find((other) => other.root == root && other.key == key);
  if (!pool) {
    const targets: Pool['targets'] = new Map();
    const observer = new IntersectionObserver((entries) => deliver(targets, entries), { ...init, root });
    pools.add((pool = { root, key, observer, targets }));
  }
  const { observer, targets } = pool;
  const listeners = targets.get(element) ?? new Set();
  // A second listener needs a first report too, and only observing anew gives one.
  if (listeners.size) observer.unobserve(element);
  targets.set(element, listeners.add(listener));
  observer.observe(element);
  return () => {
    if (!listeners.delete(listener) || listeners.size) return;
    targets.delete(element);
    observer.unobserve(element);
    if (targets.size) return;
    observer.disconnect();
    pools.delete(pool);
  };
}
