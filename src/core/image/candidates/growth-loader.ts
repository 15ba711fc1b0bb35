import { noop, type Cleanup } from '../../dom/cleanup';
import type { followGrowth } from './growth';

/** As `followGrowth`, whose code is fetched once a picture is shown. If that fails, pictures keep their first files. */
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
