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

/** Each case in a cell of 160×120, six to a row. */
export function Cells({ entry, cases }) {
  const Image = ENTRIES[entry]?.LazyImage ?? 'img';
  return (
    <div style={{ display: 'grid', gridTemplateColumns: 'repeat(6,160px)', gridAutoRows: 120 }}>
      {cases.map((props, index) => (
        <div key={index} style={{ position: 'relative' }}>
          <Image alt="" {...props} />
        </div>
      ))}
    </div>
  );
}
