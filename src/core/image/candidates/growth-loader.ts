import { noop, type Cleanup } from '../../dom/cleanup';
import type { followGrowth } from './growth';

/** As `followGrowth`, whose code is fetched once an image is shown. If that fails, images keep their first files. */
export function followGrowthSoon(...given: Parameters<typeof followGrowth>): Cleanup {
  let stop: Cleanup | undefined;
  import('./growth').then((growth) => {
    stop ??= growth.followGrowth(...given);
  }, noop);
  return () => {
    stop?.();
    stop = noop;
  };
}
