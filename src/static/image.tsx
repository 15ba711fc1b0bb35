import type { ReactElement, ReactNode } from 'react';
import type { ImageTags } from '../markup/image/image-tags';
import { pickMarginClasses, PICTURE_DISPLAY, PROSE_RULE } from '../markup/image/picture';
import { renderPreloads, toReactAttributes } from './preloads';

/** An image's tags as React elements. `own` holds extra props for the `<img>`, and `after` is rendered next to it. */
export function renderImageTags(tags: ImageTags, own?: object, after?: ReactNode): ReactElement {
  const { image, sources, rules, needsProseRule } = tags;
  const element = <img {...own} {...toReactAttributes(image)} />;
  // A nested fragment would cost each image another React fiber.
  return (
    <>
      {renderPreloads(tags)}
      {sources ? (
        <picture className={pickMarginClasses(image.className)} style={{ display: PICTURE_DISPLAY }}>
          {sources.map((source, index) => (
            <source key={index} {...source} />
          ))}
          {element}
          {/* After the <img>, or Chromium's preload scanner would miss the sources. */}
          {rules?.map(({ media, css }, index) => (
            <style key={index} media={media} dangerouslySetInnerHTML={{ __html: css }} />
          ))}
          {needsProseRule && <style dangerouslySetInnerHTML={{ __html: PROSE_RULE }} />}
        </picture>
      ) : (
        element
      )}
      {after}
    </>
  );
}
