import { Option, type Command } from 'commander';
import { ORDERS } from '../album/album';
import { SECTIONS } from '../album/sections';
import { formatCount } from '../pipeline/errors';
import { DEFAULTS } from '../pipeline/options';
import { writeAlbum, type WriteAlbumOptions } from '../pipeline/write-album';
import { log } from './messages';

async function run(folder: string | undefined, flags: WriteAlbumOptions & { quiet?: boolean }): Promise<void> {
  const startedAt = performance.now();
  const { index, written, pruned } = await writeAlbum({ ...flags, folder });
  if (flags.quiet) return;
  const contents = `${formatCount(index.tiles.length, 'item')} in ${formatCount(index.pages.length, 'page')}`;
  const work = `${formatCount(written, 'new file')}${pruned > 0 ? `, ${formatCount(pruned, 'old file')} removed` : ''}`;
  log(`${flags.outDir}: ${contents} (${work}) in ${((performance.now() - startedAt) / 1000).toFixed(1)} s.`);
}

export function addAlbumCommand(program: Command): void {
  program
    .command('album')
    .description("write a manifest's folder as an index and pages, for a gallery of any size")
    .argument('[folder]', "a folder in the manifest's keys (default: all)")
    .requiredOption('--out-dir <dir>', 'where index.json and the pages go')
    .requiredOption('--base <url>', 'the URL at which that folder is served')
    .option('--manifest <file>', 'the manifest to read', DEFAULTS.manifest)
    .addOption(new Option('--order <order>', 'how to sort').choices(ORDERS).default('name'))
    .addOption(new Option('--sections <kind>', 'what gets a heading').choices(SECTIONS))
    .option('--locale <tag>', "the language of the months' names", 'en')
    .option('--time-zone <name>', 'for dates that state no offset, such as Europe/Paris')
    .option('--quiet', 'print only errors')
    .addHelpText(
      'after',
      '\nExample:\n  lazylens album trip --order newest --sections month --out-dir public/albums/trip --base /albums/trip/',
    )
    .action(run);
}
