// The same pages from the main entry and from the static one.
import * as main from 'lazylens';
import * as scriptless from 'lazylens/static';

const ENTRIES = { main, static: scriptless };

export function Image({ entry, above = 0, ...props }) {
  const { LazyImage } = ENTRIES[entry];
  return (
    <div style={{ paddingTop: above }}>
      <LazyImage alt="A picture" {...props} />
    </div>
  );
}

export function Gallery({ entry, ...props }) {
  const { LazyGallery } = ENTRIES[entry];
  return <LazyGallery id="gallery" {...props} />;
}
