'use client';

import { useEffect, useState } from 'react';
import { Grid } from './grid';

const log = (...words) => void (window.events ??= []).push(words.join(' '));
const getHandlers = (index) => ({
  onLoad: ({ currentTarget }) => log(index, 'load', currentTarget.currentSrc, currentTarget.naturalWidth),
  onLoadingComplete: (image) => log(index, 'complete', image.alt),
  onError: ({ currentTarget }) => log(index, 'error', currentTarget.src),
});

/** With `late`, the images are not in the server's HTML. */
export function ClientGrid({ late, ...props }) {
  const [isMounted, setIsMounted] = useState(false);
  useEffect(() => setIsMounted(true), []);
  return <main data-mounted={isMounted}>{(isMounted || !late) && <Grid {...props} getHandlers={getHandlers} />}</main>;
}
