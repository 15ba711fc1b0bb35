import { LazyImage } from 'lazylens';
import { createRoot } from 'react-dom/client';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- the mix is what is tested
const { lazyImages } = require('lazylens/core');

const root = document.getElementById('root');
root.insertAdjacentHTML('afterend', '<img data-src="/photos/fig.jpg" width="300" height="200" alt="Fig">');
lazyImages();
// The offset fetches the scheduler, which must then take over both images.
createRoot(root).render(<LazyImage offset={1600} src="/photos/dogs.jpg" width={300} height={200} alt="Dogs" />);
