import { doNothing, type Undo } from '../dom/undo';
import { gapToScreen, type Box, type Size } from '../visibility/geometry';
import { LinkGauge } from './link';
import { Braking, Motion } from './motion';
import { FARTHEST_LOOK_AHEAD_PX, MOST_CANCELS, needingPlaceholders, needsWatching, plan } from './policy';
import { previewReach } from './preview-policy';
import { isFastLink, type Conditions, type Proximity, type PreviewState, type Turn } from './situation';
import { isBrowsersLookAhead } from './takeover';

export interface PreviewSteps {
  state: PreviewState;
  start(): void;
  cancel(): void;
}

/** What the queue does with a download. */
export interface DownloadSteps {
  element: Element;
  offset?: number;
  preview?: PreviewSteps;
  /** The browser began it, from the server's HTML. */
  isServed?: boolean;
  /** It is near: show its placeholder. Called again and again while it stays so. */
  prepare(): void;
  start(proximity: Proximity): void;
  /** Without it, a download runs to its end. */
  cancel?: () => void;
}

export interface QueuedTurn extends Turn {
  steps: DownloadSteps;
  movement: Motion;
  preview?: PreviewSteps;
  unwatch: Undo;
}

export interface Watcher {
  /** Observing has begun. Its first report takes a frame. */
  onWake(): void;
  onProximity(proximity: Proximity): void;
  onSleep(this: void): void;
}

/** What the queue needs of a browser. */
export interface Platform {
  now(): number;
  boxOf(element: Element): Box;
  /** The viewport that holds the element, or the page's. */
  screenOf(element?: Element): Size;
  isSurelyOnScreen(element: Element): boolean;
  savesData(): boolean;
  watch(element: Element, offset: number, watcher: Watcher): Undo;
  /** Also wakes what lies this many pixels further away. */
  reachFurther(pixels: number): void;
  /** Delivers the reports that are on their way. */
  flushReports(): void;
  onNextFrame(callback: (time: number) => void): Undo;
  afterPaint(callback: () => void): void;
  after(milliseconds: number, callback: () => void): Undo;
}

type Polling = 'off' | 'slow' | 'next frame';

const IDLE_POLL_MS = 100;
const EMPTY_BOX = { top: 0, left: 0, width: 0, height: 0 };
/** A turn has a motion of its own only while it is active. */
const UNMEASURED = /* @__PURE__ */ new Motion(EMPTY_BOX, EMPTY_BOX, 0);

/** Tells the policy where each download is, and carries out its decisions. */
export class Queue {
  /** Each picture and preview that arrives is recorded here. */
  readonly gauge = new LinkGauge();
  /** The reader is on the way to another place, so nothing starts. */
  isPassing = false;
  readonly #platform: Platform;
  /** Turns that are near or running. The policy sees no others. */
  readonly #active = new Set<QueuedTurn>();
  /** Turns to look at before the next paint, which is sooner than an observer reports. */
  readonly #newcomers = new Set<QueuedTurn>();
  /** Turns that no observer follows yet. */
  readonly #unwatched = new Set<QueuedTurn>();
  /** Turns that were running when they came. */
  readonly #adoptees = new Set<QueuedTurn>();
  /** Turns that are awake and have a preview. A fling reaches them before an observer calls them near. */
  readonly #previewable = new Set<QueuedTurn>();
  #pageSpeed = 0;
  readonly #braking = new Braking();
  #lastFrameTime = 0;
  #isRunDue = false;
  #awaitsPaint = false;
  /** Polling stands in for scroll listeners: every frame in motion, slowly while downloading, not at all at rest. */
  #polling: Polling = 'off';
  #stopPolling = doNothing;

  constructor(platform: Platform) {
    this.#platform = platform;
  }

  /** `isRunning` is for a download that the browser started, or that could not wait. */
  enqueue(steps: DownloadSteps, isRunning = false): QueuedTurn {
    const turn: QueuedTurn = {
      steps,
      state: isRunning ? 'running' : 'waiting',
      proximity: 'far',
      movement: UNMEASURED,
      startedAt: isRunning ? this.#platform.now() : 0,
      cancels: steps.cancel ? 0 : MOST_CANCELS,
      isInherited: steps.isServed,
      offset: steps.offset,
      preview: steps.preview,
      unwatch: doNothing,
    };
    if (isRunning) this.#adoptees.add(turn);
    this.#unwatched.add(turn);
    this.#welcome(turn);
    return turn;
  }

