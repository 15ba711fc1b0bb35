'use client';

// Tells each LazyLoad whether it is in its zone, and keeps the list that forceCheck and forceVisible go through.
import { flushSync } from 'react-dom';
import { setTimer } from '../../core/dom/events';
import { noop, type Cleanup } from '../../core/dom/cleanup';
import { addUnfinished } from '../../core/loading/load-all';
import { canObserve } from '../../core/dom/preferences';
import { measureIsInZone, watchZone, type ZoneOptions } from '../../core/visibility/zone';

export interface ControlOptions extends ZoneOptions {
  /** What triggers a check, besides mounting and forceCheck(). */
  trigger: 'zone' | 'window size' | 'nothing';
  debounce?: number | boolean;
  throttle?: number | boolean;
}

interface Instance {
  trigger: ControlOptions['trigger'];
  measure(): boolean;
  apply(inside: boolean): void;
}

/** What `true` means for debounce and throttle, as in react-lazyload. */
const DEFAULT_DELAY_MS = 300;

const instances = new Set<Instance>();

function toMilliseconds(setting?: number | boolean): number {
  return setting === true ? DEFAULT_DELAY_MS : Number(setting) || 0;
}

function getDelay(options: ControlOptions): number {
  const debounce = toMilliseconds(options.debounce);
  const throttle = toMilliseconds(options.throttle);
  if (debounce > 0 || throttle === 0) return debounce;
  // Aligned to the clock, so that throttled instances update together.
  return throttle - (Date.now() % throttle);
}

/** Measures all instances before it updates any, so that they cost one layout. */
function check(list: Instance[]): void {
  const results = new Map(list.map((instance) => [instance, instance.measure()]));
  for (const [instance, inside] of results) instance.apply(inside);
}

/** Measures every LazyLoad now. */
export function forceCheck(): void {
  check([...instances]);
}

/** Shows the children of every LazyLoad, wherever it is. */
export function forceVisible(): void {
  for (const instance of instances) instance.apply(true);
}

/** The browser prints as soon as `beforeprint` returns, so React must render synchronously. */
export function showForPrint(): Cleanup {
  return addUnfinished(() => flushSync(forceVisible));
}

function onWindowResize(): void {
  check([...instances].filter(({ trigger }) => trigger === 'window size'));
}

export function control(element: Element, onChange: (inside: boolean) => void, options: ControlOptions): Cleanup {
  let cancelDelayed = noop;
  const instance: Instance = {
    trigger: options.trigger,
    measure: () => !canObserve() || measureIsInZone(element, options),
    apply(inside) {
      cancelDelayed();
      onChange(inside);
    },
  };
  const onReport = (inside: boolean): void => {
    cancelDelayed();
    const delay = getDelay(options);
    if (delay > 0) cancelDelayed = setTimer(delay, () => instance.apply(inside));
    else instance.apply(inside);
  };
  instances.add(instance);
  if (options.trigger === 'window size') addEventListener('resize', onWindowResize);
  // React applies the updates after all layout effects, so all instances are measured in one layout.
  if (instance.measure()) instance.apply(true);
  const unwatch = options.trigger === 'zone' ? watchZone(element, onReport, options) : noop;
  return () => {
    unwatch();
    cancelDelayed();
    instances.delete(instance);
    if (instances.size === 0) removeEventListener('resize', onWindowResize);
  };
}
