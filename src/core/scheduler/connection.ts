// Estimates the connection's bandwidth and round trip. One image's time alone would mostly reflect its file size.
import type { Transfer } from './transfer';

/** In milliseconds. */
export interface Connection {
  roundTrip: number;
  /** How long an image of this page's mean file size takes to transfer. */
  meanImageTime: number;
  /** The same for a large file. Any image may turn out to be one. */
  largeImageTime: number;
  /** No image has arrived yet, so these are default values. */
  isGuess?: boolean;
}

const RECENT_IMAGES = 40;
const LARGE_IMAGE_BYTES = 300_000;
/** For files whose size another origin hides. It is low, so that the estimate errs towards a slow connection. */
const ASSUMED_BYTES = 20_000;
const ASSUMED_PREVIEW_BYTES = 2000;
const RECENT_PREVIEWS = 100;
/** 3 Mbit/s, in bytes per millisecond. */
const GUESSED_RATE = 375;
/** The guessed rate is averaged in as this much measured time, because a file of a few packets shows no rate. */
const GUESS_MS = 10;
const GUESS: Connection = {
  roundTrip: 150,
  meanImageTime: 100,
  largeImageTime: LARGE_IMAGE_BYTES / GUESSED_RATE,
  isGuess: true,
};

/** An image's transfer, with the previews that downloaded at the same time. */
interface Sample extends Required<Transfer> {
  previewBytes: number;
  /** The shortest time that any of them waited for its first bytes. */
  wait: number;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

/** The time during which any of the transfers was receiving bytes. Overlapping time counts once. */
function computeBusyTime(transfers: Transfer[], roundTrip: number): number {
  let busy = 0;
  let freeAt = 0;
  for (const { requestedAt, endedAt } of [...transfers].sort((a, b) => a.requestedAt - b.requestedAt)) {
    busy += Math.max(0, endedAt - Math.max(freeAt, requestedAt + roundTrip));
    freeAt = Math.max(freeAt, endedAt);
  }
  return busy;
}

export class ConnectionEstimator {
  connection = GUESS;
  /** The recent images that came over the connection. */
  #fetched: Sample[] = [];
  /** The bytes of all recent images, with 0 for those from the cache. */
  #sizes: number[] = [];
  /** The previews since the last image. */
  #previews: Transfer[] = [];
  #meanBytes = 0;

  /** A preview is too small to show a rate. Its bytes count towards the image that it overlapped. */
  recordPreview(transfer: Transfer): void {
    if (transfer.bytes !== 0) this.#previews = [...this.#previews, transfer].slice(-RECENT_PREVIEWS);
  }

  recordImage(transfer: Transfer): void {
    const previews = this.#previews.splice(0).filter(({ endedAt }) => endedAt > transfer.requestedAt);
    const sample = {
      ...transfer,
      bytes: transfer.bytes ?? (this.#meanBytes || ASSUMED_BYTES),
      previewBytes: sum(previews.map(({ bytes = ASSUMED_PREVIEW_BYTES }) => bytes)),
      wait: Math.min(...[transfer, ...previews].map(({ requestedAt, respondedAt }) => respondedAt - requestedAt)),
    };
    if (sample.bytes > 0) this.#fetched = [...this.#fetched, sample].slice(-RECENT_IMAGES);
    this.#sizes = [...this.#sizes, sample.bytes].slice(-RECENT_IMAGES);
    this.#estimate();
  }

  #estimate(): void {
    const fetched = this.#fetched;
    const sizes = this.#sizes;
    const totalBytes = sum(fetched.map(({ bytes, previewBytes }) => bytes + previewBytes));
    const roundTrip = fetched.length > 0 ? Math.min(...fetched.map(({ wait }) => wait)) : GUESS.roundTrip;
    const rate = (totalBytes + GUESSED_RATE * GUESS_MS) / (computeBusyTime(fetched, roundTrip) + GUESS_MS);
    this.#meanBytes = sum(sizes) / sizes.length;
    this.connection = {
      roundTrip,
      meanImageTime: this.#meanBytes / rate,
      largeImageTime: Math.max(LARGE_IMAGE_BYTES, ...sizes) / rate,
    };
  }
}
