// Components in the surroundings that real pages give them.
import * as React from 'react';
import { LazyIframe, LazyImage, LazyLoad, LazyVideo, useLazyBackground } from 'lazylens';
import { log, times } from '../log.js';

const SIZE = { width: 200, height: 150 };
const NEVER = new Promise(() => {});

export const Details = () => (
  <details>
    <summary>More</summary>
    <LazyImage src="/media/a.png" alt="" {...SIZE} />
    <LazyVideo src="/media/a.webm" {...SIZE} />
    <LazyIframe src="/media/a.html" title="Frame" {...SIZE} />
    <LazyLoad height={20}>
      <article>Mounted</article>
    </LazyLoad>
  </details>
);

export const Embed = ({ wrapper, ...props }) => (
  <div style={{ width: 800 }}>
    <div id="ours" className={wrapper}>
      <LazyIframe src="/media/a.html" title="Ours" width={560} height={315} {...props} />
    </div>
    <div id="plain" className={wrapper}>
      <iframe
        title="Plain"
        width={560}
        height={315}
        className={props.className}
        style={{ border: 0, verticalAlign: 'top' }}
      />
    </div>
  </div>
);

function Suspends({ when }) {
  if (when) throw NEVER;
  return null;
}

function Background(props) {
  const { ref, status } = useLazyBackground(props);
  return <div id="background" ref={ref} style={SIZE} title={status} />;
}

const PARTS = {
  image: (props) => <LazyImage src="/media/a.png" alt="" {...SIZE} color="red" onLoad={() => log('load')} {...props} />,
  video: (props) => <LazyVideo src="/media/a.mp4" {...SIZE} {...props} />,
  frame: (props) => <LazyIframe src="/media/a.html" title="Frame" {...SIZE} {...props} />,
  background: (props) => <Background src="/media/a.png" {...props} />,
  content: (props) => (
    <LazyLoad height={20} {...props}>
      <input />
    </LazyLoad>
  ),
};

/** Hides one part the way that React does, which keeps its elements and runs its clean-ups. */
export function Hiding({ by, hidden, part, ...props }) {
  if (by === 'Activity')
    return <React.Activity mode={hidden ? 'hidden' : 'visible'}>{PARTS[part](props)}</React.Activity>;
  return (
    <React.Suspense fallback={<p>Waiting</p>}>
      {PARTS[part](props)}
      <Suspends when={hidden} />
    </React.Suspense>
  );
}

export const Substitute = (props) => (
  <LazyImage
    src="/media/broken.png"
    alt=""
    {...SIZE}
    retries={0}
    color="red"
    onError={({ currentTarget }) => {
      currentTarget.src = '/media/other.png';
    }}
    {...props}
  />
);

/** Clones its slide when it mounts, as looping carousels do. */
export function Transition(props) {
  const [isLarge, setIsLarge] = React.useState(false);
  return (
    <div onClick={() => React.startTransition(() => setIsLarge(true))}>
      <React.ViewTransition key={isLarge} name="photo">
        {PARTS.image({ ...props, ...(isLarge && { width: 400, height: 300 }) })}
      </React.ViewTransition>
    </div>
  );
}

export const Largest = () => (
  <>
    <img src="/media/a.png?noise" width={400} height={300} alt="" elementtiming="plain" />
    <LazyImage src="/media/b.png?noise&w=404&h=303" width={404} height={303} alt="" color="red" elementtiming="ours" />
  </>
);

export const Filled = ({ style, ...props }) => (
  <div style={{ position: 'relative', width: 300, height: 200, margin: 10 }}>
    <LazyImage src="/media/a.png" alt="" fill style={style} {...props} />
  </div>
);

const Theme = React.createContext();

function Widget({ index, text }) {
  const [clicks, setClicks] = React.useState(0);
  const theme = React.useContext(Theme);
  React.useEffect(() => log(`ran ${index}`), [index]);
  return (
    <article id={`w${index}`} style={{ height: 400 }}>
      <button onClick={() => setClicks(clicks + 1)}>{`${text} ${theme} ${clicks}`}</button>
      <input />
    </article>
  );
}

const SplitWidget =
  typeof document === 'undefined'
    ? Widget
    : React.lazy(() => import(`${location.origin}/media/chunk.js`).then(() => ({ default: Widget })));

export const Dormant = ({ text = 'first', theme = 'light', splitAt }) => (
  <Theme.Provider value={theme}>
    {times(10, (index) => {
      const Child = index === splitAt ? SplitWidget : Widget;
      return (
        <LazyLoad key={index} ssr="near" height={400}>
          <Child index={index} text={text} />
        </LazyLoad>
      );
    })}
  </Theme.Provider>
);
