import type { Cleanup } from '../dom/cleanup';

type Listener = (entry: IntersectionObserverEntry) => void;

export interface ObserverSettings {
  root: Element | Document | null;
  marginKind: 'rootMargin' | 'scrollMargin';
  margin: string;
  thresholds: number[];
}

interface Pool {
  settings: ObserverSettings;
  observer: IntersectionObserver;
  targets: Map<Element, Set<Listener>>;
}

const pools = new Set<Pool>();

export function isSameList(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

function deliver(targets: Pool['targets'], entries: IntersectionObserverEntry[]): void {
  // A busy page gets several records for one element at once, and only the last is current.
  const latest = new Map(entries.map((entry) => [entry.target, entry]));
  for (const [target, entry] of latest) {
    for (const listener of [...(targets.get(target) ?? [])]) {
      if (targets.get(target)?.has(listener)) listener(entry);
    }
  }
}

/** Delivers pending records now, so that all observers describe the same frame. */
export function flushObservers(): void {
  for (const { observer, targets } of pools) deliver(targets, observer.takeRecords());
}

function getPool(settings: ObserverSettings): Pool {
  const { root, marginKind, margin, thresholds } = settings;
  for (const pool of pools) {
    const other = pool.settings;
    const isSameZone = other.root === root && other.marginKind === marginKind && other.margin === margin;
    if (isSameZone && isSameList(other.thresholds, thresholds)) return pool;
  }
  const targets: Pool['targets'] = new Map();
  const init = { root, [marginKind]: margin, threshold: thresholds };
  const pool = { settings, targets, observer: new IntersectionObserver((entries) => deliver(targets, entries), init) };
  pools.add(pool);
  return pool;
}

/** Listens through the one observer that all callers with these settings share. */
export function listen(element: Element, settings: ObserverSettings, listener: Listener): Cleanup {
  const pool = getPool(settings);
  const { observer, targets } = pool;
  const listeners = targets.get(element) ?? new Set();
  // A second listener needs an initial record too, and only observing again produces one.
  if (listeners.size > 0) observer.unobserve(element);
  targets.set(element, listeners.add(listener));
  observer.observe(element);
  return () => {
    if (!listeners.delete(listener) || listeners.size > 0) return;
    targets.delete(element);
    observer.unobserve(element);
    if (targets.size > 0) return;
    observer.disconnect();
    pools.delete(pool);
  };
}
