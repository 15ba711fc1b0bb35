import { listenTo } from './listen-to';
import type { Undo } from './observer-pool';
import { enqueue, type Task, type Ticket } from './queue';

export type Status = 'waiting' | 'loading' | 'loaded' | 'failed';

export interface AttemptOptions extends Task {
  retries?: number;
  eager?: boolean;
  /** Called for each change. */
  onStatus(status: Status): void;
}

const FIRST_RETRY_MS = 500;

/** Takes one download through the queue, its retries and its statuses. Nothing starts before `begin`. */
export class Attempts {
  status?: Status;
  /** Its place in the queue. */
  ticket?: Ticket;
  private failures = 0;
  private stopWaiting?: Undo;

  constructor(private readonly options: AttemptOptions) {}

  begin(): void {
    const { options } = this;
    const start = (visible?: boolean): void => {
      // The queue shows placeholders itself, and a picture that arrives far from the screen needs none.
      if (visible === undefined) options.prepare();
      options.start(visible);
      this.report('loading');
    };
    this.stop();
    if (options.adopted && !this.status) this.report('loading');
    if (this.status != 'loading') {
      if (options.eager) start();
      else this.report('waiting');
    }
    // What is already running joins the queue too, so that look-ahead waits for it.
    this.ticket = enqueue({
      element: options.element,
      offset: options.offset,
      adopted: this.status == 'loading',
      prepare: options.prepare,
      start,
      cancel: options.eager ? undefined : options.cancel && (() => this.cancel()),
    });
  }

  /** Starts now, and keeps the queue out of it from here on. */
  force(): void {
    if (this.options.eager) return;
    this.options.eager = true;
    this.begin();
  }

  succeed(): void {
    this.stop();
    this.report('loaded');
  }

  /** Tries again after a pause or, with no retries left, reports `failed`. Coming online gives one more try. */
  fail(final?: boolean): void {
    const begin = (): void => this.begin();
    const retry = !final && this.failures < (this.options.retries ?? 2);
    const timer = retry ? setTimeout(begin, FIRST_RETRY_MS * 2 ** this.failures++) : undefined;
    this.stop();
    const unlisten = listenTo(window, { online: begin });
    this.stopWaiting = () => {
      clearTimeout(timer);
      unlisten();
    };
    this.cancel();
    if (!retry) this.report('failed');
  }

  /** Gives up what was loaded and waits its turn again. */
  restart(): void {
    this.options.eager = false;
    this.cancel();
    this.begin();
  }

  private cancel(): void {
    this.options.cancel?.();
    this.report('waiting');
  }

  stop(): void {
    this.ticket &&= void this.ticket.leave();
    this.stopWaiting &&= void this.stopWaiting();
  }

  private report(status: Status): void {
    if (status != this.status) this.options.onStatus((this.status = status));
  }
}
