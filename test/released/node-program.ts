// Uses every Node export and option of commit 6c7aee3. It stands for users' programs, so it is only ever added to.
import path from 'node:path';
import {
  buildManifest,
  describeImage,
  type BuildOptions,
  type BuildResult,
  type DescribeOptions,
  type ImageEntry,
  type Manifest,
  type VideoEntry,
} from 'lazylens/node';
import lazylens, { type VitePlugin, type VitePluginOptions } from 'lazylens/vite';

const shape: VitePluginOptions = {
  widths: [60],
  formats: ['avif', 'webp', 'jpeg', 'png'],
  quality: 70,
  maxMegapixels: 5,
};

export async function run(folder: string): Promise<Record<string, unknown>> {
  const at = (name: string): string => path.join(folder, name);
  const describing: DescribeOptions = {
    ...shape,
    outDir: at('uploads'),
    base: '/up/',
    name: 'mine',
    signal: new AbortController().signal,
  };
  const steps: string[] = [];
  const building: BuildOptions = {
    ...describing,
    inputs: [at('in')],
    outDir: at('built'),
    manifest: at('built.json'),
    cacheDir: at('kept'),
    check: false,
    report: at('report.html'),
    ffmpeg: process.env.FFMPEG_PATH ?? 'ffmpeg',
    onProgress: ({ done, total, key }) => steps.push(`${done}/${total} ${key}`),
  };
  const result: BuildResult = await buildManifest(building);
  const { failures, warnings, stale, decoded, pruned } = result;
  const manifest: Manifest = result.manifest;
  const clip: VideoEntry | undefined = manifest.videos['clip.mp4'];
  const entry: ImageEntry = await describeImage(at('in/logo.png'), describing);
  const plugin: VitePlugin = lazylens(shape);
  plugin.configResolved({ cacheDir: at('vite') });
  const module = await plugin.load.call({ addWatchFile() {} }, `${at('in/logo.png')}?lazy`);
  const causes = failures.map(({ file, cause }) => `${file}: ${cause}`);
  return { causes, warnings, stale, decoded, pruned, steps, clip, entry, module };
}
