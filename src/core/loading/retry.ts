import { combineCleanups, noop } from '../dom/cleanup';
import { listenTo, setTimer } from '../dom/events';

const DEFAULT_RETRIES = 2;
const FIRST_PAUSE_MS = 500;

/** Says when a failed download is tried again. */
export class Retry {
  readonly #tryAgain: () => void;
  #failures = 0;
  cancel = noop;

  constructor(tryAgain: () => void) {
    this.#tryAgain = tryAgain;
  }

  /** Each pause is twice as long as the last. Returns false when no retries are left. */
  afterPause(retries = DEFAULT_RETRIES): boolean {
    if (this.#failures >= retries) return false;
    this.whenOnline();
    this.cancel = combineCleanups(this.cancel, setTimer(FIRST_PAUSE_MS * 2 ** this.#failures++, this.#tryAgain));
    return true;
  }

  whenOnline(): void {
    this.cancel();
    this.cancel = listenTo(window, { online: this.#tryAgain });
  }
}
