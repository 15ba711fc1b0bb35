import React from 'react';
import { createRoot } from 'react-dom/client';
import LazyLoad, { forceCheck, forceVisible, lazyload } from 'react-lazyload';

const Footer = lazyload({ height: 50, once: true })(
  class extends React.Component {
    render() {
      return <footer>{this.props.text}</footer>;
    }
  },
);

Object.assign(window, { forceCheck, forceVisible });
createRoot(document.getElementById('root')).render(
  <>
    {Array.from({ length: 30 }, (_, index) => (
      <LazyLoad key={index} height={200} offset={50}>
        <article style={{ height: 200 }}>{index}</article>
      </LazyLoad>
    ))}
    <Footer text="The end" />
  </>,
);
