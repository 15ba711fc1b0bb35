import { flushSync } from 'react-dom';
import { addUnfinished } from '../core/load-all';
import { canObserve, type Undo } from '../core/observer-pool';
import { isInZone, watchZone, type ZoneOptions } from '../core/zone';

export interface ControlOptions extends ZoneOptions {
  /** Follow the zone without being asked. */
  watch?: boolean;
  resize?: boolean;
  debounce?: number | boolean;
  throttle?: number | boolean;
}

interface Instance {
  measure(): boolean;
  apply(inside: boolean): void;
  resize?: boolean;
}

const instances = new Set<Instance>();
const delayOf = (setting?: number | boolean): number => (setting === true ? 300 : Number(setting) || 0);

function check(list: Instance[]): void {
  list.map((instance) => instance.measure()).forEach((inside, index) => list[index]!.apply(inside));
}

/** Measures every LazyLoad now. */
export const forceCheck = (): void => check([...instances]);

/** Shows the children of every LazyLoad, wherever it is. */
export const forceVisible = (): void => instances.forEach((instance) => instance.apply(true));

/** Print takes its picture as soon as the listeners return, so React cannot be left to render later. */
export const showForPrint = (): Undo => addUnfinished(() => flushSync(forceVisible));

const onResize = (): void => check([...instances].filter((instance) => instance.resize));

export function control(element: Element, onChange: (inside: boolean) => void, options: ControlOptions): Undo {
  const [debounce, throttle] = [delayOf(options.debounce), delayOf(options.throttle)];
  let timer: ReturnType<typeof setTimeout>;
  const instance: Instance = {
    resize: options.resize && !options.watch,
    measure: () => !canObserve() || isInZone(element, options),
    apply(inside) {
      clearTimeout(timer);
      onChange(inside);
    },
  };
  const onReport = (inside: boolean): void => {
    clearTimeout(timer);
    // Throttled instances share the clock's beat, and so update together.
    const delay = debounce || (throttle && throttle - (Date.now() % throttle));
    if (delay) timer = setTimeout(instance.apply, delay, inside);
    else instance.apply(inside);
  };
  instances.add(instance);
  if (instance.resize) addEventListener('resize', onResize);
  // React applies the updates after all layout effects, so all instances are measured in one layout.
  if (instance.measure()) instance.apply(true);
  const stop = options.watch && watchZone(element, onReport, options);
  return () => {
    if (stop) stop();
    clearTimeout(timer);
    instances.delete(instance);
    if (!instances.size) removeEventListener('resize', onResize);
  };
}
