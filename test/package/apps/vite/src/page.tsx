import { LazyImage, type ImageEntry } from 'lazylens';
import fig from '../photos/fig.jpg?lazy';
import logo from '/logo.jpg?widths=50,90&formats=png&quality=60&lazy';

const all = import.meta.glob<ImageEntry>('../photos/*.jpg', { query: '?lazy', import: 'default', eager: true });

export const page = (
  <>
    <LazyImage {...fig} width={300} height={undefined} aspectRatio={fig.width / fig.height} alt="Fig" />
    {import.meta.env.SSR ? null : <LazyImage {...logo} style={{ width: 60, height: 'auto' }} alt="Logo" />}
    {Object.entries(all).map(([file, entry]) => (
      <LazyImage key={file} {...entry} style={{ width: 100, height: 'auto' }} alt={file} />
    ))}
  </>
);
