import { LazyGallery, LazyIframe, LazyImage, LazyLoad } from 'lazylens';
import { describeImage } from 'lazylens/node';
import { blurhashToDataURL, ratioPlaceholder } from 'lazylens/placeholder';
import manifest from '../lazylens.json';

export const dynamic = 'force-dynamic';

export default async function Page() {
  const { 'dogs.jpg': dogs, 'fig.jpg': fig } = manifest.images;
  const { width, height } = await describeImage('photos/fig.jpg');
  return (
    <main>
      <h1>{`${width} by ${height}`}</h1>
      <LazyImage {...fig} alt="Fig" priority style={{ width: 600, height: 'auto' }} />
      <img src={ratioPlaceholder('16:9')} width={160} alt="Ratio" />
      <img src={blurhashToDataURL(fig.blurhash)} alt="Hash" />
      <div style={{ height: 9000 }} />
      <LazyGallery images={[{ ...dogs, alt: 'Dogs', caption: 'Two dogs', href: '/more' }]} layout="masonry" />
      <LazyIframe src="https://youtu.be/aqz-KE-bpKQ" title="A film" activate="click" />
      <LazyLoad height={20}>
        <footer>The end</footer>
      </LazyLoad>
    </main>
  );
}
