// An image for which no script will ever run. Nothing removes its placeholder, so the picture must hide all of it.
import { placeholderRules } from './alternates';
import { boxFromProps } from '../box';
import { resolveProps, type AcceptedImageProps, type LazyImageProps } from './image-props';
import { imageTags, servedContent, type ImageTags } from './image-tags';
import { backgroundStyles, type Styles } from '../placeholder';
import { isPlainColor } from './served-styles';
import { shapeOf } from '../shape';

/** A thumbnail has an alpha channel if its picture needs one. A WebP without one says `VP8 ` from its twelfth byte on. */
function isSurelyOpaque({ src = '', thumbnail = '' }: LazyImageProps): boolean {
  if (thumbnail.startsWith('data:image/webp')) return /base64,.{16}VlA4I/.test(thumbnail);
  return thumbnail.startsWith('data:image/jpeg') || /\.jpe?g($|[?#&])/i.test(src);
}

/** An SVG of the picture's exact ratio, which a thumbnail of a few pixels does not have. */
function likenessOf({ thumbnail = '', color }: LazyImageProps, ratio: number): string | undefined {
  const svg = `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 ${ratio} 1'`;
  if (/^data:[\w/;,+=]+$/.test(thumbnail)) {
    return `${svg}><image href='${thumbnail}' width='${ratio}' height='1' preserveAspectRatio='none'/></svg>`;
  }
  return color && isPlainColor(color) ? `${svg} style='background:${encodeURIComponent(color)}'/>` : undefined;
}

/** A class may set any `object-fit`, and only `contain` lies under the picture for all of them. */
function lastingPlaceholder(props: LazyImageProps): Styles {
  const { objectFit = 'contain', objectPosition } = props.style ?? {};
  const { ratio } = shapeOf(props);
  const url = ratio && isSurelyOpaque(props) && /cover|fill|contain/.test(objectFit) && likenessOf(props, ratio);
  if (!url) return {};
  const styles = backgroundStyles(url, { objectFit, objectPosition: objectPosition?.toString() });
  return { ...styles, backgroundOrigin: 'content-box', backgroundClip: 'content-box' };
}

export function staticImageTags(given: AcceptedImageProps): ImageTags {
  const props = resolveProps(given);
  const box = boxFromProps('LazyImage', props);
  const rules = placeholderRules(
    props,
    (alternate) => lastingPlaceholder({ ...alternate, alt: '', style: props.style }).backgroundImage,
  );
  return imageTags(props, box, servedContent(props, box, lastingPlaceholder(props)), rules);
}
