import { LightboxGallery } from 'lazylens/lightbox';
import Counter from 'yet-another-react-lightbox/plugins/counter';

export function Album({ counted, ...props }) {
  const options = {
    plugins: [Counter],
    labels: { Close: 'Schließen' },
    on: { view: ({ index }) => window.events.push(index) },
  };
  return <LightboxGallery id="gallery" layout="grid" lightbox={counted ? options : undefined} {...props} />;
}
