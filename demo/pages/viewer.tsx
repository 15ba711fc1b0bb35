import { LazyImage } from 'lazylens';
import type { ReactElement } from 'react';
import Lightbox from 'yet-another-react-lightbox';
import 'yet-another-react-lightbox/styles.css';
import type { Photo } from '../content';

interface Props {
  photos: Photo[];
  index: number;
  onClose: () => void;
}

export default function Viewer({ photos, index, onClose }: Props): ReactElement {
  return (
    <Lightbox
      open
      index={index}
      close={onClose}
      slides={photos as Omit<Photo, 'srcSet'>[]}
      render={{
        slide: ({ slide, rect }) => {
          const photo = slide as Photo;
          const width = Math.min(photo.width, rect.width, (rect.height * photo.width) / photo.height);
          return <LazyImage {...photo} draggable={false} style={{ width, height: 'auto' }} />;
        },
      }}
    />
  );
}
