// All that the layout needs to know of a gallery's items. An album in pages has it before it has the items.
import { runsOf, type Run } from '../album/sections';
import { sizingOf } from '../markup/box';
import { resolveProps, type AcceptedImageProps } from '../markup/image/image-props';
import { developmentWarnings } from '../markup/warn';
import { nameOf, tileFieldsOf } from './item';

/** The items from `from` up to `to`, which are laid out together. */
export interface Block {
  /** The text of its heading, if it has one. */
  section?: string;
  id: string;
  from: number;
  to: number;
}

export interface Outline {
  ratios: number[];
  hasCaptions: boolean[];
  /** There is always at least one. */
  blocks: Block[];
}

const ASSUMED_RATIO = 3 / 2;

function ratioOf(image: AcceptedImageProps): number {
  const { ratio } = sizingOf('LazyGallery', resolveProps(image));
  if (!ratio) developmentWarnings()?.ofUnknownTileSize();
  return ratio ?? ASSUMED_RATIO;
}

function slugOf(text = ''): string {
  const words = text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu);
  return words?.join('-') ?? 'section';
}

export function blocksOf(runs: readonly Run[]): Block[] {
  const blocks: Block[] = [];
  const repeats = new Map<string, number>();
  for (const { section, count } of runs.length > 0 ? runs : [{ count: 0 }]) {
    const slug = slugOf(section);
    const repeat = (repeats.get(slug) ?? 0) + 1;
    repeats.set(slug, repeat);
    const from = blocks.at(-1)?.to ?? 0;
    // No slug has two hyphens in a row, so a repeat cannot clash with another heading.
    blocks.push({ section, id: repeat > 1 ? `${slug}--${repeat}` : slug, from, to: from + count });
  }
  return blocks;
}

/** The index of the block whose heading a URL's fragment names, or else -1. */
export function linkedBlockOf(blocks: Block[], hash: string): number {
  return hash ? blocks.findIndex(({ id }) => `#${encodeURIComponent(id)}` === hash) : -1;
}

export function outlineOf(images: readonly AcceptedImageProps[]): Outline {
  return {
    ratios: images.map(ratioOf),
    hasCaptions: images.map((image) => tileFieldsOf(image).caption !== undefined),
    blocks: blocksOf(runsOf(images)),
  };
}

/** A key for each image that stays with it when the list is reordered, also if a name is there twice. */
export function keysOf(images: readonly AcceptedImageProps[]): string[] {
  const repeats = new Map<string, number>();
  return images.map(nameOf).map((name) => {
    const repeat = repeats.get(name) ?? 0;
    repeats.set(name, repeat + 1);
    return `${repeat} ${name}`;
  });
}
