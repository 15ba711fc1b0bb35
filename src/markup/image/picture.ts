// A <picture> that we add must not move the page.

/** With `contents` the image lays out as if it stood alone, also in a grid or a flex row. */
export const PICTURE_DISPLAY = 'contents';

/**
 * Tailwind's `prose` moves an image's margins to its <picture>, where `contents` would lose them. The rule has nothing
 * that React 18 would escape in the text of a <style>.
 */
export const PROSE_RULE =
  '.prose :where(picture[style*=contents] img:not(.not-prose,.not-prose *,[class*=img\\:m-] *,[class*=img\\:my-] *)){margin-block:inherit}';

/** The image's own utility classes for those margins, which it then inherits too. */
export function pickMarginClasses(className: string | undefined): string | undefined {
  return (
    [className]
      .flat()
      .join(' ')
      .split(/\s+/)
      .filter((name) => /(^|:)!?-?m[ytb]?-/.test(name))
      .join(' ') || undefined
  );
}
