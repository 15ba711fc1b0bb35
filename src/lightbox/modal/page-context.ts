/** What the lightbox inherits from the page around its photos. */
export interface PageContext {
  dir?: 'ltr' | 'rtl';
  /** Everything outside a modal dialog is behind it and inert, so the lightbox goes inside. */
  dialog?: Element;
}

export function readPageContext(container: Element | null): PageContext {
  if (!container) return {};
  const dir = getComputedStyle(container).direction === 'rtl' ? 'rtl' : 'ltr';
  return { dir, dialog: container.closest('dialog[open]') ?? undefined };
}
