import { keepPreviousData, QueryClient, QueryClientProvider, useInfiniteQuery } from '@tanstack/react-query';
import { useLayoutEffect, useRef, useState } from 'react';
import { InfiniteScroll } from 'lazylens';
import { times } from '../log.js';

/** `sizes` lists how many items each page has; the last one repeats up to `last`. */
async function fetchPage(page, sizes) {
  const response = await fetch(`/media/${page}.vtt`, { cache: 'no-store' });
  if (!response.ok) throw new Error('refused');
  return times(sizes[page] ?? sizes.at(-1), (index) => `${page}.${index}`);
}

const List = ({ items }) => (
  <ul style={{ margin: 0 }}>
    {items.map((item) => (
      <li key={item} id={`item${item}`} style={{ height: 100 }}>
        {item}
      </li>
    ))}
  </ul>
);

export function Plain({ sizes, last = Infinity, scroller, initial = 0, ...props }) {
  const [pages, setPages] = useState([]);
  const upwards = props.direction === 'up';
  const box = useRef();
  useLayoutEffect(() => void (upwards && (scroller ? box.current : window).scrollTo(0, 1e6)), [upwards, scroller]);
  const fetchNextPage = async () => {
    setPages([...pages, await fetchPage(pages.length, sizes)]);
    return pages.length < last;
  };
  const all = [times(initial, (index) => `x${index}`), ...pages];
  return (
    <div id="box" ref={box} style={scroller ? { height: 300, overflow: 'auto' } : {}}>
      <InfiniteScroll fetchNextPage={fetchNextPage} {...props}>
        <List items={(upwards ? all.reverse() : all).flat()} />
      </InfiniteScroll>
      <footer>Footer</footer>
    </div>
  );
}

function Feed({ sizes, topic, last = Infinity, ...props }) {
  const query = useInfiniteQuery({
    queryKey: ['feed', topic],
    placeholderData: keepPreviousData,
    queryFn: ({ pageParam }) => fetchPage(pageParam, sizes),
    initialPageParam: 0,
    getNextPageParam: (_, pages) => (pages.length > last ? undefined : pages.length),
    retry: false,
  });
  return (
    <>
      <List items={query.data?.pages.flat() ?? []} />
      <InfiniteScroll {...query} {...props} />
    </>
  );
}

const client = new QueryClient();
export const Query = (props) => (
  <QueryClientProvider client={client}>
    <Feed {...props} />
  </QueryClientProvider>
);
