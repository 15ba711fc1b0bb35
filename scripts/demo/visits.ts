import { setTimeout as pause } from 'node:timers/promises';
import type { Traffic } from '../../demo/content';

const SLOW_ROUND_TRIP_MS = 300;
const SLOW_BYTES_PER_MS = 125;

/** One page view: what was sent to it, and the link that its responses share. */
export class Visit {
  readonly traffic: Traffic = { requests: 0, bytes: 0, cancelled: 0 };
  private freeAt = 0;

  constructor(private readonly slow: boolean) {}

  /** Passes a response's chunks on at the link's pace, and counts them. */
  async *carry(chunks: AsyncIterable<Buffer> | Iterable<Buffer>): AsyncGenerator<Buffer> {
    if (this.slow) await pause(SLOW_ROUND_TRIP_MS);
    for await (const chunk of chunks) {
      if (this.slow) {
        this.freeAt = Math.max(this.freeAt, Date.now()) + chunk.length / SLOW_BYTES_PER_MS;
        await pause(this.freeAt - Date.now());
      }
      this.traffic.bytes += chunk.length;
      yield chunk;
    }
  }
}

const visits = new Map<string, Visit>();

export function visitOf(id: string): Visit {
  if (!visits.has(id)) visits.set(id, new Visit(id.startsWith('slow')));
  return visits.get(id)!;
}
