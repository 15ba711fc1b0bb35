// A child process loads this file by its path, and draws one SVG.
import { RefusedImage } from '../../errors';
import { decodeError } from '../inspect';
import { drawSvg, type Drawing, type DrawRequest } from './draw';

export type Answer = Drawing | { message: string; isRefused: boolean };

const MAX_MEMORY_BYTES = 700e6;
/** What each pixel of an embedded image adds to that. */
const BYTES_PER_PIXEL = 12;
const CHECK_MS = 10;

function answer(message: Answer): void {
  process.send!(message);
}

process.once('message', (request: DrawRequest) => {
  let limit = MAX_MEMORY_BYTES;
  const timer = setInterval(() => {
    if (process.memoryUsage.rss() <= limit) return;
    clearInterval(timer);
    answer({ message: `drawing it takes over ${Math.round(limit / 1e6)} MB of memory`, isRefused: true });
  }, CHECK_MS);
  drawSvg(request, (pixels) => {
    limit += pixels * BYTES_PER_PIXEL;
  }).then(answer, (error: unknown) => {
    answer({ message: decodeError(error).message, isRefused: error instanceof RefusedImage });
  });
});

// The server has ended. `process.exit` would wait for sharp.
process.once('disconnect', () => process.kill(process.pid, 'SIGKILL'));
