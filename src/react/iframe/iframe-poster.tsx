import { useRef, useState, type CSSProperties, type ReactElement, type Ref } from 'react';
import { listenTo } from '../../core/dom/events';
import type { Placeholder } from '../../markup/placeholder';
import { isPlainColor } from '../../markup/image/server-styles';
import { blurhashToDataURL } from '../../placeholder/blurhash';
import { useIsomorphicLayoutEffect } from '../shared/use-latest';
import { LAYER } from './styles';

const COVER: CSSProperties = { ...LAYER, objectFit: 'cover' };
/** For a size that it lacks, YouTube serves a grey image of this width. */
const MISSING_WIDTH = 120;

interface Props extends Placeholder {
  poster?: string;
  /** Tried in order until one exists. */
  thumbnails?: string[];
  ratio: number;
}

/** A plain lazy `<img>`. For a bare URL, that is all that `lazylens/static` would render. */
function renderLayer(src: string | undefined, style = COVER, ref?: Ref<HTMLImageElement>): ReactElement | undefined {
  return src ? <img ref={ref} alt="" loading="lazy" style={style} src={src} /> : undefined;
}

function FirstThatExists({ urls }: { urls: string[] }): ReactElement | undefined {
  const [{ index, isFound }, setSearch] = useState({ index: 0, isFound: false });
  const ref = useRef<HTMLImageElement>(null);
  useIsomorphicLayoutEffect(() => {
    const image = ref.current;
    if (!image) return;
    const check = (): void => {
      const exists = image.naturalWidth > MISSING_WIDTH;
      setSearch({ index: exists ? index : index + 1, isFound: exists });
    };
    // It may have loaded or failed before hydration.
    if (index === 0 && image.complete && image.currentSrc) check();
    return listenTo(image, { load: check, error: check });
  }, [index]);
  return renderLayer(urls[index], { ...COVER, opacity: isFound ? 1 : 0 }, ref);
}

/** Shown until the iframe has loaded. The browser loads each layer lazily. */
export function IframePoster({ poster, thumbnails, ratio, thumbnail, blurhash, color }: Props): ReactElement {
  return (
    <>
      {color && isPlainColor(color) && <span style={{ ...LAYER, background: color }} />}
      {renderLayer(thumbnail || (blurhash && blurhashToDataURL(blurhash, ratio)))}
      {renderLayer(poster)}
      {thumbnails && <FirstThatExists urls={thumbnails} />}
    </>
  );
}
