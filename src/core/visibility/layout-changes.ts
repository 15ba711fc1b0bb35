// Detects the events and mutations that may have moved the elements of a long page.
import { listenTo } from '../dom/events';
import { measureBox } from './geometry';
import { BoxCache, type LayoutChanges } from './box-cache';
import { REFRESH_MS, SLACK_PX, type BoxMeasurer } from './tracker';

/** Events that can make another CSS rule apply, such as `:checked`, `:hover`, `:target` or a media query. */
const LAYOUT_EVENTS = ['resize', 'click', 'change', 'focusin', 'pointerover', 'hashchange'];

function isStylesheet(node: EventTarget): boolean {
  return Boolean((node as Partial<HTMLStyleElement>).sheet);
}

/** Notes the elements that a mutation, a transition or an animation may have moved. */
function watchMutations(): LayoutChanges {
  const changedElements = new Set<Element>();
  const markChanged = (node: EventTarget | null): void => {
    // A new stylesheet can move anything.
    if (node instanceof Element) changedElements.add(isStylesheet(node) ? document.body : node);
  };
  const mutations = new MutationObserver((records) => {
    for (const { type, target, addedNodes } of records) {
      if (type === 'attributes' || isStylesheet(target)) markChanged(target);
      addedNodes.forEach(markChanged);
    }
  });
  mutations.observe(document, { subtree: true, childList: true, attributes: true });
  const onEnd = (event: Event): void => markChanged(event.target);
  const unlisten = listenTo(window, { transitionend: onEnd, animationend: onEnd });
  return {
    hasChanges: () => changedElements.size > 0,
    takeChangedElements() {
      const withContent = [...changedElements].flatMap((element) => [element, ...element.querySelectorAll('*')]);
      changedElements.clear();
      return new Set(withContent);
    },
    stop() {
      mutations.disconnect();
      unlisten();
    },
  };
}

function watchLayoutChanges(check: () => void): LayoutChanges {
  const changes = watchMutations();
  let hasChanges = false;
  const onChange = (): void => {
    hasChanges = true;
  };
  let lastPosition = 0;
  let scrolledSinceCheck = 0;
  const onScroll = ({ target }: Event): void => {
    const position = target instanceof Element ? target.scrollTop + target.scrollLeft : scrollY + scrollX;
    scrolledSinceCheck += Math.abs(position - lastPosition);
    lastPosition = position;
    onChange();
    if (scrolledSinceCheck > SLACK_PX / 2) check();
  };
  const timer = setInterval(check, REFRESH_MS);
  const unlisten = listenTo(window, {
    ...Object.fromEntries(LAYOUT_EVENTS.map((type) => [type, onChange])),
    scroll: onScroll,
  });
  return {
    hasChanges: () => hasChanges || changes.hasChanges(),
    takeChangedElements() {
      hasChanges = false;
      scrolledSinceCheck = 0;
      return changes.takeChangedElements();
    },
    stop() {
      clearInterval(timer);
      unlisten();
      changes.stop();
    },
  };
}

export function startBoxCache(refresh: () => void): BoxMeasurer {
  return new BoxCache({ measureBox, watchLayoutChanges }, refresh);
}
