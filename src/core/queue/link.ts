// What the connection can do, judged by its rate and its round trip. One picture's time says more of its weight.
import type { Transfer } from './transfer';

/** In milliseconds. */
export interface Link {
  roundTrip: number;
  /** For how long a picture of the page's mean weight fills the link. */
  usualTime: number;
  /** The same for a heavy one, which any picture may turn out to be. */
  heavyTime: number;
  /** No picture has arrived yet. */
  isGuess?: boolean;
}

const RECENT_PICTURES = 40;
const HEAVY_BYTES = 300_000;
/** Less than most pictures have, so that hidden sizes make the link look slower than it is, and not faster. */
const ASSUMED_BYTES = 20_000;
const ASSUMED_PREVIEW_BYTES = 2000;
const RECENT_PREVIEWS = 100;
/** 3 Mbit/s, in bytes a millisecond. */
const GUESSED_RATE = 375;
/** The guess counts as this much time measured, as a file that comes in a few packets shows no rate. */
const GUESS_MS = 10;
const GUESS: Link = { roundTrip: 150, usualTime: 100, heavyTime: HEAVY_BYTES / GUESSED_RATE, isGuess: true };

/** A picture, with the previews that shared the link with it. */
interface Sample extends Required<Transfer> {
  previewBytes: number;
  /** The shortest time that any of them waited for its first bytes. */
  wait: number;
}

function sumOf(numbers: number[]): number {
  return numbers.reduce((sum, each) => sum + each, 0);
}

/** For how long any of them was arriving. Downloads that overlap share the link, so that time counts once. */
function busyTimeOf(transfers: Transfer[], roundTrip: number): number {
  let busy = 0;
  let freeAt = 0;
  for (const { askedAt, endedAt } of [...transfers].sort((a, b) => a.askedAt - b.askedAt)) {
    busy += Math.max(0, endedAt - Math.max(freeAt, askedAt + roundTrip));
    freeAt = Math.max(freeAt, endedAt);
  }
  return busy;
}

export class LinkGauge {
  link = GUESS;
  #samples: Sample[] = [];
  /** Those since the last picture. */
  #previews: Transfer[] = [];
  #meanBytes = 0;

  /** A preview is too small to show a rate. It counts only beside a picture, which it has held up. */
  recordPreview(transfer: Transfer): void {
    if (transfer.bytes !== 0) this.#previews = [...this.#previews, transfer].slice(-RECENT_PREVIEWS);
  }

  recordPicture(transfer: Transfer): void {
    const previews = this.#previews.splice(0).filter(({ endedAt }) => endedAt > transfer.askedAt);
    const sample = {
      ...transfer,
      bytes: transfer.bytes ?? (this.#meanBytes || ASSUMED_BYTES),
      previewBytes: sumOf(previews.map(({ bytes = ASSUMED_PREVIEW_BYTES }) => bytes)),
      wait: Math.min(...[transfer, ...previews].map(({ askedAt, answeredAt }) => answeredAt - askedAt)),
    };
    this.#samples = [...this.#samples, sample].slice(-RECENT_PICTURES);
    this.#estimate();
  }

  #estimate(): void {
    const fetched = this.#samples.filter(({ bytes }) => bytes > 0);
    const weights = fetched.map(({ bytes }) => bytes);
    const carried = sumOf(fetched.map(({ bytes, previewBytes }) => bytes + previewBytes));
    const roundTrip = fetched.length > 0 ? Math.min(...fetched.map(({ wait }) => wait)) : GUESS.roundTrip;
    const rate = (carried + GUESSED_RATE * GUESS_MS) / (busyTimeOf(fetched, roundTrip) + GUESS_MS);
    this.#meanBytes = sumOf(weights) / this.#samples.length;
    this.link = { roundTrip, usualTime: this.#meanBytes / rate, heavyTime: Math.max(HEAVY_BYTES, ...weights) / rate };
  }
}
