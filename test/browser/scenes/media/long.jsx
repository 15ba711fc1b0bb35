import { LazyImage, LazyLoad } from 'lazylens';
import { times } from '../log.js';

const GRID = { display: 'grid', gridTemplateColumns: 'repeat(auto-fill, minmax(300px, 1fr))' };
const TILE = { display: 'block', height: 200, width: '100%' };

export const Grid = ({ count, kind, scroller }) => (
  <div id="scroller" style={scroller ? { height: '100vh', overflow: 'auto' } : {}}>
    <div id="grid" style={GRID}>
      {times(count, (index) =>
        kind === 'LazyImage' ? (
          <LazyImage
            key={index}
            id={`t${index}`}
            src={`/media/${index}.png`}
            width={400}
            height={300}
            alt=""
            style={TILE}
          />
        ) : (
          <LazyLoad key={index} id={`t${index}`} height={200}>
            <i style={TILE} />
          </LazyLoad>
        ),
      )}
    </div>
  </div>
);
