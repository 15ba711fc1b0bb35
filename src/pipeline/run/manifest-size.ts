// Rejects an album that is too large for one manifest before the build starts, not days later.
import type { Description, Output } from '../entry';
import { formatCount, formatBytes, UsageError } from '../errors';
import type { Settings } from '../options';
import type { Source } from '../sources/discover';
import { emptyManifest, manifestText, MAX_BYTES, TOO_LARGE } from '../store/manifest-file';
import { addEntry } from './assemble';
import { recipeFor, type BuildContext } from './process-source';

const SAMPLES = 200;
const TYPICAL_CAMERA = {
  model: 'x'.repeat(12),
  lens: 'x'.repeat(30),
  focalLength: 35,
  aperture: 2.8,
  exposureTime: 0.004,
  iso: 200,
};

/** Only the lengths of the values matter. They are typical of a camera's photo. */
function typicalDescription({ outDir, widths, formats, preview, metadata, camera }: Settings): Description {
  const file = { hash: '0123456789', bytes: 0 };
  const outputs: Output[] = formats.flatMap((format) => widths.map((width) => ({ ...file, format, width })));
  if (preview) outputs.push({ ...file, format: 'webp', isPreview: true });
  return {
    format: 'jpeg',
    width: 4000,
    height: 3000,
    color: '#888888',
    blurhash: 'x'.repeat(28),
    thumbnail: 'x'.repeat(240),
    metadata: metadata ? { date: '2020-01-01T12:00:00' } : undefined,
    camera: camera ? TYPICAL_CAMERA : undefined,
    outputs: outDir ? outputs : [],
  };
}

function estimateEntryBytes(sources: Source[], context: BuildContext): number {
  const { cache, settings } = context;
  const step = Math.ceil(sources.length / SAMPLES);
  const samples = sources.filter((_, index) => index % step === 0);
  const typical = typicalDescription(settings);
  const manifest = emptyManifest();
  for (const source of samples) {
    const record = cache.byKey(source.key, ({ recipe }) => recipe === recipeFor(source, context));
    addEntry(manifest, source, record?.description ?? typical, settings.base);
  }
  return Buffer.byteLength([...manifestText(manifest)].join('')) / samples.length;
}

export function assertManifestFits(sources: Source[], context: BuildContext): void {
  if (sources.length === 0) return;
  const each = estimateEntryBytes(sources, context);
  if (each * sources.length <= MAX_BYTES) return;
  const capacity = Number(Math.floor(MAX_BYTES / each).toPrecision(2));
  throw new UsageError(
    `The manifest of ${formatCount(sources.length, 'file')} would take about ${formatBytes(each * sources.length)}, ` +
      `which is ${TOO_LARGE}. With these options it holds about ${formatCount(capacity, 'entry', 'entries')}. ` +
      'Build the folders one by one, each with its own --manifest and --out-dir.',
  );
}
