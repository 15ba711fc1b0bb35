// Notices what may have moved the elements of a long page.
import { listenTo } from '../dom/events';
import { boxOf } from './geometry';
import { ThriftySurvey, type Audits } from './thrifty-survey';
import { AUDIT_MS, SLACK_PX, type Survey } from './tracker';

/** Besides a scroll: what may make a rule apply, such as `:checked`, `:hover`, `:target` or a media query. */
const NEWS = ['resize', 'click', 'change', 'focusin', 'pointerover', 'hashchange'];

function isStylesheet(node: EventTarget): boolean {
  return Boolean((node as Partial<HTMLStyleElement>).sheet);
}

/** Notes the elements that a mutation, a transition or an animation may have moved. */
function collectSuspects(): Audits {
  const suspects = new Set<Element>();
  const suspect = (node: EventTarget | null): void => {
    // A new stylesheet can move anything.
    if (node instanceof Element) suspects.add(isStylesheet(node) ? document.body : node);
  };
  const mutations = new MutationObserver((records) => {
    for (const { type, target, addedNodes } of records) {
      if (type === 'attributes' || isStylesheet(target)) suspect(target);
      addedNodes.forEach(suspect);
    }
  });
  mutations.observe(document, { subtree: true, childList: true, attributes: true });
  const onEnd = (event: Event): void => suspect(event.target);
  const unlisten = listenTo(window, { transitionend: onEnd, animationend: onEnd });
  return {
    hasNews: () => suspects.size > 0,
    takeSuspects() {
      const withContent = [...suspects].flatMap((element) => [element, ...element.querySelectorAll('*')]);
      suspects.clear();
      return new Set(withContent);
    },
    stop() {
      mutations.disconnect();
      unlisten();
    },
  };
}

function startAudits(check: () => void): Audits {
  const changes = collectSuspects();
  let hasNews = false;
  const onNews = (): void => {
    hasNews = true;
  };
  let lastPosition = 0;
  let scrolledSinceAudit = 0;
  const onScroll = ({ target }: Event): void => {
    const position = target instanceof Element ? target.scrollTop + target.scrollLeft : scrollY + scrollX;
    scrolledSinceAudit += Math.abs(position - lastPosition);
    lastPosition = position;
    onNews();
    if (scrolledSinceAudit > SLACK_PX / 2) check();
  };
  const timer = setInterval(check, AUDIT_MS);
  const unlisten = listenTo(window, { ...Object.fromEntries(NEWS.map((type) => [type, onNews])), scroll: onScroll });
  return {
    hasNews: () => hasNews || changes.hasNews(),
    takeSuspects() {
      hasNews = false;
      scrolledSinceAudit = 0;
      return changes.takeSuspects();
    },
    stop() {
      clearInterval(timer);
      unlisten();
      changes.stop();
    },
  };
}

export function startThriftySurvey(audit: () => void): Survey {
  return new ThriftySurvey({ boxOf, startAudits }, audit);
}
