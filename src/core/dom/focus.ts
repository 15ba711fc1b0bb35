/** Focuses any element without scrolling. One that is not focusable gets a `tabindex` until it loses focus. */
export function focusInPlace(element?: Element | null): void {
  const target = element as HTMLElement | null | undefined;
  if (!target) return;
  if (!target.matches('a[href],button,[tabindex]')) {
    target.tabIndex = -1;
    target.addEventListener('blur', () => target.removeAttribute('tabindex'), { once: true });
  }
  target.focus({ preventScroll: true });
}
