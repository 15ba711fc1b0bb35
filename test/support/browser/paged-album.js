import { writeAlbum } from 'lazylens/node';
import { entryOf } from '../pipeline/large-manifest.js';
import { workspace } from '../pipeline/workspace.js';
import { test as base } from './fixtures.js';

export const test = base.extend({
  workspace,
  /** Writes an album, serves its files, and gives its index. */
  async publish({ workspace, site }, use) {
    await use(async (manifest, options) => {
      const outDir = workspace.at('album');
      const { index } = await writeAlbum({ manifest, outDir, base: '/media/', sections: 'month', ...options });
      for (const file of workspace.list('album')) {
        site.provide(`/media/${file}`, 'application/json', workspace.read(`album/${file}`));
      }
      return index;
    });
  },
});

/** A manifest of the photos with these numbers, each taken `hoursApart` after the one before. */
export function manifestOf(numbers, hoursApart = 1) {
  const entries = numbers.map((number) => {
    const date = new Date(Date.UTC(2020, 0, 1, number * hoursApart)).toISOString();
    return [`trip/${number}.jpg`, { ...entryOf(number), date }];
  });
  return { version: 1, images: Object.fromEntries(entries), videos: {} };
}

export const filesFetched = (site) => site.names(({ name }) => name.endsWith('.json'));
