// What the connection can do, judged by its rate and its round trip. One picture's time says more of its weight.
import type { Transfer } from './transfer';

/** In milliseconds. */
export interface Connection {
  roundTrip: number;
  /** For how long a picture of the page's mean weight fills the link. */
  meanImageTime: number;
  /** The same for a heavy one, which any picture may turn out to be. */
  largeImageTime: number;
  /** No picture has arrived yet. */
  isGuess?: boolean;
}

const RECENT_IMAGES = 40;
const LARGE_IMAGE_BYTES = 300_000;
/** Less than most pictures have, so that hidden sizes make the link look slower than it is, and not faster. */
const ASSUMED_BYTES = 20_000;
const ASSUMED_PREVIEW_BYTES = 2000;
const RECENT_PREVIEWS = 100;
/** 3 Mbit/s, in bytes a millisecond. */
const GUESSED_RATE = 375;
/** The guess counts as this much time measured, as a file that comes in a few packets shows no rate. */
const GUESS_MS = 10;
const GUESS: Connection = {
  roundTrip: 150,
  meanImageTime: 100,
  largeImageTime: LARGE_IMAGE_BYTES / GUESSED_RATE,
  isGuess: true,
};

/** A picture, with the previews that shared the link with it. */
interface Sample extends Required<Transfer> {
  previewBytes: number;
  /** The shortest time that any of them waited for its first bytes. */
  wait: number;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

/** For how long any of them was arriving. Downloads that overlap share the link, so that time counts once. */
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
  #samples: Sample[] = [];
  /** Those since the last picture. */
  #previews: Transfer[] = [];
  #meanBytes = 0;

  /** A preview is too small to show a rate. It counts only beside a picture, which it has held up. */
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
    this.#samples = [...this.#samples, sample].slice(-RECENT_IMAGES);
    this.#estimate();
  }

  #estimate(): void {
    const fetched = this.#samples.filter(({ bytes }) => bytes > 0);
    const sizes = fetched.map(({ bytes }) => bytes);
    const totalBytes = sum(fetched.map(({ bytes, previewBytes }) => bytes + previewBytes));
    const roundTrip = fetched.length > 0 ? Math.min(...fetched.map(({ wait }) => wait)) : GUESS.roundTrip;
    const rate = (totalBytes + GUESSED_RATE * GUESS_MS) / (computeBusyTime(fetched, roundTrip) + GUESS_MS);
    this.#meanBytes = sum(sizes) / this.#samples.length;
    this.connection = {
      roundTrip,
      meanImageTime: this.#meanBytes / rate,
      largeImageTime: Math.max(LARGE_IMAGE_BYTES, ...sizes) / rate,
    };
  }
}
