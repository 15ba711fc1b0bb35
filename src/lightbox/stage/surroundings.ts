/** What the lightbox takes from the page around its photos. */
export interface Surroundings {
  dir?: 'ltr' | 'rtl';
  /** Everything outside a modal dialog is behind it and inert, so the lightbox goes inside. */
  dialog?: Element;
}

export function surroundingsOf(holder: Element | null): Surroundings {
  if (!holder) return {};
  const dir = getComputedStyle(holder).direction === 'rtl' ? 'rtl' : 'ltr';
  return { dir, dialog: holder.closest('dialog[open]') ?? undefined };
}
