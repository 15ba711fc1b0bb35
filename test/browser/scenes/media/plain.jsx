// What the default export of lazylens/next/image renders, once Next has made its attributes.
import { forwardRef } from 'react';
import { usePlainImage } from '../../../../src/react/image/use-plain-image.tsx';
import { log, times } from '../log.js';

const Image = forwardRef(function Image(props, ref) {
  return usePlainImage({ loading: 'lazy', alt: 'A photo', width: 400, height: 300, ...props }, ref)[0];
});

export function List({ count = 1, name = '', replacement, ...props }) {
  return times(count, (index) => (
    <Image
      key={index}
      id={`i${index}`}
      src={`/media/${index}${name}.jpg`}
      style={{ display: 'block', maxWidth: '100%', height: 'auto' }}
      ref={(element) => void (globalThis.forwarded = element)}
      onLoad={({ currentTarget }) => log(`load ${currentTarget.currentSrc.split('/').pop()}`)}
      onError={({ currentTarget }) => {
        log('error');
        if (replacement) currentTarget.src = replacement;
      }}
      {...props}
    />
  ));
}