  remove(turn: QueuedTurn): void {
    turn.unwatch();
    turn.state = 'gone';
    this.#newcomers.delete(turn);
    this.#unwatched.delete(turn);
    this.#adoptees.delete(turn);
    this.#previewable.delete(turn);
    if (this.#active.delete(turn)) this.#runSoon();
  }

  setPassing(isPassing: boolean): void {
    this.isPassing = isPassing;
    this.#runSoon();
  }

  /** For a picture that does not wait for the queue. */
  sendPreviewAhead({ element, preview }: Pick<DownloadSteps, 'element' | 'preview'>): void {
    const isOfUse = preview?.state === 'wanted' && !isFastLink(this.#conditions());
    if (isOfUse && this.#platform.isSurelyOnScreen(element)) preview.start();
  }

  #welcome(turn: QueuedTurn): void {
    this.#newcomers.add(turn);
    this.#runSoon();
  }

  /** What a commit puts on the screen is requested and painted before anything is observed. */
  #watchAfterPaint(): void {
    if (this.#awaitsPaint) return;
    this.#awaitsPaint = true;
    this.#platform.afterPaint(() => {
      this.#awaitsPaint = false;
      this.#watchAll();
    });
  }

  #watchAll(): void {
    for (const turn of this.#unwatched) {
      // The page may have jumped since the commit, and on a long page nothing would report on what is far.
      if (turn.proximity === 'visible' && !this.#platform.isSurelyOnScreen(turn.steps.element)) this.#move(turn, 'far');
      turn.unwatch = this.#platform.watch(turn.steps.element, turn.offset ?? FARTHEST_LOOK_AHEAD_PX, {
        onWake: () => {
          if (turn.preview) this.#previewable.add(turn);
          this.#welcome(turn);
        },
        onProximity: (proximity) => this.#move(turn, proximity),
        onSleep: () => {
          this.#previewable.delete(turn);
          this.#move(turn, 'far');
        },
      });
    }
    this.#unwatched.clear();
  }

  #move(turn: QueuedTurn, proximity: Proximity): void {
    turn.proximity = proximity;
    if (proximity !== 'far') this.#active.add(turn);
    if (!this.#active.has(turn)) return;
    this.#runSoon();
    this.#poll('next frame');
  }

  #runSoon(): void {
    if (this.#isRunDue) return;
    this.#isRunDue = true;
    queueMicrotask(() => {
      this.#isRunDue = false;
      this.#run();
    });
  }

  #run(frameTime?: number): void {
    this.#platform.flushReports();
    this.#admitNewcomers();
    if (frameTime !== undefined) this.#sampleMotion(frameTime);
    const conditions = this.#conditions();
    const followed = this.#followBeyondLookAhead(conditions);

    const turns = [...this.#active];
    for (const turn of turns) {
      if (turn.movement === UNMEASURED) this.#measure(turn);
    }
    const { start, cancel, startPreviews, cancelPreviews } = plan(turns, conditions, this.isPassing);
    for (const { preview } of cancelPreviews) preview?.cancel();
    for (const { preview } of startPreviews) preview?.start();
    for (const turn of cancel) {
      turn.cancels++;
      this.#cancel(turn);
    }
    for (const turn of start) this.#start(turn, conditions.now);
    this.#showPlaceholders(needingPlaceholders(turns, conditions));
    this.#retireFarTurns(followed);
    this.#keepPolling();
  }

  /** Makes far turns active while their previews may be due, and returns them. */
  #followBeyondLookAhead(conditions: Conditions): Set<QueuedTurn> | undefined {
    const reach = this.#previewable.size > 0 ? previewReach(this.#pageSpeed, conditions, true) : 0;
    const beyond = Math.max(0, reach - FARTHEST_LOOK_AHEAD_PX);
    this.#platform.reachFurther(beyond);
    if (beyond === 0) return undefined;
    for (const turn of this.#previewable) {
      // One that is running would count as left behind, though no observer has reported on it yet.
      if (turn.state === 'waiting') this.#active.add(turn);
    }
    return this.#previewable;
  }

  #conditions(): Conditions {
    const platform = this.#platform;
    return {
      now: platform.now(),
      link: this.gauge.link,
      screenHeight: platform.screenOf().height,
      braking: this.#braking.rate,
      saveData: platform.savesData(),
    };
  }

  #admitNewcomers(): void {
    // All reads come before all writes, or each turn would cost a layout.
    for (const turn of this.#newcomers) {
      if (!this.#platform.isSurelyOnScreen(turn.steps.element)) continue;
      turn.proximity = 'visible';
      this.#active.add(turn);
      if (this.#unwatched.has(turn)) this.#watchAfterPaint();
    }
    this.#newcomers.clear();
    if (!this.#awaitsPaint) this.#watchAll();
    if (this.#adoptees.size > 0) this.#takeOverAdoptees();
  }

  #takeOverAdoptees(): void {
    const platform = this.#platform;
    const isWanted = ({ proximity, offset, steps: { element } }: QueuedTurn): boolean => {
      if (proximity === 'visible') return true;
      const gap = gapToScreen(platform.boxOf(element), platform.screenOf(element));
      return !platform.savesData() && isBrowsersLookAhead(gap, offset);
    };
    const unwanted = [...this.#adoptees].filter((turn) => turn.steps.cancel && !isWanted(turn));
    this.#adoptees.clear();
    // In a loop of its own, as a cancel writes to the page.
    for (const turn of unwanted) this.#cancel(turn);
  }

  #measure(turn: QueuedTurn): void {
    const { element } = turn.steps;
    // It has no speed of its own yet, and most likely moves with the rest.
    turn.movement = new Motion(this.#platform.boxOf(element), this.#platform.screenOf(element), this.#pageSpeed);
  }

  /** Speeds are measured once a frame, as boxes move in whole frames. */
  #sampleMotion(frameTime: number): void {
    // The first frame after a pause holds all the movement, however long the pause was.
    const elapsed = Math.min(frameTime - this.#lastFrameTime, IDLE_POLL_MS);
    if (elapsed <= 0) return;
    this.#lastFrameTime = frameTime;
    this.#pageSpeed = 0;
    for (const { steps, movement } of this.#active) {
      if (movement === UNMEASURED) continue;
      movement.sample(this.#platform.boxOf(steps.element), this.#platform.screenOf(steps.element), elapsed);
      this.#pageSpeed = Math.max(this.#pageSpeed, movement.speed);
    }
    this.#braking.sample(this.#pageSpeed, elapsed);
  }

  #start(turn: QueuedTurn, now: number): void {
    if (turn.state !== 'waiting') return;
    turn.state = 'running';
    turn.startedAt = now;
    turn.steps.start(turn.proximity);
  }

  #cancel(turn: QueuedTurn): void {
    if (turn.state !== 'running') return;
    turn.state = 'waiting';
    turn.isInherited = false;
    turn.steps.cancel?.();
  }

  #showPlaceholders(turns: QueuedTurn[]): void {
    // Browsers send an image's request in a microtask, and it should not wait for the placeholders.
    queueMicrotask(() => {
      for (const turn of turns) {
        if (turn.state !== 'gone') turn.steps.prepare();
      }
    });
  }

  #retireFarTurns(followed?: Set<QueuedTurn>): void {
    for (const turn of this.#active) {
      if (turn.proximity !== 'far' || turn.state === 'running' || followed?.has(turn)) continue;
      turn.movement = UNMEASURED;
      this.#active.delete(turn);
    }
  }

  #keepPolling(): void {
    const turns = [...this.#active];
    if (this.#pageSpeed > 0 || turns.some((turn) => turn.movement.pace !== 'resting')) this.#poll('next frame');
    else if (this.#polling !== 'next frame') this.#poll(needsWatching(turns) ? 'slow' : 'off');
  }

  #poll(rate: Polling): void {
    if (rate === this.#polling) return;
    this.#stopPolling();
    this.#stopPolling = doNothing;
    this.#polling = rate;
    if (rate === 'slow') this.#stopPolling = this.#platform.after(IDLE_POLL_MS, () => this.#poll('next frame'));
    if (rate === 'next frame') this.#stopPolling = this.#platform.onNextFrame((time) => this.#onFrame(time));
  }

  #onFrame(time: number): void {
    this.#polling = 'off';
    this.#run(time);
  }
}
