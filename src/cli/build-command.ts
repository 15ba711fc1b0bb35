import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { build, type DetailedResult } from '../pipeline/run/build';
import { isPruning, type BuildOptions } from '../pipeline/run/build-options';
import { formatList, UsageError } from '../pipeline/errors';
import { DEFAULTS } from '../pipeline/options';
import { manifestText } from '../pipeline/store/manifest-file';
import { interruptible } from './interruptible';
import { reportError, log } from './messages';
import { ProgressBar } from './progress';
import { buildSummary, checkSummary } from '../pipeline/run/summary';

interface Flags extends Omit<BuildOptions, 'inputs' | 'manifest'> {
  manifest: string;
  watch?: boolean;
  quiet?: boolean;
}

const ONE_DAY_MS = 86_400_000;

function parseList(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

function parseNumber(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError(`"${text}" is not a number.`);
  return Number(text);
}

function buildShowingProgress(inputs: string[], flags: Flags): Promise<DetailedResult> {
  const bar = flags.quiet ? undefined : new ProgressBar(process.stderr);
  const manifest = flags.manifest === '-' ? false : flags.manifest;
  const options: BuildOptions = { ...flags, inputs, manifest, onProgress: bar?.onFile };
  const extras = { onConverting: bar?.onConverting, isWatching: flags.watch && !isPruning(options) };
  return interruptible((signal) => build({ ...options, signal }, extras).finally(() => bar?.clear()));
}

function getResultName({ shard, manifest }: Flags): string {
  if (shard) return `Shard ${shard}`;
  return manifest === '-' ? 'Manifest' : manifest;
}

/** Returns the exit code. */
async function buildOnce(inputs: string[], flags: Flags): Promise<number> {
  const result = await buildShowingProgress(inputs, flags);
  if (flags.manifest === '-' && !flags.shard) {
    for (const text of manifestText(result.manifest)) process.stdout.write(text);
  }
  for (const { file, cause } of result.failures) log(`error: ${file}: ${cause}`);
  for (const warning of result.warnings) log(`warning: ${warning}`);
  if (flags.check && result.stale.length > 0) {
    log(`error: ${flags.manifest} is stale for ${formatList(result.stale)}. Run the same command without --check.`);
    return 1;
  }
  if (result.builtNothing) {
    log('Nothing could be built.');
    return 1;
  }
  if (result.isRefused) return 1;
  const name = getResultName(flags);
  if (!flags.quiet) log(flags.check ? checkSummary(result, name) : buildSummary(result, name));
  return result.failures.length > 0 ? 1 : 0;
}

/** In `--widths 320 640`, the 640 would be taken for an input. */
function assertListsUseCommas(inputs: string[], command: Command): void {
  for (const [name, pattern] of Object.entries({ widths: /^\d+,?$/, formats: /^(avif|webp|jpe?g|png),?$/i })) {
    const tail = inputs.filter((input) => pattern.test(input) && !existsSync(input));
    if (tail.length === 0 || command.getOptionValueSource(name) !== 'cli') continue;
    const whole = parseList([command.getOptionValue(name), ...tail].join()).join();
    throw new UsageError(`${tail[0]} does not exist. A list takes commas and no spaces: --${name} ${whole}`);
  }
}

function assertFlagsApply(flags: Flags, command: Command): void {
  const unused = ['widths', 'formats', 'quality'].find((name) => command.getOptionValueSource(name) === 'cli');
  if (unused && flags.outDir === undefined) {
    throw new UsageError(`--${unused} shapes resized files, so it needs --out-dir.`);
  }
  if (command.getOptionValueSource('videoSize') === 'cli' && (flags.outDir === undefined || flags.videos === 'copy')) {
    throw new UsageError('--video-size shapes converted clips, so it needs --out-dir and --videos web.');
  }
}

async function buildAndWatch(inputs: string[], flags: Flags): Promise<void> {
  if (flags.manifest === '-') throw new UsageError('--watch needs a manifest file, not standard output.');
  const { watchInputs } = await import('../pipeline/sources/watch');
  let isFirst = true;
  async function rebuild(): Promise<void> {
    const code = await buildOnce(inputs, flags).catch(reportError);
    if (isFirst && code === 2) process.exit(code);
    if (isFirst && !flags.quiet) log('Watching for changes. Stop with Ctrl+C.');
    isFirst = false;
  }
  await watchInputs({ inputs, outDir: flags.outDir, build: rebuild, onError: reportError });
  // The watcher does not keep the process alive by itself.
  setInterval(() => {}, ONE_DAY_MS);
}

async function run(inputs: string[], flags: Flags, command: Command): Promise<void> {
  assertListsUseCommas(inputs, command);
  assertFlagsApply(flags, command);
  if (flags.watch) await buildAndWatch(inputs, flags);
  else process.exitCode = await buildOnce(inputs, flags);
}

function listOption(
  flags: string,
  text: string,
  parse: (value: string) => unknown,
  values: readonly unknown[],
): Option {
  return new Option(flags, text).argParser(parse).default(values, values.join());
}

function parseNumbers(text: string): number[] {
  return parseList(text).map(parseNumber);
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function addBuildCommand(program: Command): void {
  program
    .command('build')
    .description('turn photos and videos into a manifest of sizes and blur placeholders')
    .argument('<inputs...>', 'folders, files or quoted globs')
    .option('--exclude <glob>', 'leave out files and folders, such as drafts or "*.gif"; may be repeated', collect)
    .option('--manifest <file>', 'where the manifest goes; - for standard output', DEFAULTS.manifest)
    .option('--base <url>', 'URL prefix of the files (default: their path below a folder named public, or /)')
    .option('--out-dir <dir>', 'also write resized files; without it, entries point at the originals')
    .addOption(listOption('--widths <list>', 'widths of the resized files', parseNumbers, DEFAULTS.widths))
    .addOption(listOption('--formats <list>', 'some of avif, webp, jpeg, png', parseList, DEFAULTS.formats))
    .option('--quality <number>', 'from 1 to 100', parseNumber, DEFAULTS.quality)
    .option('--no-preview', 'write no previews, the small files that a slow connection shows first')
    .option('--crop <ratio>', 'cut images to a ratio, such as 1:1')
    .option('--focus <place>', 'what a crop keeps: center (the default), left, top-right, attention, or 30%,60%')
    .option('--metadata', "put each file's date, caption, alt text and credit in the manifest, also from sidecars")
    .option('--camera', 'with --metadata, add the camera, lens, focal length, aperture, exposure time and ISO')
    .option(
      '--videos <mode>',
      'web: make videos that every browser plays; copy: leave them as they are',
      DEFAULTS.videos,
    )
    .option('--video-size <pixels>', 'the longest side of a published video', parseNumber, DEFAULTS.videoSize)
    .addOption(new Option('--watch', 'build again whenever a file changes').conflicts('check'))
    .option('--prune', 'remove entries also where many would go, or all of an input')
    .option('--check', 'write nothing, and exit with 1 if the manifest or its files are stale')
    .option('--report <file.html>', 'write a page that shows each placeholder beside its image')
    .option('--max-megapixels <number>', 'refuse larger images', parseNumber, DEFAULTS.maxMegapixels)
    .option(
      '--cache-dir <dir>',
      'a cache folder that also keeps the resized files, for CI (default: .lazylens-cache, which does not)',
    )
    .addOption(
      new Option('--shard <n/total>', 'build one share, such as 3/16, into the cache folder only').conflicts('watch'),
    )
    .option('--ffmpeg <path>', 'the ffmpeg that reads videos (default: FFMPEG_PATH, or ffmpeg on PATH)')
    .option('--quiet', 'print only errors and warnings')
    .addHelpText(
      'after',
      `
Examples:
  lazylens build photos --out-dir public/img
  lazylens build photos --out-dir dist/img --base /img/ --formats avif,webp --exclude drafts

Exit code: 0 all done; 1 some files failed, or --check found it stale; 2 wrong usage, or it stopped rather than remove photos.`,
    )
    .action(run);
}
