import * as React from 'react';

interface Rule {
  /** Without an element, the rule applies to all. */
  element?: Element;
  inView: boolean;
}

const observers = new Set<ControlledObserver>();
let rules: Rule[] | undefined;

const isRelated = (a: Element, b: Element): boolean => a.contains(b) || b.contains(a);

/** An IntersectionObserver that reports what the rules say. Nothing is in view until a rule says so. */
class ControlledObserver {
  private readonly reported = new Map<Element, boolean | undefined>();

  constructor(private readonly callback: (entries: IntersectionObserverEntry[], observer: unknown) => void) {}

  get scrollMargin(): string {
    return '0px';
  }

  observe(target: Element): void {
    observers.add(this);
    this.reported.set(target, undefined);
    // Browsers report asynchronously too. An element that starts out of view sets no state, so act() does not warn.
    void Promise.resolve().then(() => this.report());
  }

  unobserve(target: Element): void {
    this.reported.delete(target);
  }

  disconnect(): void {
    this.reported.clear();
    observers.delete(this);
  }

  takeRecords(): IntersectionObserverEntry[] {
    const entries: IntersectionObserverEntry[] = [];
    for (const [target, last] of this.reported) {
      const inView = rules?.find(({ element }) => !element || isRelated(element, target))?.inView ?? false;
      if (inView === last) continue;
      this.reported.set(target, inView);
      const box = target.getBoundingClientRect();
      const rects = { boundingClientRect: box, intersectionRect: box, rootBounds: null };
      entries.push({
        ...rects,
        target,
        isIntersecting: inView,
        intersectionRatio: Number(inView),
        time: performance.now(),
      });
    }
    return entries;
  }

  report(): void {
    const entries = this.takeRecords();
    if (entries.length) this.callback(entries, this);
  }
}

/** Runs a change inside React's act(), even if the test runner has not set IS_REACT_ACT_ENVIRONMENT. */
async function runInAct(change: () => void): Promise<void> {
  const { act, unstable_act: oldAct } = { ...React } as { act?: typeof React.act; unstable_act?: typeof React.act };
  const scope = globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean };
  const before = scope.IS_REACT_ACT_ENVIRONMENT;
  scope.IS_REACT_ACT_ENVIRONMENT = true;
  try {
    await (act ?? oldAct)!(() => Promise.resolve(change()));
  } finally {
    scope.IS_REACT_ACT_ENVIRONMENT = before;
  }
}

/** Puts every element out of view, until `setInView` says otherwise. Call it before rendering. Returns a function that ends the control. */
export function controlInView(): () => void {
  const original = Object.getOwnPropertyDescriptor(globalThis, 'IntersectionObserver');
  Object.defineProperty(globalThis, 'IntersectionObserver', {
    value: ControlledObserver,
    configurable: true,
    writable: true,
  });
  rules = [];
  return () => {
    rules = undefined;
    if (original) Object.defineProperty(globalThis, 'IntersectionObserver', original);
    else Reflect.deleteProperty(globalThis, 'IntersectionObserver');
  };
}

async function addRule(rule: Rule): Promise<void> {
  if (!rules) throw new Error('lazylens/testing: call controlInView() before rendering.');
  rules.unshift(rule);
  await runInAct(() => observers.forEach((observer) => observer.report()));
}

/** Puts an element in or out of view, with what it holds and the wrappers around it. */
export async function setInView(element: Element, inView = true): Promise<void> {
  if (!element?.contains) {
    throw new TypeError(`lazylens/testing: setInView needs an element, not ${JSON.stringify(element)}.`);
  }
  await addRule({ element, inView });
}

export const setAllInView = (inView = true): Promise<void> => addRule({ inView });

function settleImages(type: 'load' | 'error', scope: Element): Promise<void> {
  const images = [scope, ...scope.querySelectorAll('img')].filter((image) => image.matches('img[data-status=loading]'));
  return runInAct(() => images.forEach((image) => image.dispatchEvent(new Event(type))));
}

/** Finishes the images that are loading: this one, those inside this element, or all. */
export const loadImages = (scope: Element = document.body): Promise<void> => settleImages('load', scope);

/** Makes the images that are loading fail, with no retries. */
export const failImages = (scope: Element = document.body): Promise<void> => settleImages('error', scope);
