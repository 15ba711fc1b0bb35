// The real queue in a simulated browser, at the far end of a link whose server answers strictly in order.
import { Queue } from '../../../src/core/scheduler/queue.ts';
import { SLACK_PX } from '../../../src/core/visibility/tracker.ts';

const VIEWPORT = { width: 1280, height: 800 };
const TILE = { width: 420, height: 312 };
const COLUMNS = 3;
const ROW_PX = 320;
const TICK_MS = 4;
const FRAME_MS = 16;
const PREVIEW_BYTES = 2800;
/** Like nginx's, the server cannot take back what it has handed to the kernel. */
const SEND_BUFFER_BYTES = 400_000;

class InOrderServer {
  answers = [];
  bytesSent = 0;

  constructor({ megabits, roundTrip }) {
    Object.assign(this, { rate: megabits * 125, roundTrip });
  }

  /** Returns the way to cancel. Both directions' delays are put before the answer. */
  request(bytes, now, onArrival) {
    const answer = { left: bytes, requestedAt: now, onArrival };
    this.answers.push(answer);
    return (cancelledAt) => Object.assign(answer, { cancelledAt, onArrival() {} });
  }

  send(now) {
    let ahead = 0;
    for (const answer of this.answers) {
      if (now >= answer.cancelledAt + this.roundTrip) {
        answer.left = Math.min(answer.left, Math.max(0, SEND_BUFFER_BYTES - ahead));
        answer.cancelledAt = undefined;
      }
      ahead += answer.left;
    }
    let room = this.rate * TICK_MS;
    while (room > 0 && now >= this.answers[0]?.requestedAt + this.roundTrip) {
      const [answer] = this.answers;
      const sent = Math.min(room, answer.left);
      answer.respondedAt ??= now;
      answer.left -= sent;
      this.bytesSent += sent;
      room -= sent;
      if (answer.left === 0) this.answers.shift().onArrival(answer);
    }
  }
}

export class SimulatedPage {
  now = 0;
  scrolled = 0;
  previewsAsked = 0;
  #watched = new Map();
  #timers = new Set();
  #reach = 0;
  #hidesSizes;

  /** `weights` are the bytes of each photo. With `hidesSizes` they come from another origin that tells nothing. */
  constructor({ connection, weights, hasPreviews = true, hidesSizes = false }) {
    this.#hidesSizes = hidesSizes;
    this.server = new InOrderServer(connection);
    this.queue = new Queue(this.#platform());
    this.tiles = weights.map((bytes, index) => this.#addTile(bytes, index, hasPreviews));
  }

  /** Returns the milliseconds that it took. */
  async untilSharp() {
    const since = this.now;
    while (!this.#visible().every(({ isSharp }) => isSharp)) await this.#frame();
    return this.now - since;
  }

  async wait(milliseconds) {
    for (const end = this.now + milliseconds; this.now < end;) await this.#frame();
  }

  /** Returns the shares of the visible pictures, over all frames, that were only a blur, and that were not sharp. */
  async travel({ pixels, milliseconds, ease = (share) => share }) {
    const [began, from] = [this.now, this.scrolled];
    const seen = [];
    while (this.now < began + milliseconds) {
      this.scrolled = from + Math.round(pixels * ease(Math.min(1, (this.now + FRAME_MS - began) / milliseconds)));
      await this.#frame();
      seen.push(...this.#visible().map(({ isSharp, preview }) => [isSharp || preview?.state === 'settled', isSharp]));
    }
    const shareWithout = (which) => seen.filter((each) => !each[which]).length / seen.length;
    return { unclear: shareWithout(0), unsharp: shareWithout(1) };
  }

  #addTile(bytes, index, hasPreviews) {
    const tile = { top: Math.floor(index / COLUMNS) * ROW_PX, isSharp: false };
    let cancel;
    const onArrival = (answer) => {
      this.queue.estimator.recordImage(this.#transferOf(answer, bytes));
      tile.isSharp = true;
      tile.preview?.cancel();
      this.queue.remove(turn);
    };
    tile.preview = hasPreviews ? this.#preview() : undefined;
    const turn = this.queue.enqueue({
      element: tile,
      preview: tile.preview,
      prepare() {},
      start: () => (cancel = this.server.request(bytes, this.now, onArrival)),
      cancel: () => cancel(this.now),
    });
    return tile;
  }

  #transferOf({ requestedAt, respondedAt }, bytes) {
    const endedAt = this.now;
    return this.#hidesSizes
      ? { requestedAt, respondedAt: endedAt, endedAt }
      : { requestedAt, respondedAt, endedAt, bytes };
  }

  #preview() {
    let cancel;
    const preview = {
      state: 'wanted',
      start: () => {
        preview.state = 'loading';
        this.previewsAsked++;
        cancel = this.server.request(PREVIEW_BYTES, this.now, (answer) => {
          preview.state = 'settled';
          this.queue.estimator.recordPreview(this.#transferOf(answer, PREVIEW_BYTES));
        });
      },
      cancel: () => {
        if (preview.state !== 'loading') return;
        preview.state = 'wanted';
        cancel(this.now);
      },
    };
    return preview;
  }

  #platform() {
    const setTimer = (milliseconds, callback) => {
      const timer = { due: this.now + milliseconds, callback };
      this.#timers.add(timer);
      return () => this.#timers.delete(timer);
    };
    return {
      now: () => this.now,
      measureBox: ({ top }) => ({ top: top - this.scrolled, left: 0, ...TILE }),
      measureViewport: () => VIEWPORT,
      measureIsInViewport: (tile) => this.#gapOf(tile) < 0,
      prefersSaveData: () => false,
      watch: (tile, offset, watcher) => {
        this.#watched.set(tile, { offset, watcher });
        return () => this.#watched.delete(tile);
      },
      setExtraOverscan: (pixels) => (this.#reach = pixels),
      flushObservers() {},
      onNextFrame: (callback) => setTimer(1, callback),
      afterPaint: (callback) => setTimer(1, callback),
      setTimer,
    };
  }

  #gapOf({ top }) {
    return Math.max(top - this.scrolled - VIEWPORT.height, this.scrolled - top - TILE.height);
  }

  #visible() {
    return this.tiles.filter((tile) => this.#gapOf(tile) < 0);
  }

  async #frame() {
    for (let tick = 0; tick < FRAME_MS; tick += TICK_MS) {
      this.now += TICK_MS;
      this.server.send(this.now);
      await null;
    }
    for (const timer of [...this.#timers]) {
      if (timer.due <= this.now && this.#timers.delete(timer)) timer.callback(this.now);
    }
    for (const [tile, watched] of this.#watched) this.#report(this.#gapOf(tile), watched);
    await null;
  }

  /** As the tracker and the observers do on a long page. */
  #report(gap, watched) {
    const { offset, watcher, proximity: before = 'asleep' } = watched;
    let proximity = 'asleep';
    if (gap < offset + this.#reach + SLACK_PX) proximity = 'far';
    if (gap < offset) proximity = gap < 0 ? 'visible' : 'near';
    watched.proximity = proximity;
    if (proximity === before) return;
    if (before === 'asleep') watcher.onObserve();
    if (proximity === 'asleep') watcher.onUnobserve();
    else watcher.onProximity(proximity);
  }
}
