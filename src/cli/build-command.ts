import { InvalidArgumentError, Option, type Command } from 'commander';
import { buildManifest, type BuildOptions, type BuildResult } from '../pipeline/build';
import { count, someOf, UsageError } from '../pipeline/errors';
import { DEFAULTS } from '../pipeline/options';
import { reportError, say } from './messages';
import { progressBar } from './progress';

interface Flags extends Omit<BuildOptions, 'inputs' | 'manifest'> {
  manifest: string;
  watch?: boolean;
  quiet?: boolean;
}

const listOf = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);
const formatsOf = (text: string): string[] => listOf(text.toLowerCase()).map((name) => (name == 'jpg' ? 'jpeg' : name));

function numberOf(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError(`"${text}" is not a number.`);
  return Number(text);
}

function summaryOf({ manifest, failures, decoded, pruned, stale }: BuildResult, flags: Flags, seconds: number): string {
  const [images, videos] = [Object.keys(manifest.images).length, Object.keys(manifest.videos).length];
  if (!images && !videos) return 'Nothing could be built, so nothing was written.';
  const contents = count(images, 'image') + (videos ? ` and ${count(videos, 'video')}` : '');
  if (flags.check) return `${flags.manifest} is ${stale.length ? 'stale' : 'up to date'}: ${contents}.`;
  const work = Object.entries({ built: decoded, unchanged: images + videos - decoded, failed: failures.length })
    .flatMap(([name, amount]) => (amount ? `${amount} ${name}` : []))
    .concat(pruned ? `${count(pruned, 'old file')} removed` : []);
  return `${flags.manifest == '-' ? 'Manifest' : flags.manifest}: ${contents} (${work.join(', ')}) in ${seconds.toFixed(1)} s.`;
}

/** Returns the exit code. */
async function buildOnce(inputs: string[], flags: Flags): Promise<number> {
  const startedAt = performance.now();
  const bar = progressBar(process.stderr);
  const manifest = flags.manifest != '-' && flags.manifest;
  const result = await buildManifest({
    ...flags,
    inputs,
    manifest,
    onProgress: flags.quiet ? undefined : bar.update,
  }).finally(bar.clear);
  if (!manifest) process.stdout.write(JSON.stringify(result.manifest, null, 2) + '\n');
  for (const { file, cause } of result.failures) say(`error: ${file}: ${cause}`);
  for (const warning of result.warnings) say(`warning: ${warning}`);
  const isStale = flags.check && result.stale.length > 0;
  if (isStale)
    say(`error: ${flags.manifest} is stale for ${someOf(result.stale)}. Run the same command without --check.`);
  else if (!flags.quiet) say(summaryOf(result, flags, (performance.now() - startedAt) / 1000));
  const isEmpty = !Object.keys(result.manifest.images).length && !Object.keys(result.manifest.videos).length;
  return isStale || isEmpty || result.failures.length ? 1 : 0;
}

async function run(inputs: string[], flags: Flags, command: Command): Promise<void> {
  const idle = ['widths', 'formats', 'quality'].find((name) => command.getOptionValueSource(name) == 'cli');
  if (idle && flags.outDir === undefined)
    throw new UsageError(`--${idle} shapes resized files, so it needs --out-dir.`);
  if (!flags.watch) return void (process.exitCode = await buildOnce(inputs, flags));
  if (flags.manifest == '-') throw new UsageError('--watch needs a manifest file, not standard output.');
  const { watchInputs } = await import('../pipeline/watch');
  let first = true;
  const rebuild = async (): Promise<void> => {
    const code = await buildOnce(inputs, flags).catch(reportError);
    if (first && code == 2) process.exit(code);
    if (first && !flags.quiet) say('Watching for changes. Stop with Ctrl+C.');
    first = false;
  };
  await watchInputs(inputs, flags.outDir, rebuild, reportError);
}

export function addBuildCommand(program: Command): void {
  const listOption = (
    flags: string,
    text: string,
    parse: (value: string) => unknown,
    values: readonly unknown[],
  ): Option => new Option(flags, text).argParser(parse).default(values, values.join());
  program
    .command('build')
    .description('turn photos and clips into a manifest of sizes and blur placeholders')
    .argument('<inputs...>', 'folders, files or quoted globs')
    .option('--manifest <file>', 'where the manifest goes; - for standard output', DEFAULTS.manifest)
    .option('--base <url>', 'URL prefix of the files', DEFAULTS.base)
    .option('--out-dir <dir>', 'also write resized files; without it, entries point at the originals')
    .addOption(
      listOption(
        '--widths <list>',
        'widths of the resized files',
        (text) => listOf(text).map(numberOf),
        DEFAULTS.widths,
      ),
    )
    .addOption(listOption('--formats <list>', 'some of avif, webp, jpeg, png', formatsOf, DEFAULTS.formats))
    .option('--quality <number>', 'from 1 to 100', numberOf, DEFAULTS.quality)
    .addOption(new Option('--watch', 'build again whenever a file changes').conflicts('check'))
    .option('--check', 'write nothing, and exit with 1 if the manifest or its files are stale')
    .option('--report <file.html>', 'write a page that shows each placeholder beside its picture')
    .option('--max-megapixels <number>', 'refuse larger pictures', numberOf, DEFAULTS.maxMegapixels)
    .option('--cache-dir <dir>', 'where the cache goes (default: .lazylens-cache beside the manifest)')
    .option('--ffmpeg <path>', 'the ffmpeg that reads videos (default: FFMPEG_PATH, or ffmpeg on PATH)')
    .option('--quiet', 'print only errors and warnings')
    .addHelpText(
      'after',
      `
Examples:
  lazylens build public/photos --base /photos/
  lazylens build photos --out-dir public/img --base /img/ --formats avif,webp

Exit code: 0 all done; 1 some files failed, or --check found it stale; 2 wrong usage.`,
    )
    .action(run);
}
