import type { Progress } from '../pipeline/run/process-all';
import { printable } from './messages';

const BAR_WIDTH = 24;
const REDRAW_MS = 50;
const LOG_EVERY_MS = 10_000;
const CLEAR_LINE = '\r\x1b[K';

/** Draws a bar on a terminal. In a log it writes a line now and then. */
export class ProgressBar {
  private files = { done: 0, total: 0 };
  private shownAt: number;
  private isDrawn = false;

  constructor(private readonly stream: NodeJS.WriteStream) {
    this.shownAt = stream.isTTY ? 0 : Date.now();
  }

  readonly onFile = (progress: Progress): void => {
    const { done, total } = progress;
    this.files = progress;
    if (this.stream.isTTY) this.draw(done / total, `${done}/${total}`);
    else if (this.isDue(LOG_EVERY_MS)) this.log(`${done} of ${total} files are done.`);
  };

  readonly onConverting = (key: string, fraction: number): void => {
    const text = `Converting ${key}: ${Math.round(fraction * 100)}%`;
    if (this.stream.isTTY) {
      this.draw(fraction, this.files.total > 0 ? `${this.files.done}/${this.files.total} ${text}` : text);
    } else if (this.isDue(LOG_EVERY_MS)) this.log(text);
  };

  clear(): void {
    if (this.isDrawn) this.stream.write(CLEAR_LINE);
  }

  private log(text: string): void {
    this.stream.write(`${printable(text)}\n`);
  }

  private isDue(interval: number): boolean {
    if (Date.now() - this.shownAt < interval) return false;
    this.shownAt = Date.now();
    return true;
  }

  private draw(fraction: number, text: string): void {
    if (!this.isDue(REDRAW_MS)) return;
    const bar = '█'.repeat(Math.round(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, '░');
    // A line that wraps could not be cleared.
    const line = `${bar} ${printable(text).replaceAll('\n', ' ')}`.slice(0, (this.stream.columns || 80) - 1);
    this.stream.write(CLEAR_LINE + line);
    this.isDrawn = true;
  }
}
