import type { Progress } from '../pipeline/process-all';

const BAR_WIDTH = 24;
const REDRAW_MS = 50;
const CLEAR_LINE = '\r\x1b[K';

export interface ProgressBar {
  update(progress: Progress): void;
  clear(): void;
}

/** Draws on a terminal only, so that logs stay clean. */
export function progressBar(stream: NodeJS.WriteStream): ProgressBar {
  let drawnAt = 0;
  return {
    update({ done, total }) {
      if (!stream.isTTY || Date.now() - drawnAt < REDRAW_MS) return;
      drawnAt = Date.now();
      const bar = '█'.repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '░');
      stream.write(`${CLEAR_LINE}${bar} ${done}/${total}`);
    },
    clear() {
      if (drawnAt) stream.write(CLEAR_LINE);
    },
  };
}
