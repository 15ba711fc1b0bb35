import { nextImage } from 'lazylens/next/image';
import { LazyImage } from 'lazylens/static';
import fig from '../../photos/fig.jpg';

export default function Page() {
  return <LazyImage {...nextImage(fig)} alt="Fig" />;
}
