// The same pages for lazylens and for the real react-lazyload.
import * as original from 'react-lazyload';
import * as ours from 'lazylens';
import { times } from '../log.js';

const Card = ({ index, text }) => (
  <p data-card={index} style={{ height: 200, margin: 0 }}>
    {text}
  </p>
);
const libraries = { original: original.default.default ? original.default : original, ours };
const decorated = Object.fromEntries(
  Object.entries(libraries).map(([name, { lazyload }]) => [name, lazyload({ height: 200, offset: 150 })(Card)]),
);

export function Page({ library, text = 'first', custom, decorate, scroller, ...props }) {
  const { default: LazyLoad, forceCheck, forceVisible } = libraries[library];
  Object.assign(window, { forceCheck, forceVisible });
  const Decorated = decorated[library];
  return (
    <div id="list" style={scroller && { height: 450, overflow: 'auto' }}>
      {times(60, (index) =>
        decorate ? (
          <Decorated key={index} index={index} text={text} />
        ) : (
          <LazyLoad
            key={index}
            height={200}
            placeholder={custom && <hr style={{ height: 198, margin: 0 }} />}
            {...props}
          >
            <Card index={index} text={text} />
          </LazyLoad>
        ),
      )}
    </div>
  );
}
