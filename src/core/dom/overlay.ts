import type { Styles } from '../../markup/placeholder';

/** Inline styles that are ours for a while. Whatever React or the user sets meanwhile stays. */
export class Overlay {
  readonly #element: HTMLElement;
  readonly #style: Styles;
  readonly #changes = new Map<string, { before?: string; ours?: string }>();

  constructor(element: HTMLElement) {
    this.#element = element;
    this.#style = element.style as unknown as Styles;
  }

  set(styles: Styles): void {
    for (const [name, value] of Object.entries(styles)) {
      if (!value) continue;
      const earlier = this.#changes.get(name);
      const current = this.#style[name];
      const before = earlier && earlier.ours === current ? earlier.before : current;
      this.#style[name] = value;
      // Read back, as the browser rewrites values: #f00 becomes rgb(255, 0, 0).
      this.#changes.set(name, { before, ours: this.#style[name] });
    }
  }

  has(name: string): boolean {
    return this.#changes.has(name);
  }

  /** Takes over styles that we put in the server's HTML, so that `clear` removes them too. */
  adopt(names: readonly string[]): void {
    for (const name of names) {
      if (this.#style[name]) this.#changes.set(name, { before: '', ours: this.#style[name] });
    }
  }

  clear(): void {
    if (this.#changes.size === 0) return;
    for (const [name, { before, ours }] of this.#changes) {
      if (this.#style[name] === ours) this.#style[name] = before;
    }
    this.#changes.clear();
    if (this.#element.getAttribute('style') === '') this.#element.removeAttribute('style');
  }
}
