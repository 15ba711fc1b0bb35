import { track } from './long-page';
import { sample, type Moving } from './motion';
import { observe } from './observe';
import { canObserve, drainObservers, type Undo } from './observer-pool';
import { LOOK_AHEAD_PX, MAX_CANCELS, plan, type Download } from './policy';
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

type Job = Task & Download & Moving;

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

function admitFresh(): void {
  // All reads come before all writes, or each job would cost a layout.
  for (const job of fresh) sample(job, job.element, 0);
  for (const job of fresh) {
    if (job.adopted) {
      job.adopted = false;
      if (job.gap < 0) job.visible = job.near = !!active.add(job);
      else if (job.cancel) cancel(job);
    }
    if (job.gap < 0) job.prepare();
    job.box = undefined;
  }
  fresh.clear();
}

function stopPolling(): void {
  clearTimeout(timer);
  cancelAnimationFrame(frame);
  frame = 0;
}

/** `frameTime` is given once a frame; only then are speeds measured, as boxes move in whole frames. */
function run(frameTime?: number): void {
  drainObservers();
  admitFresh();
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
  for (const job of jobs) if (!job.near && job.startedAt === undefined) active.delete(job);

  // Polling stands in for scroll listeners: every frame in motion, slowly while downloading, not at all at rest.
  if (frame && !frameTime) return;
  stopPolling();
  if (pageSpeed || jobs.some((job) => job.speed)) nextFrame();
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

/** Lets the queue decide when the task downloads. Call the result to leave, with `true` after a whole download. */
export function enqueue(task: Task): (completed?: boolean) => void {
  if (!canObserve()) {
    if (!task.adopted) task.start();
    return () => {};
  }
  const { element, offset = LOOK_AHEAD_PX } = task;
  const job: Job = { ...task, cancels: task.cancel ? 0 : MAX_CANCELS, gap: 0, runway: 0, speed: 0 };
  const onReport = (): void => {
    if (job.near || job.visible) {
      if (!active.has(job)) job.box = job.heading = undefined;
      active.add(job);
      job.prepare();
    }
    if (!active.has(job)) return;
    runSoon();
    nextFrame();
  };
  if (task.adopted) {
    job.startedAt = performance.now();
    fresh.add(job);
  }
  const untrack = track(element, Math.max(0, offset), (): Undo => {
    fresh.add(job);
    runSoon();
    const stopNear = observeZone(element, (near) => ((job.near = near), onReport()), { offset });
    const stopVisible = observe(element, (visible) => ((job.visible = visible), onReport()));
    return () => {
      stopNear();
      stopVisible();
      job.near = job.visible = false;
    };
  });
  runSoon();
  return (completed) => {
    // Only downloads that the queue started have a known duration, and a stalled one says little of the link.
    if (completed && job.startedAt && !task.adopted) {
      loadTime += (Math.min(performance.now() - job.startedAt, 3000) - loadTime) / 4;
    }
    job.startedAt = undefined;
    untrack();
    fresh.delete(job);
    if (active.delete(job)) runSoon();
  };
}
