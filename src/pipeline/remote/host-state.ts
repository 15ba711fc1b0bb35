// Each host's state in this process. A slow or failing host does not delay the others.
import { createLimiter } from '../capacity';

const MAX_CONCURRENT_REQUESTS = 6;
/** How long to skip a host that is down. Otherwise every call would wait for its timeout. */
export const PAUSE_MS = 60_000;

export class HostState {
  private readonly limiter = createLimiter(MAX_CONCURRENT_REQUESTS);
  private pendingCount = 0;
  private busyUntil = 0;
  private downUntil = 0;
  /** The number of requests since the host last responded. */
  private unanswered = 0;
  private silence = { until: 0, timeout: 0 };

  async limit<T>(work: () => Promise<T>): Promise<T> {
    this.pendingCount++;
    try {
      return await this.limiter(work);
    } finally {
      this.pendingCount--;
    }
  }

  /** The milliseconds left of its `Retry-After`. */
  get wait(): number {
    return Math.max(0, this.busyUntil - Date.now());
  }

  /** While true, a call that has a cached result sends no request. */
  get isDown(): boolean {
    return Date.now() < this.downUntil;
  }

  get isIdle(): boolean {
    return this.pendingCount === 0 && Date.now() > Math.max(this.busyUntil, this.downUntil, this.silence.until);
  }

  /** While true, no call sends a request, unless its timeout is longer than those that expired. */
  isSilentFor(timeout: number): boolean {
    return Date.now() < this.silence.until && timeout <= this.silence.timeout;
  }

  recordRequest(): void {
    this.unanswered++;
  }

  recordResponse(): void {
    this.unanswered = 0;
    this.silence.until = 0;
  }

  /** One request may hang on a healthy host. It counts as silent only when a full set of concurrent requests has. */
  recordTimeout(timeout: number): void {
    if (this.unanswered >= MAX_CONCURRENT_REQUESTS) this.silence = { until: Date.now() + PAUSE_MS, timeout };
  }

  recordBusy(wait: number): void {
    this.busyUntil = Math.max(this.busyUntil, Date.now() + wait);
  }

  recordDown(): void {
    this.downUntil = Date.now() + PAUSE_MS;
  }

  recordSuccess(): void {
    this.downUntil = 0;
  }
}

const states = new Map<string, HostState>();

export function getHostState({ origin }: URL): HostState {
  const existing = states.get(origin);
  if (existing) return existing;
  // A wildcard allows any number of hosts, so idle ones are dropped.
  for (const [other, state] of states) {
    if (state.isIdle) states.delete(other);
  }
  const state = new HostState();
  states.set(origin, state);
  return state;
}
