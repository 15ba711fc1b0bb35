import { LazyImage } from 'lazylens';
import manifest from '../../lazylens.json';

export default function Page() {
  return <LazyImage {...manifest.images['dogs.jpg']} alt="Dogs" />;
}
