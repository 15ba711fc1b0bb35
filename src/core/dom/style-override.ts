import type { Styles } from '../../markup/placeholder';

/** Temporary inline styles. Clearing them restores the old values, unless React or the user has set new ones. */
export class StyleOverride {
  readonly #element: HTMLElement;
  /** Created on first use, because most elements of a long page never need it. */
  #changes?: Map<string, { before?: string; ours?: string }>;

  constructor(element: HTMLElement) {
    this.#element = element;
  }

  /** A style with no value goes back to what it was before. */
  set(styles: Styles): void {
    const style = this.#element.style as unknown as Styles;
    this.#changes ??= new Map();
    for (const [name, value] of Object.entries(styles)) {
      const earlier = this.#changes.get(name);
      const before = earlier && earlier.ours === style[name] ? earlier.before : style[name];
      if (value || before !== style[name]) style[name] = value || before;
      // Read back, as the browser rewrites values: #f00 becomes rgb(255, 0, 0).
      if (value) this.#changes.set(name, { before, ours: style[name] });
      else this.#changes.delete(name);
    }
  }

  /** Treats styles from our server HTML as overrides, so that `clear` removes them too. */
  adopt(names: readonly string[] = []): void {
    for (const name of names) {
      const ours = (this.#element.style as unknown as Styles)[name];
      this.#changes ??= new Map();
      if (ours) this.#changes.set(name, { before: '', ours });
    }
  }

  clear(): void {
    if (!this.#changes?.size) return;
    for (const name of this.#changes.keys()) this.set({ [name]: undefined });
    if (this.#element.getAttribute('style') === '') this.#element.removeAttribute('style');
  }
}
