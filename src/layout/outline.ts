// What the layout needs to know about the items. An album in pages gets it from its index, before the items load.
import { countSections, type SectionCount } from '../album/sections';
import { getSizing } from '../markup/box';
import { resolveProps, type LazyImageProps } from '../markup/image/image-props';
import { developmentWarnings } from '../markup/warn';
import { getItemName, getTileFields } from './item';

/** A range of items that are laid out together, such as a section. `to` is exclusive. */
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

function getRatio(item: LazyImageProps): number {
  const { ratio } = getSizing('LazyGallery', resolveProps(item));
  if (!ratio) developmentWarnings()?.warnOfUnknownTileSize();
  return ratio ?? ASSUMED_RATIO;
}

function slugify(text = ''): string {
  const words = text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu);
  return words?.join('-') ?? 'section';
}

export function createBlocks(sectionCounts: readonly SectionCount[]): Block[] {
  const blocks: Block[] = [];
  const repeats = new Map<string, number>();
  for (const { section, count } of sectionCounts.length > 0 ? sectionCounts : [{ count: 0 }]) {
    const slug = slugify(section);
    const repeat = (repeats.get(slug) ?? 0) + 1;
    repeats.set(slug, repeat);
    const from = blocks.at(-1)?.to ?? 0;
    // No slug has two hyphens in a row, so a repeat cannot clash with another heading.
    blocks.push({ section, id: repeat > 1 ? `${slug}--${repeat}` : slug, from, to: from + count });
  }
  return blocks;
}

/** The index of the block whose heading the URL's fragment names, or -1. */
export function findLinkedBlock(blocks: Block[], hash: string): number {
  return hash ? blocks.findIndex(({ id }) => `#${encodeURIComponent(id)}` === hash) : -1;
}

export function computeOutline(items: readonly LazyImageProps[]): Outline {
  return {
    ratios: items.map(getRatio),
    hasCaptions: items.map((item) => getTileFields(item).caption !== undefined),
    blocks: createBlocks(countSections(items)),
  };
}

/** A React key for each item. It survives reordering, and is unique even if two items have the same name. */
export function computeItemKeys(items: readonly LazyImageProps[]): string[] {
  const repeats = new Map<string, number>();
  return items.map(getItemName).map((name) => {
    const repeat = repeats.get(name) ?? 0;
    repeats.set(name, repeat + 1);
    return `${repeat} ${name}`;
  });
}
