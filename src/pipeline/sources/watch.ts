import path from 'node:path';
import { watch } from 'chokidar';
import { isMediaName, isPassedOver, splitGlob } from './discover';

const QUIET_MS = 150;

/** Runs `build` now and after every change to the inputs, never twice at once. `build` reports its own errors. */
export async function watchInputs(
  inputs: readonly string[],
  outDir: string | undefined,
  build: () => Promise<void>,
  onError: (error: unknown) => void,
): Promise<void> {
  const roots = inputs.map((input) => path.resolve(splitGlob(input)?.folder ?? input));
  const output = outDir && path.resolve(outDir);
  const ignored = (file: string): boolean =>
    !roots.includes(file) && (file == output || isPassedOver(path.basename(file)));
  let building = Promise.resolve();
  let waiting = false;
  let timer: NodeJS.Timeout | undefined;
  const rebuild = (): void => {
    if (waiting) return;
    waiting = true;
    building = building.then(() => ((waiting = false), build()));
  };
  // A photo that is still being copied would be reported as truncated.
  const awaitWriteFinish = { stabilityThreshold: 2 * QUIET_MS, pollInterval: QUIET_MS / 2 };
  const watcher = watch(roots, { ignored, ignoreInitial: true, awaitWriteFinish });
  await new Promise<void>((resolve) => watcher.on('error', onError).once('ready', resolve));
  watcher.on('all', (event, file) => {
    if (!isMediaName(file) && event != 'unlinkDir' && !roots.includes(file)) return;
    clearTimeout(timer);
    // Longer than the wait for a finished write, so that a rename's two halves make one build.
    timer = setTimeout(rebuild, 4 * QUIET_MS);
  });
  rebuild();
}
