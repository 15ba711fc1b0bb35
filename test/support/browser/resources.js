/** Runs in the page, and makes `resources()` count the observers, global listeners and timers that are alive. */
function countResources() {
  const alive = new Map();
  for (const name of ['IntersectionObserver', 'MutationObserver', 'ResizeObserver']) {
    const { prototype } = window[name];
    const { observe, unobserve, disconnect } = prototype;
    const targets = new Map();
    const settle = (observer) =>
      targets.get(observer)?.size ? alive.set(observer, name) : (alive.delete(observer), targets.delete(observer));
    prototype.observe = function (target, options) {
      // The test runner watches the page with an observer of its own.
      if (new Error().stack.includes('/bundle/')) targets.set(this, (targets.get(this) ?? new Set()).add(target));
      settle(this);
      observe.call(this, target, options);
    };
    prototype.unobserve = function (target) {
      targets.get(this)?.delete(target);
      settle(this);
      unobserve.call(this, target);
    };
    prototype.disconnect = function () {
      targets.delete(this);
      settle(this);
      disconnect.call(this);
    };
  }
  const listeners = new Map();
  const {
    addEventListener,
    removeEventListener,
    setTimeout,
    clearTimeout,
    requestAnimationFrame,
    cancelAnimationFrame,
  } = window;
  const isOurs = () => new Error().stack.includes('/bundle/');
  window.addEventListener = (type, listener, options) => {
    if (isOurs() && type !== 'error') listeners.set(type, (listeners.get(type) ?? new Set()).add(listener));
    addEventListener(type, listener, options);
  };
  window.removeEventListener = (type, listener, options) => {
    listeners.get(type)?.delete(listener);
    removeEventListener(type, listener, options);
  };
  const counted = (kind, start, cancel) => [
    (callback, delay, ...rest) => {
      const id = start((...args) => (alive.delete(kind + id), callback(...args)), delay, ...rest);
      if (isOurs()) alive.set(kind + id, kind);
      return id;
    },
    (id) => (alive.delete(kind + id), cancel(id)),
  ];
  [window.setTimeout, window.clearTimeout] = counted('timer', setTimeout, clearTimeout);
  const { setInterval, clearInterval } = window;
  window.setInterval = (...args) => {
    const id = setInterval(...args);
    if (isOurs()) alive.set(`interval${id}`, 'interval');
    return id;
  };
  window.clearInterval = (id) => (alive.delete(`interval${id}`), clearInterval(id));
  [window.requestAnimationFrame, window.cancelAnimationFrame] = counted(
    'frame',
    requestAnimationFrame,
    cancelAnimationFrame,
  );
  window.resources = () => {
    const counts = {};
    for (const kind of alive.values()) counts[kind] = (counts[kind] ?? 0) + 1;
    for (const [type, { size }] of listeners) if (size) counts[type] = size;
    return counts;
  };
}

export const COUNT_RESOURCES = `(${countResources})()`;

/** Makes `animations` count those that scripts start. */
export const COUNT_ANIMATIONS = `window.animations = 0; const animate = Element.prototype.animate;
  Element.prototype.animate = function (...args) { window.animations++; return animate.apply(this, args) }`;
