import { useEffect, useRef, useState } from 'react';
import { lazyComponent, useInView, useLazyBackground, useLoadInView, useOnInView } from 'lazylens';
import { log, times } from '../log.js';

const FAR = { height: 100, margin: '1000px 0' };

function Watched({ id, byTarget, gone, ...options }) {
  const own = useRef();
  const { ref, inView, entry } = useInView({
    threshold: [0],
    target: byTarget ? own : undefined,
    onChange: (inView) => log(`${id} ${inView}`),
    ...options,
  });
  useEffect(() => void ((globalThis.renders ??= {})[id] = (globalThis.renders[id] ?? 0) + 1));
  return (
    <section id={id} data-in-view={inView} data-entry={entry?.target.tagName}>
      {!gone && <div style={FAR} ref={(element) => void (byTarget ? (own.current = element) : ref(element))} />}
    </section>
  );
}

export const InView = (props) => (
  <>
    <Watched id="a" {...props} />
    <Watched id="b" />
  </>
);

export function OnInView() {
  const ref = useOnInView((inView) => log(inView));
  useEffect(() => void (globalThis.renders = (globalThis.renders ?? 0) + 1));
  return <div ref={ref} style={FAR} />;
}

function Row({ index }) {
  const { ref, data, error, loading, retry } = useLoadInView(async (signal) => {
    const response = await fetch(`/media/${index}.vtt`, { signal, cache: 'no-store' });
    if (!response.ok) throw new Error('refused');
    return 'arrived';
  });
  return (
    <button ref={ref} onClick={retry} style={{ display: 'block', height: 200 }}>
      {loading ? 'loading' : (error?.message ?? data)}
    </button>
  );
}

export const Rows = ({ count }) => times(count, (index) => <Row key={index} index={index} />);

export function Racing() {
  const { ref, data, retry } = useLoadInView(() => new Promise((resolve) => (window.answers ??= []).push(resolve)));
  return (
    <button ref={ref} onClick={retry}>
      {data}
    </button>
  );
}

export function Background(props) {
  const { ref, status } = useLazyBackground(props);
  return (
    <div id="it" ref={ref} style={{ ...FAR, height: 300, marginTop: 5000 }}>
      {status}
    </div>
  );
}

const Chunk = lazyComponent(() => import(`${location.origin}/media/chunk.js`), { height: 100 });

export function Split() {
  const [text] = useState('From the chunk');
  return (
    <div style={{ marginTop: 3000 }}>
      <Chunk text={text} />
      <Chunk text=" twice" />
    </div>
  );
}
