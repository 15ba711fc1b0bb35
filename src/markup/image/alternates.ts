// Art direction. An alternate is a whole entry for one media query. It becomes <source> elements and a CSS rule.
import type { SourceHTMLAttributes } from 'react';
import { escapeForSrcSet } from '../candidates';
import type { Placeholder, Styles } from '../placeholder';

export type PictureSource = Pick<
  SourceHTMLAttributes<HTMLSourceElement>,
  'type' | 'media' | 'sizes' | 'width' | 'height'
> & {
  srcSet: string;
};

export interface Alternate extends Placeholder {
  /** A media query, such as `(max-width: 600px)`. */
  media: string;
  src: string;
  width: number;
  height: number;
  srcSet?: string;
  sizes?: string;
  preview?: string;
  sources?: readonly PictureSource[];
}

export function toPictureSources(alternate: Alternate): PictureSource[] {
  const { media, src, srcSet, sizes, width, height, preview, sources = [] } = alternate;
  if (!media || !src) throw new TypeError("lazylens: each of LazyImage's alternates needs media and src.");
  const own = { srcSet: srcSet ?? escapeForSrcSet(src) };
  return [...sources, own].map((source) => ({ sizes, ...source, media, width, height, preview }));
}

export interface PlaceholderRules {
  /** The value of the image's `data-alternates`, which the rules select by. */
  id: string;
  rules: { media: string; css: string }[];
}

/** Declares `background-image` twice, so that a browser that cannot parse the second keeps the first. */
function toDeclarations({ background, backgroundImage = 'none' }: Styles): string {
  const images = background ? [background, backgroundImage] : [backgroundImage];
  return ['background:50%/contain no-repeat', ...images.map((image) => `background-image:${image}!important`)].join(
    ';',
  );
}

/** The alternates' placeholders as CSS rules, because a style attribute cannot hold a media query. */
export function placeholderRules(
  { alternates }: { alternates?: readonly Alternate[] },
  getBackground: (alternate: Alternate) => Styles,
): PlaceholderRules | undefined {
  if (!alternates?.length) return undefined;
  const rules = alternates.map((alternate) => ({
    media: alternate.media,
    css: toDeclarations(getBackground(alternate)),
  }));
  let hash = 0;
  for (const character of JSON.stringify(rules)) hash = (hash * 31 + character.charCodeAt(0)) >>> 0;
  const selector = `[data-alternates="${hash}"]:not([data-status=loaded],[data-status=failed])`;
  // Reversed, because the first matching alternate must win, and in CSS the last rule does.
  return { id: String(hash), rules: rules.map(({ media, css }) => ({ media, css: `${selector}{${css}}` })).reverse() };
}
