export type Styles = Record<string, string | undefined>;

export interface Overlay {
  set(styles: Styles): void;
  /** Puts back what the element had. */
  clear(): void;
}

/** Inline styles for the time of loading. `reset` undoes those that were there before it. */
export function overlay({ style }: ElementCSSInlineStyle, reset?: Styles): Overlay {
  const original: Styles = {};
  const current = style as unknown as Styles;
  return {
    set(styles) {
      for (const name in styles) {
        if (!styles[name]) continue;
        original[name] ??= current[name];
        current[name] = styles[name];
      }
    },
    clear: () => void Object.assign(style, original, reset),
  };
}
