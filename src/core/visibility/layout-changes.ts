// Detects the events and mutations that may have moved the elements of a long page.
import { combineCleanups, type Cleanup } from '../dom/cleanup';
import { listenTo, setTimer } from '../dom/events';
import { onResize } from '../dom/resize';
import { measureBox } from './geometry';
import { BoxCache, type LayoutChanges } from './box-cache';
import { REFRESH_MS, SLACK_PX, type BoxMeasurer } from './tracker';

/** Events that can make another CSS rule apply, such as `:checked`, `:hover`, `:target` or a media query. */
const LAYOUT_EVENTS = ['resize', 'click', 'change', 'focusin', 'pointerover', 'hashchange'];
/** A change to an element that holds more than this, such as `<html>`, is left to the cache's samples. */
const MAX_CHANGED_CONTENT = 500;

function withContent(element: Element): Element[] {
  const content = element.getElementsByTagName('*');
  return content[MAX_CHANGED_CONTENT] ? [element] : [element, ...content];
}

/** Reports the elements that a mutation, a transition or an animation may have moved. */
function watchMutations(onChange: (target: EventTarget | null) => void): Cleanup {
  const mutations = new MutationObserver((records) => {
    for (const { type, target, addedNodes } of records) {
      onChange(type === 'attributes' ? target : null);
      addedNodes.forEach(onChange);
    }
  });
  mutations.observe(document, { subtree: true, childList: true, attributes: true });
  const onEnd = (event: Event): void => onChange(event.target);
  return combineCleanups(() => mutations.disconnect(), listenTo(window, { transitionend: onEnd, animationend: onEnd }));
}

function watchLayoutChanges(refresh: () => void): LayoutChanges {
  const changedElements = new Set<Element>();
  let cancelRefresh: Cleanup | undefined;
  let lastPosition = 0;
  let scrolledSinceRefresh = 0;

  function refreshSoon(): void {
    cancelRefresh ??= setTimer(REFRESH_MS, refresh);
  }
  function onMutation(target: EventTarget | null): void {
    if (target instanceof Element) changedElements.add(target);
    refreshSoon();
  }
  function onScroll({ target }: Event): void {
    const position = target instanceof Element ? target.scrollTop + target.scrollLeft : scrollY + scrollX;
    scrolledSinceRefresh += Math.abs(position - lastPosition);
    lastPosition = position;
    if (scrolledSinceRefresh > SLACK_PX / 2) refresh();
    else refreshSoon();
  }
  function takeChangedElements(): Set<Element> {
    const changed = new Set([...changedElements].flatMap(withContent));
    changedElements.clear();
    cancelRefresh?.();
    cancelRefresh = undefined;
    scrolledSinceRefresh = 0;
    return changed;
  }

  refreshSoon();
  const stop = combineCleanups(
    watchMutations(onMutation),
    listenTo(window, { ...Object.fromEntries(LAYOUT_EVENTS.map((type) => [type, refreshSoon])), scroll: onScroll }),
    // This notices what no mutation tells of, such as a stylesheet that has loaded or a change in a shadow root.
    onResize(document.body, refreshSoon),
    () => cancelRefresh?.(),
  );
  return { takeChangedElements, stop };
}

export function startBoxCache(refresh: () => void): BoxMeasurer {
  return new BoxCache({ measureBox, watchLayoutChanges }, refresh);
}
