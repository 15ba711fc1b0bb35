import { LazyImage, LazyLoad } from 'lazylens';
import { describeImage } from 'lazylens/node';
import { remoteImage } from 'lazylens/remote';
import manifest from '../../lazylens.json';
import dogs from '../../photos/dogs.jpg';
import fig from '../../photos/fig.jpg';
import { Counter } from './counter';
import { Optimized } from './optimized';

export const dynamic = 'force-dynamic';

const candidates = manifest.images['fig.jpg'].srcSet.split(', ');
const fileOf = (width) => (candidates.find((each) => each.endsWith(` ${width}w`)) ?? candidates[0]).split(' ')[0];
// Addresses of its own, or Chromium may choose a larger candidate that it still holds from the first page.
const loader = ({ width }) => `${fileOf(width)}?remote`;

export default async function Page() {
  const heic = await describeImage('phone.heic');
  return (
    <main>
      <style>{'img{width:400px;height:40px}'}</style>
      <h1>{`A HEIC of ${heic.width} by ${heic.height}`}</h1>
      <LazyImage src={fig} alt="As src" />
      <LazyImage {...dogs} alt="Spread" />
      <Optimized photo={fig} alt="Optimized" />
      <LazyImage {...remoteImage({ src: 'fig', width: 1600, height: 1082, loader })} alt="Remote" />
      <Optimized photo={{ src: process.env.REMOTE_PICTURE, width: 400, height: 300 }} alt="Remote, optimized" />
      <LazyLoad ssr="near">
        <Counter id="near" />
      </LazyLoad>
      <div style={{ height: 9000 }} />
      <LazyLoad ssr="near">
        <Counter id="far" />
      </LazyLoad>
    </main>
  );
}
