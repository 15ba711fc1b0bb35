import { scrollerOf } from './geometry';
import { track } from './long-page';
import { sample, type Moving } from './motion';
import { observe } from './observe';
import { canObserve, drainObservers, type Undo } from './observer-pool';
import { FLING_SPEED, LOOK_AHEAD_PX, MAX_CANCELS, plan, type Download } from './policy';
import { savesData } from './preferences';
import { observeZone } from './zone';

export interface Task {
  element: Element;
  offset?: number;
  /** The browser started it before the queue knew of it. */
  adopted?: boolean;
  /** It is near: show its placeholder. May be called more than once. */
  prepare(): void;
  start(visible?: boolean): void;
  /** Without it, a download runs to its end. */
  cancel?(): void;
}

export interface Ticket {
  visible?: boolean;
  speed: number;
  leave(): void;
}

type Job = Task & Ticket & Download & Moving & { gone?: boolean };

const IDLE_POLL_MS = 100;

/** Jobs that are near or downloading. The planner sees no others. */
const active = new Set<Job>();
/** Jobs to look at before the next paint, which is sooner than an observer reports. */
const fresh = new Set<Job>();
let loadTime = 500;
let sampledAt = 0;
let pageSpeed = 0;
let queued = false;
let frame = 0;
let timer: ReturnType<typeof setTimeout>;

function cancel(job: Job): void {
  job.startedAt = undefined;
  job.cancel!();
}

/** Returns those on the screen. */
function admitFresh(): Job[] {
  const shown: Job[] = [];
  // All reads come before all writes, or each job would cost a layout.
  for (const job of fresh) {
    sample(job, job.element, 0);
    job.box = undefined;
    // Where nothing can clip it, its box proves what the observers would report a frame later.
    const onScreen =
      job.gap < 0 &&
      (job.adopted || (job.element.ownerDocument == document && !scrollerOf(job.element, /auto|scroll|hidden|clip/)));
    if (onScreen) job.visible = job.near = !!active.add(job);
  }
  for (const job of fresh) {
    if (job.gap < 0) shown.push(job);
    else if (job.adopted && job.cancel) cancel(job);
    job.adopted = false;
  }
  fresh.clear();
  return shown;
}

function stopPolling(): void {
  clearTimeout(timer);
  cancelAnimationFrame(frame);
  frame = 0;
}

/** `frameTime` is given once a frame; only then are speeds measured, as boxes move in whole frames. */
function run(frameTime?: number): void {
  drainObservers();
  const shown = admitFresh();
  const now = performance.now();
  const jobs = [...active];
  const known = jobs.filter((job) => job.box);
  // The first frame after a pause holds all the movement, however long the pause was.
  const elapsed = frameTime ? Math.min(frameTime - sampledAt, IDLE_POLL_MS) : 0;
  for (const job of jobs) {
    // A newcomer has no speed of its own yet, and most likely moves with the rest.
    if (!job.box) job.speed = pageSpeed;
    if (frameTime || !job.box) sample(job, job.element, elapsed);
  }
  if (frameTime) {
    sampledAt = frameTime;
    pageSpeed = Math.max(0, ...known.map((job) => job.speed));
  }
  const decision = plan(jobs, { now, loadTime, screenHeight: innerHeight, saveData: savesData() });
  for (const job of decision.cancel) {
    job.cancels++;
    cancel(job);
  }
  for (const job of decision.start) {
    job.startedAt = now;
    job.start(!!job.visible);
  }
  for (const job of jobs) {
    // No sooner than needed, as each placeholder costs a paint and may cost a request.
    if (job.visible || (job.near && job.gap < innerHeight / 2 + job.speed * IDLE_POLL_MS)) shown.push(job);
    if (!job.near && job.startedAt === undefined) active.delete(job);
  }
  // Browsers send an image's request in a microtask, and it should not wait for the placeholders.
  queueMicrotask(() => shown.forEach((job) => job.gone || job.prepare()));

  // Polling stands in for scroll listeners: every frame in motion, slowly while downloading, not at all at rest.
  if (frame && !frameTime) return;
  stopPolling();
  if (pageSpeed || jobs.some((job) => !job.resting)) nextFrame();
  else if (jobs.some((job) => job.startedAt !== undefined)) timer = setTimeout(nextFrame, IDLE_POLL_MS);
}

function nextFrame(): void {
  frame ||= requestAnimationFrame(run);
}

function runSoon(): void {
  if (queued) return;
  queued = true;
  queueMicrotask(() => {
    queued = false;
    run();
  });
}

function watch(job: Job, offset: number): Undo {
  const onReport = (): void => {
    // The polyfill's observers report one by one, and "near" alone would pass the screen off as look-ahead.
    if (job.visible === undefined) return;
    if (job.near || job.visible) {
      if (!active.has(job)) job.box = job.heading = job.resting = job.paused = undefined;
      active.add(job);
    }
    if (!active.has(job)) return;
    runSoon();
    nextFrame();
  };
  fresh.add(job);
  runSoon();
  const stopNear = observeZone(job.element, (near) => ((job.near = near), onReport()), { offset });
  // What only touches the screen's edge is not on it.
  const stopVisible = observe(job.element, (visible) => ((job.visible = visible), onReport()), { offset: -1 });
  return () => {
    stopNear();
    stopVisible();
    job.near = job.visible = false;
  };
}

/** Tells the queue that a whole picture took this long. */
export function recordLoadTime(milliseconds: number): void {
  // A busy main thread or a stall can only make a download look slower than the link is.
  if (milliseconds < loadTime) loadTime = (loadTime + milliseconds) / 2;
  else if (pageSpeed < FLING_SPEED) loadTime += (Math.min(milliseconds, 3000) - loadTime) / 8;
}

/** Lets the queue decide when the task downloads. */
export function enqueue(task: Task): Ticket | undefined {
  if (!canObserve()) return void (task.adopted || task.start());
  const { element, offset = LOOK_AHEAD_PX } = task;
  const untrack = track(element, Math.max(0, offset), () => watch(job, offset));
  const job: Job = Object.assign(task, {
    cancels: task.cancel ? 0 : MAX_CANCELS,
    gap: 0,
    runway: 0,
    speed: 0,
    leave() {
      job.gone = true;
      job.startedAt = undefined;
      untrack();
      fresh.delete(job);
      if (active.delete(job)) runSoon();
    },
  });
  if (task.adopted) {
    job.startedAt = performance.now();
    fresh.add(job);
    runSoon();
  }
  return job;
}
