// An inline style beats every class. So the iframe's wrapper gets a default only where the page has no rule.
import type { Styles } from '../../markup/placeholder';
import { hasLayout } from '../dom/preferences';

/** What the user gave the wrapper. */
export interface WrapperProps {
  className?: string;
  /** The names of the inline styles that the user set. */
  ownStyles: readonly string[];
}

const INITIAL_VALUES = ['inline', 'static', 'visible', 'auto', ''];

/** Inserts a probe next to the wrapper while `read` runs. A hidden probe reports values such as `50%`, not pixels. */
function readWithProbe<T>(wrapper: HTMLElement, probe: Element, read: (computed: CSSStyleDeclaration) => T): T {
  wrapper.before(probe);
  const result = read(getComputedStyle(probe));
  probe.remove();
  return result;
}

/** Responsive-embed CSS positions any `iframe` over its parent's padding. Our wrapper must get that position too. */
function readEmbedWrapperStyles(wrapper: HTMLElement): Styles | undefined {
  // Outside the HTML namespace it matches the selector `iframe`, but creates no browsing context.
  const probe = wrapper.ownerDocument.createElementNS('urn:lazylens', 'iframe');
  const isLaidOver = readWithProbe(wrapper, probe, ({ position }) => position === 'absolute');
  return isLaidOver ? { position: 'absolute', inset: '0', width: '100%', height: '100%' } : undefined;
}

function readPageStyles(wrapper: HTMLElement, className = ''): Styles {
  const probe = wrapper.ownerDocument.createElement('span');
  probe.className = className;
  return readWithProbe(wrapper, probe, (computed) => {
    const { display, position, overflow } = computed;
    probe.style.display = 'none';
    return { display, position, overflow, width: computed.width, height: computed.height };
  });
}

/** The `defaults` that neither the page's CSS nor the user's `style` sets. */
export function findNeededDefaults(
  wrapper: HTMLElement,
  defaults: Styles,
  { className, ownStyles }: WrapperProps,
): Styles {
  if (!hasLayout()) return Object.fromEntries(Object.entries(defaults).filter(([name]) => !ownStyles.includes(name)));
  const rules = readPageStyles(wrapper, className);
  const isUnset = (name: string): boolean => INITIAL_VALUES.includes(rules[name] ?? '');
  const wanted = Object.entries({ ...defaults, ...readEmbedWrapperStyles(wrapper) });
  return Object.fromEntries(wanted.filter(([name]) => isUnset(name) && !ownStyles.includes(name)));
}
