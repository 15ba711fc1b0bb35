import { readFileSync } from 'node:fs';
import type { ImageEntry, Manifest } from 'lazylens';

interface Photo {
  name: string;
  entry: ImageEntry;
  /** What every page gives its pictures. */
  props: { alt: string; sizes: string; className?: string };
  isHero: boolean;
}

export function photosAt(quality: 'matched' | 'default'): Photo[] {
  const manifest = JSON.parse(readFileSync(`${quality}.json`, 'utf8')) as Manifest;
  return Object.entries(manifest.images).map(([name, entry], index) => {
    const isHero = index === 0;
    const place = isHero ? { sizes: '100vw', className: 'hero' } : { sizes: '(max-width: 600px) 50vw, 33vw' };
    return { name, entry, isHero, props: { alt: name, ...place } };
  });
}
