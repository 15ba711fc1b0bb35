import { readFileSync } from 'node:fs';
import type { ImageEntry, Manifest } from 'lazylens';

export interface PageProps {
  /** The number of photos and of their order, and `-first-screen` where that screen's previews are preloaded, or `-bare` for no placeholders. */
  params: Promise<{ page: string }>;
}

interface Photo {
  entry: ImageEntry;
  priority: boolean;
  preloadPreview?: boolean;
  placeholder?: 'blur' | 'empty';
}

export const SIZES = '(max-width: 600px) 50vw, 33vw';
const IMPORTANT = 3;
/** Of the phone, which shows more than the desktop. */
const FIRST_SCREEN = 12;
const ORDERS = [0, 1, 2, 3, 4];

export function generateStaticParams(): { page: string }[] {
  const pages = [0, 12, 24, 60, 600].flatMap((count) => ORDERS.map((order) => `${count}-${order}`));
  return pages.flatMap((page) => [{ page }, { page: `${page}-first-screen` }, { page: `${page}-bare` }]);
}

/** A photo that is used again gets other URLs, so that it does not come from the cache. */
function withOwnUrls(entry: ImageEntry, round: number): ImageEntry {
  if (round === 0) return entry;
  return JSON.parse(JSON.stringify(entry).replaceAll('.webp', `.webp?${round}`)) as ImageEntry;
}

export async function photosOf({ params }: PageProps): Promise<Photo[]> {
  const { page } = await params;
  const entries = Object.values((JSON.parse(readFileSync('lazylens.json', 'utf8')) as Manifest).images);
  const [count = 0, order = 0] = page.split('-').map(Number);
  // Each order begins with the next screen of photos.
  entries.push(...entries.splice(0, order * FIRST_SCREEN));
  return Array.from({ length: count }, (_, index) => ({
    entry: withOwnUrls(entries[index % entries.length]!, Math.floor(index / entries.length)),
    ...(page.endsWith('-bare') && { placeholder: 'empty' }),
    priority: index < IMPORTANT,
    ...(page.endsWith('-first-screen') && index < FIRST_SCREEN && { preloadPreview: true }),
  }));
}
