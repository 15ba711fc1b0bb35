import { readFileSync } from 'node:fs';
import type { Manifest } from 'lazylens';

const manifest = JSON.parse(readFileSync('lazylens.json', 'utf8')) as Manifest;

/** The first row is marked as important on both pages. */
export const photos = Object.entries(manifest.images).map(([name, entry], index) => ({
  name,
  entry,
  isImportant: index < 3,
}));
export const SIZES = '33vw';
