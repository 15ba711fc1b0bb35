// Runs in the page. A test that expects nothing more to happen waits until nothing is left that could make it happen.

/** That of the second retry. A longer timer is a limit or a lingering, which tests reach with `page.clock`. */
const LONGEST_PAUSE_MS = 1000;
/** A page that asks for so many frames in a row will never stop, as when it watches a download that is held. */
const ENDLESS_FRAMES = 10;

const { setTimeout, clearTimeout, requestAnimationFrame, cancelAnimationFrame } = window;
const timers = new Set();
const frames = new Set();
let changes = 0;

window.setTimeout = (callback, delay = 0, ...rest) => {
  const id = setTimeout(() => (timers.delete(id), callback(...rest)), delay);
  if (delay <= LONGEST_PAUSE_MS) timers.add(id);
  return id;
};
window.clearTimeout = (id) => {
  // Another one has most likely taken its place.
  if (timers.delete(id)) changes++;
  clearTimeout(id);
};
window.requestAnimationFrame = (callback) => {
  const id = requestAnimationFrame((time) => (frames.delete(id), callback(time)));
  frames.add(id);
  return id;
};
window.cancelAnimationFrame = (id) => (frames.delete(id), cancelAnimationFrame(id));

/** A frame, and the tasks that it has queued, such as React's render. */
async function nextFrame() {
  await new Promise((resolve) => requestAnimationFrame(resolve));
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage('');
  });
  port1.onmessage = null;
  port1.close();
}

const activity = () => changes + window.events.length;

async function noticingChanges(wait) {
  const note = () => changes++;
  const mutations = new MutationObserver(note);
  mutations.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
  document.addEventListener('scroll', note, true);
  await wait();
  document.removeEventListener('scroll', note, true);
  mutations.disconnect();
}

/** One still frame is not enough, as an observer reports after the frame that it saw. */
async function untilFramesAreStill() {
  for (let still = 0, count = 0; still < 2 && count < ENDLESS_FRAMES; count++) {
    const before = activity();
    await nextFrame();
    still = activity() === before && frames.size === 0 ? still + 1 : 0;
  }
}

function isAnimating() {
  const isBrief = ({ effect }) => effect.getComputedTiming().endTime <= LONGEST_PAUSE_MS;
  return document.getAnimations().some((animation) => animation.playState === 'running' && isBrief(animation));
}

/** Resolves once the page has answered what was just done to it. Its timers may still be running. */
export const afterReactions = () => noticingChanges(untilFramesAreStill);

/** Resolves once the page's timers, animations and frames have all had a turn and changed nothing. */
export async function settle() {
  await noticingChanges(async () => {
    for (let before; before !== activity();) {
      before = activity();
      const due = [...timers];
      while (due.some((id) => timers.has(id)) || isAnimating()) await nextFrame();
      await untilFramesAreStill();
    }
  });
  // It goes out after all that the page has asked for, and by another name, as held requests may fill the connections.
  await fetch(`http://localhost:${location.port}/ping`, { mode: 'no-cors', cache: 'no-store' });
}
