/** Gives any element the focus, and does not scroll. One that is no control can have it only until it loses it. */
export function focusInPlace(element?: Element | null): void {
  const target = element as HTMLElement | null | undefined;
  if (!target) return;
  if (!target.matches('a[href],button,[tabindex]')) {
    target.tabIndex = -1;
    target.addEventListener('blur', () => target.removeAttribute('tabindex'), { once: true });
  }
  target.focus({ preventScroll: true });
}
