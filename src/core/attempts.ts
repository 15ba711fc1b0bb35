import type { Undo } from './observer-pool';
import { enqueue, type Task } from './queue';

export type Status = 'waiting' | 'loading' | 'loaded' | 'failed';

export interface Attempts {
  begin(): void;
  /** Starts now, and keeps the queue out of it from here on. */
  force(): void;
  /** `timed` is for a whole picture, whose duration tells the queue how fast the link is. */
  succeed(timed?: boolean): void;
  /** Tries again after a pause or, with no retries left, reports `failed` and waits for the network to come back. */
  fail(final?: boolean): void;
  /** Gives up what was loaded and waits its turn again. */
  restart(): void;
  stop: Undo;
}

export interface AttemptOptions extends Task {
  retries?: number;
  eager?: boolean;
  onStatus(status: Status): void;
}

const FIRST_RETRY_MS = 500;

/** Takes one download through the queue, its retries and its statuses. Nothing starts before `begin`. */
export function createAttempts(options: AttemptOptions): Attempts {
  const { retries = 2, onStatus } = options;
  let { eager, adopted } = options;
  let running = adopted;
  let failures = 0;
  let leave: ((completed?: boolean) => void) | undefined;
  let timer: ReturnType<typeof setTimeout>;

  const start = (visible?: boolean): void => {
    running = true;
    options.prepare();
    options.start(visible);
    onStatus('loading');
  };
  const cancel = (): void => {
    running = false;
    options.cancel?.();
    onStatus('waiting');
  };
  const stop = (): void => {
    leave?.();
    leave = undefined;
    clearTimeout(timer);
    removeEventListener('online', begin);
  };
  const begin = (): void => {
    stop();
    onStatus(running ? 'loading' : 'waiting');
    // An eager download joins the queue as already running, so that look-ahead waits for it too.
    if (eager && !running) start();
    const task = { ...options, adopted: adopted || eager, start, cancel: eager ? undefined : options.cancel && cancel };
    leave = enqueue(task);
    adopted = false;
  };
  return {
    begin,
    stop,
    force() {
      if (eager) return;
      eager = true;
      begin();
    },
    succeed(timed) {
      leave?.(timed);
      stop();
      onStatus('loaded');
    },
    restart() {
      eager = false;
      cancel();
      begin();
    },
    fail(final) {
      stop();
      cancel();
      addEventListener('online', begin);
      if (!final && failures < retries) timer = setTimeout(begin, FIRST_RETRY_MS * 2 ** failures++);
      else onStatus('failed');
    },
  };
}
