import { Fragment, startTransition, StrictMode, Suspense } from 'react';
import { flushSync } from 'react-dom';
import { createRoot, hydrateRoot } from 'react-dom/client';
import * as lazylens from 'lazylens';
import * as core from 'lazylens/core';
import { afterReactions, settle } from './settling.js';

/** Mounts the scene that the page names, and gives tests its handles on `window`. */
export default (scenes) => {
  const container = document.getElementById('root');
  const { scene, ssr, paused, strict = true, ...page } = JSON.parse(container.dataset.page);
  const Scene = scenes[scene];
  const Mode = strict ? StrictMode : Fragment;
  const tree = () => (
    <Mode>
      <Suspense>
        <Scene {...page.props} />
      </Suspense>
    </Mode>
  );
  let root;
  Object.assign(window, {
    lazylens: { ...lazylens, ...core },
    events: [],
    shift: 0,
    start() {
      if (ssr) root = hydrateRoot(container, tree());
      else flushSync(() => (root = createRoot(container)).render(tree()));
    },
    update(props) {
      page.props = { ...page.props, ...props };
      flushSync(() => root.render(tree()));
    },
    transition(props) {
      page.props = { ...page.props, ...props };
      startTransition(() => root.render(tree()));
    },
    unmount: () => root.unmount(),
    afterReactions,
    settle,
    /** For a test that is about frames, as one that scrolls a step in each. It is no way to wait. */
    async afterFrames(count) {
      while (count--) await new Promise(requestAnimationFrame);
    },
    /** Resolves after a real frame and its scroll events. Under `page.clock`, `afterFrames` only counts fake timers. */
    afterRendering: () =>
      new Promise((resolve) => {
        const observer = new IntersectionObserver(() => resolve(observer.disconnect()));
        observer.observe(document.body);
      }),
  });
  if (PerformanceObserver.supportedEntryTypes.includes('layout-shift')) {
    const add = (list) => list.getEntries().forEach(({ value }) => (window.shift += value));
    new PerformanceObserver(add).observe({ type: 'layout-shift', buffered: true });
  }
  if (!paused) window.start();
};
