import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { StrictMode, Suspense } from 'react';
import { renderToPipeableStream } from 'react-dom/server';

export default (scenes) => (name, props) =>
  new Promise((resolve, reject) => {
    const Scene = scenes[name];
    const { pipe } = renderToPipeableStream(
      <StrictMode>
        <Suspense>
          <Scene {...props} />
        </Suspense>
      </StrictMode>,
      { onShellReady: () => resolve(text(pipe(new PassThrough()))), onError: reject },
    );
  });
