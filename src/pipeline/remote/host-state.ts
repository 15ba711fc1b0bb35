// What this process knows of each host. No host's trouble holds up another.
import { createLimiter } from '../capacity';

const MAX_CONCURRENT_REQUESTS = 6;
/** A host that is down would otherwise cost every call its timeout. */
export const PAUSE_MS = 60_000;

export class HostState {
  private readonly limiter = createLimiter(MAX_CONCURRENT_REQUESTS);
  private pendingCount = 0;
  private busyUntil = 0;
  private downUntil = 0;
  /** The requests since the last sign of life. */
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

  /** What is left of the wait that it has asked for, in milliseconds. */
  get wait(): number {
    return Math.max(0, this.busyUntil - Date.now());
  }

  /** A call that has an old result does not ask it now. */
  get isDown(): boolean {
    return Date.now() < this.downUntil;
  }

  get isIdle(): boolean {
    return this.pendingCount === 0 && Date.now() > Math.max(this.busyUntil, this.downUntil, this.silence.until);
  }

  /** No call asks it now, unless that call would wait longer than those that gave up. */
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

  /** One picture may hang on a healthy host, but not all its lanes. */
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
  // A wildcard allows hosts without end.
  for (const [other, state] of states) {
    if (state.isIdle) states.delete(other);
  }
  const state = new HostState();
  states.set(origin, state);
  return state;
}
