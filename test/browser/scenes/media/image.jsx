import { useState } from 'react';
import { createPortal } from 'react-dom';
import { LazyImage, LazyLoad } from 'lazylens';
import { log, times } from '../log.js';

const SIZE = { width: 400, height: 300 };

export function One({ above = 0, version, sized = true, plain, ...props }) {
  const Image = plain ? 'img' : LazyImage;
  return (
    <div style={{ paddingTop: above }}>
      <p style={{ margin: 0 }}>
        <Image
          loading={plain ? 'lazy' : undefined}
          key={version}
          src="/media/a.png"
          alt="A picture"
          {...(sized && SIZE)}
          ref={(element) => void (globalThis.forwarded = element)}
          onLoad={({ currentTarget }) => log(`load ${new URL(currentTarget.currentSrc).pathname}`)}
          onError={() => log('error')}
          {...props}
        />
        <span> beside</span>
      </p>
      <p id="below">Text below</p>
    </div>
  );
}

/** Tiles of 300 px in a column, or of 400 px in a row. Tile n asks for n.png. */
export function List({
  count = 60,
  order,
  scroller,
  row,
  above = 0,
  lazyFrom = Infinity,
  previews,
  responsive,
  ...props
}) {
  const tile = (index) => (
    <LazyImage
      key={index}
      id={`i${index}`}
      src={`/media/${index}.png`}
      srcSet={responsive ? `/media/${index}.png 400w, /media/${index}.png?large 800w` : undefined}
      preview={previews && `/media/${index}-preview.png?color=lime`}
      alt={`Tile ${index}`}
      {...SIZE}
      style={{ display: 'block', flex: 'none' }}
      {...props}
    />
  );
  const tiles = (order ?? times(count, Number)).map((index) =>
    index < lazyFrom ? (
      tile(index)
    ) : (
      <LazyLoad key={index} height={300}>
        {tile(index)}
      </LazyLoad>
    ),
  );
  return (
    <div
      id="list"
      style={{
        marginTop: above,
        ...(row && { display: 'flex' }),
        ...(scroller && { overflow: 'auto', height: row ? 320 : 250, width: 450 }),
      }}
    >
      {tiles}
    </div>
  );
}

export function InFrame(props) {
  const [body, setBody] = useState();
  return (
    <iframe
      title="Frame"
      height="250"
      width="450"
      srcDoc="<body style='margin:0'>"
      onLoad={(event) => setBody(event.currentTarget.contentDocument.body)}
    >
      {body && createPortal(<List {...props} />, body)}
    </iframe>
  );
}

export const Empty = () => null;
