import { doNothing, type Undo } from '../dom/undo';
import { gapToScreen, type Box, type Size } from '../visibility/geometry';
import { Braking, Motion } from './motion';
import { FARTHEST_LOOK_AHEAD_PX, FLING_SPEED, MOST_CANCELS, needsPlaceholder, plan } from './policy';
import type { Conditions, Turn, Place } from './policy';
import { isBrowsersLookAhead, keepsLookAhead } from './takeover';

export interface Task {
  element: Element;
  offset?: number;
  /** It is running already: the browser started it, or it could not wait. */
  adopted?: boolean;
  /** It is near: show its placeholder. May be called more than once. */
  prepare(): void;
  start(place: Place): void;
  /** Without it, a download runs to its end. */
  cancel?: () => void;
}

export interface Ticket {
  /** Whether the reader can see the element change: it is on the screen, and not flying past. */
  isWatched(): boolean;
  isRestingOnScreen(): boolean;
  leave(): void;
}

export interface Watcher {
  /** Observing has begun. Its first report takes a frame. */
  onWake(): void;
  onPlace(place: Place): void;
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
  /** Delivers the reports that are on their way. */
  flushReports(): void;
  onNextFrame(callback: (time: number) => void): Undo;
  after(milliseconds: number, callback: () => void): Undo;
}

interface Job extends Turn {
  task: Task;
  movement: Motion;
}

const IDLE_POLL_MS = 100;
const FIRST_GUESS_MS = 500;
const SLOWEST_LOAD_MS = 3000;
const EMPTY_BOX = { top: 0, left: 0, width: 0, height: 0 };
/** A job has a motion of its own only while it is active. */
const UNMEASURED = /* @__PURE__ */ new Motion(EMPTY_BOX, EMPTY_BOX, 0);

/** Tells the policy where each download is, and carries out its decisions. */
export class Queue {
  /** Jobs that are near or running. The policy sees no others. */
  private readonly active = new Set<Job>();
  /** Jobs to look at before the next paint, which is sooner than an observer reports. */
  private readonly newcomers = new Set<Job>();
  /** Jobs that were running when they came, also those that have finished since. */
  private readonly adoptees = new Set<Job>();
  private loadTime = FIRST_GUESS_MS;
  private pageSpeed = 0;
  private readonly braking = new Braking();
  private lastFrameTime = 0;
  private isRunDue = false;
  /** Polling stands in for scroll listeners: every frame in motion, slowly while downloading, not at all at rest. */
  private polling: 'off' | 'slow' | 'next frame' = 'off';
  private stopPolling = doNothing;

  constructor(private readonly platform: Platform) {}

  enqueue(task: Task): Ticket {
    const job: Job = {
      task,
      state: task.adopted ? 'running' : 'waiting',
      place: 'far',
      movement: UNMEASURED,
      startedAt: task.adopted ? this.platform.now() : 0,
      cancels: task.cancel ? 0 : MOST_CANCELS,
      offset: task.offset,
    };
    const unwatch = this.platform.watch(task.element, task.offset ?? FARTHEST_LOOK_AHEAD_PX, {
      onWake: () => this.welcome(job),
      onPlace: (place) => this.move(job, place),
    });
    if (task.adopted) {
      this.adoptees.add(job);
      this.welcome(job);
    }
    return {
      isWatched: () => job.place === 'visible' && job.movement.speed <= FLING_SPEED,
      isRestingOnScreen: () => job.place === 'visible' && job.movement.speed === 0,
      leave: () => {
        unwatch();
        this.remove(job);
      },
    };
  }

  /** Learns that a whole picture took this long. */
  recordLoadTime(milliseconds: number): void {
    // A busy main thread or a stall can only make a download look slower than the link is, so trust good news more.
    if (milliseconds < this.loadTime) this.loadTime = (this.loadTime + milliseconds) / 2;
    else if (this.pageSpeed < FLING_SPEED) {
      this.loadTime += (Math.min(milliseconds, SLOWEST_LOAD_MS) - this.loadTime) / 8;
    }
  }

  private welcome(job: Job): void {
    this.newcomers.add(job);
    this.runSoon();
  }

  private move(job: Job, place: Place): void {
    job.place = place;
    if (place !== 'far') this.active.add(job);
    if (!this.active.has(job)) return;
    this.runSoon();
    this.poll('next frame');
  }

  private remove(job: Job): void {
    job.state = 'gone';
    this.newcomers.delete(job);
    if (this.active.delete(job)) this.runSoon();
  }

  private runSoon(): void {
    if (this.isRunDue) return;
    this.isRunDue = true;
    queueMicrotask(() => {
      this.isRunDue = false;
      this.run();
    });
  }

