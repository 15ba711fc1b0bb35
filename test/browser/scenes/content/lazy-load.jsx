import { useLayoutEffect } from 'react';
import LazyLoad from 'lazylens';
import { log, times } from '../log.js';

export function Cards({ count = 40, first = {}, ...props }) {
  useLayoutEffect(
    () => void requestAnimationFrame(() => (window.atFirstPaint ??= document.querySelectorAll('article').length)),
    [],
  );
  return <Served count={count} first={first} {...props} />;
}

export const Served = ({ count = 40, first = {}, ...props }) =>
  times(count, (index) => (
    <LazyLoad key={index} height={250} onVisible={() => log(index)} {...props} {...(index === 0 && first)}>
      <article id={`a${index}`} style={{ margin: '20px 0', height: 330 }}>
        <button>Card {index}</button>
      </article>
    </LazyLoad>
  ));

export const Wrapper = (props) => (
  <ul style={{ marginTop: 2000, width: 400 }}>
    <LazyLoad ref={(element) => void (window.forwarded = element)} {...props}>
      Content
    </LazyLoad>
  </ul>
);
