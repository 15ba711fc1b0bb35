// Downloads one image, handling redirects, `Retry-After` and each host's limit on concurrent requests.
import { setTimeout as pause } from 'node:timers/promises';
import { getHostState, type HostState } from './host-state';
import { findUrlProblem, type IsAllowed } from './hosts';
import {
  requestImage,
  HostBusyError,
  HostDownError,
  NoResponseError,
  UnauthorizedError,
  type FetchedImage,
  type Validators,
} from './request';

export interface Limits {
  isAllowed: IsAllowed;
  maxBytes: number;
  /** In milliseconds, for all redirects, `Retry-After` waits and the body. Time in our own queue does not count. */
  timeout: number;
}

export interface Download extends FetchedImage {
  /** The origins that it was redirected to. */
  via: string[];
}

export interface DownloadOptions<T> {
  /** The caller has checked it. Each redirect is checked here, before it is followed. */
  url: URL;
  headers: Record<string, string>;
  limits: Limits;
  validators: Validators;
  /** Undefined if the caller has no cached result to fall back on. */
  old?: { hasFailedBefore: boolean };
  /** Throws if every caller has aborted. */
  throwIfAbandoned(): void;
  /** Runs inside the host's concurrency limit, so that downloads cannot pile up in memory ahead of the decoder. */
  use(download: Download): Promise<T>;
}

/** No request was sent, because the host is down or has asked us to wait. */
export class HostSkippedError extends HostDownError {}

const MAX_REDIRECTS = 5;

function tooLongWait(wait: number): string {
  return `a wait of ${Math.ceil(wait / 1000).toLocaleString('en-US')} s, which timeout leaves no room for`;
}

class RedirectChain<T> {
  private url: URL;
  private readonly via: string[] = [];
  private timeLeft: number;

  constructor(private readonly options: DownloadOptions<T>) {
    this.url = options.url;
    this.timeLeft = options.limits.timeout;
  }

  async run(): Promise<T> {
    while (this.via.length <= MAX_REDIRECTS) {
      const host = getHostState(this.url);
      this.throwIfHostUnavailable(host);
      const outcome = await host.limit(() => this.fetchFromHost(host));
      if (!(outcome instanceof URL)) return outcome;
      const problem = findUrlProblem(outcome, this.options.limits.isAllowed);
      const { protocol, host: name, pathname, origin } = outcome;
      if (problem) throw new Error(`it redirects to ${protocol}//${name}${pathname}: ${problem}`);
      this.via.push(origin);
      this.url = outcome;
    }
    throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
  }

  /** After that the user's headers are no longer sent, even if a later redirect leads back. */
  private get hasLeftOrigin(): boolean {
    return this.via.some((origin) => origin !== this.options.url.origin);
  }

  private throwIfHostUnavailable(host: HostState): void {
    const { old, limits } = this.options;
    this.options.throwIfAbandoned();
    if ((old && host.isDown) || host.isSilentFor(limits.timeout)) {
      const limit = `${limits.timeout.toLocaleString('en-US')} ms`;
      throw new HostSkippedError(`${this.url.host} has answered nothing in ${limit}, and is left alone for a minute`);
    }
    if (host.wait > 0 && host.wait >= this.timeLeft) {
      throw new HostSkippedError(`${this.url.host} has asked for ${tooLongWait(host.wait)}`);
    }
  }

  private async fetchFromHost(host: HostState): Promise<T | URL> {
    try {
      const response = await this.requestWithRetries(host);
      const outcome = response instanceof URL ? response : await this.options.use({ ...response, via: this.via });
      host.recordSuccess();
      return outcome;
    } catch (error) {
      if (this.affectsWholeHost(error)) host.recordDown();
      if (error instanceof UnauthorizedError) error.message += this.getAuthAdvice();
      throw error;
    }
  }

  private getAuthAdvice(): string {
    const hasHeaders = Object.keys(this.options.headers).length > 0;
    if (!hasHeaders) return '; if it needs a token, or a User-Agent with your contact, pass headers';
    return this.hasLeftOrigin ? `; it redirects to ${this.url.origin}, and headers are not sent to another origin` : '';
  }

  /** An image that always fails must not keep the host's other images from being checked. */
  private affectsWholeHost(error: unknown): boolean {
    if (!(error instanceof HostDownError) || error instanceof HostSkippedError) return false;
    return (
      error instanceof NoResponseError || error instanceof HostBusyError || this.options.old?.hasFailedBefore === false
    );
  }

  private async requestWithRetries(host: HostState): Promise<FetchedImage | URL> {
    const { validators, limits } = this.options;
    const requestOptions = {
      url: this.url,
      headers: this.hasLeftOrigin ? {} : this.options.headers,
      validators,
      ...limits,
    };
    const deadline = Date.now() + this.timeLeft;
    for (;;) {
      this.throwIfHostUnavailable(host);
      try {
        if (host.wait === 0) return await requestImage(host, { ...requestOptions, timeLeft: this.timeLeft });
        await pause(host.wait);
      } catch (error) {
        if (!(error instanceof HostBusyError)) throw error;
        if (Date.now() + error.wait >= deadline) {
          error.message += `, and asks for ${tooLongWait(error.wait)}`;
          throw error;
        }
        host.recordBusy(error.wait);
      } finally {
        this.timeLeft = deadline - Date.now();
      }
    }
  }
}

export function download<T>(options: DownloadOptions<T>): Promise<T> {
  return new RedirectChain(options).run();
}