  private run(frameTime?: number): void {
    this.platform.flushReports();
    this.admitNewcomers();
    if (frameTime !== undefined) this.sampleMotion(frameTime);
    const jobs = [...this.active];
    for (const job of jobs) {
      if (job.movement === UNMEASURED) this.measure(job);
    }
    const conditions = this.conditions();
    const { start, cancel } = plan(jobs, conditions);
    for (const job of cancel) {
      job.cancels++;
      this.cancel(job);
    }
    for (const job of start) this.start(job, conditions.now);
    this.showPlaceholders(jobs.filter((job) => needsPlaceholder(job, conditions)));
    this.retireFarJobs();
    this.keepPolling();
  }

  private conditions(): Conditions {
    const { platform, loadTime } = this;
    return {
      now: platform.now(),
      loadTime,
      screenHeight: platform.screenOf().height,
      braking: this.braking.rate,
      saveData: platform.savesData(),
    };
  }

  private admitNewcomers(): void {
    // All reads come before all writes, or each job would cost a layout.
    for (const job of this.newcomers) {
      if (!this.platform.isSurelyOnScreen(job.task.element)) continue;
      job.place = 'visible';
      this.active.add(job);
    }
    this.newcomers.clear();
    if (this.adoptees.size > 0) this.takeOverAdoptees();
  }

  private takeOverAdoptees(): void {
    const { platform } = this;
    const adoptees = [...this.adoptees];
    this.adoptees.clear();
    const takeover = {
      arrived: adoptees.filter((job) => job.state === 'gone' && platform.isSurelyOnScreen(job.task.element)).length,
      missing: [...this.active].filter((job) => job.place === 'visible').length,
      saveData: platform.savesData(),
    };
    const offScreen = adoptees.filter((job) => job.state === 'running' && job.place !== 'visible' && job.task.cancel);
    if (keepsLookAhead(takeover)) {
      for (const job of offScreen) {
        const { element } = job.task;
        const gap = gapToScreen(platform.boxOf(element), platform.screenOf(element));
        job.isInherited = isBrowsersLookAhead(gap, job.offset);
      }
    }
    // In a loop of its own, as a cancel writes to the page.
    for (const job of offScreen) {
      if (!job.isInherited) this.cancel(job);
    }
  }

  private measure(job: Job): void {
    const { element } = job.task;
    // It has no speed of its own yet, and most likely moves with the rest.
    job.movement = new Motion(this.platform.boxOf(element), this.platform.screenOf(element), this.pageSpeed);
  }

  /** Speeds are measured once a frame, as boxes move in whole frames. */
  private sampleMotion(frameTime: number): void {
    // The first frame after a pause holds all the movement, however long the pause was.
    const elapsed = Math.min(frameTime - this.lastFrameTime, IDLE_POLL_MS);
    if (elapsed <= 0) return;
    this.lastFrameTime = frameTime;
    this.pageSpeed = 0;
    for (const { task, movement } of this.active) {
      if (movement === UNMEASURED) continue;
      movement.sample(this.platform.boxOf(task.element), this.platform.screenOf(task.element), elapsed);
      this.pageSpeed = Math.max(this.pageSpeed, movement.speed);
    }
    this.braking.sample(this.pageSpeed, elapsed);
  }

  private start(job: Job, now: number): void {
    if (job.state !== 'waiting') return;
    job.state = 'running';
    job.startedAt = now;
    job.task.start(job.place);
  }

  private cancel(job: Job): void {
    if (job.state !== 'running') return;
    job.state = 'waiting';
    job.isInherited = false;
    job.task.cancel?.();
  }

  private showPlaceholders(jobs: Job[]): void {
    // Browsers send an image's request in a microtask, and it should not wait for the placeholders.
    queueMicrotask(() => {
      for (const job of jobs) {
        if (job.state !== 'gone') job.task.prepare();
      }
    });
  }

  private retireFarJobs(): void {
    for (const job of this.active) {
      if (job.place !== 'far' || job.state === 'running') continue;
      job.movement = UNMEASURED;
      this.active.delete(job);
    }
  }

  private keepPolling(): void {
    const jobs = [...this.active];
    if (this.pageSpeed > 0 || jobs.some((job) => job.movement.pace !== 'resting')) this.poll('next frame');
    else if (this.polling !== 'next frame') this.poll(jobs.some((job) => job.state === 'running') ? 'slow' : 'off');
  }

  private poll(rate: Queue['polling']): void {
    if (rate === this.polling) return;
    this.stopPolling();
    this.stopPolling = doNothing;
    this.polling = rate;
    if (rate === 'slow') this.stopPolling = this.platform.after(IDLE_POLL_MS, () => this.poll('next frame'));
    if (rate === 'next frame') this.stopPolling = this.platform.onNextFrame((time) => this.onFrame(time));
  }

  private onFrame(time: number): void {
    this.polling = 'off';
    this.run(time);
  }
}
