import { doNothing, type Undo } from '../../dom/undo';
import type { followGrowth } from './growth';

/** As `followGrowth`, whose code is fetched once a picture is shown. If that fails, pictures keep their first files. */
export function followGrowthSoon(...given: Parameters<typeof followGrowth>): Undo {
  let stop: Undo | undefined;
  import('./growth').then((growth) => {
    stop ??= growth.followGrowth(...given);
  }, doNothing);
  return () => {
    stop?.();
    stop = doNothing;
  };
}
