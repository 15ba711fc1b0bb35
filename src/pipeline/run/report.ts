import path from 'node:path';
import { blurhashToDataURL } from '../../placeholder/blurhash';
import { escapeMarkup } from '../../placeholder/ratio';
import { inBatches, writeAtomically } from '../store/atomic-write';
import type { Failure } from '../sources/discover';
import { relativePath } from '../sources/names';
import { outputPaths } from '../entry';
import { toUrl } from '../url';
import { formatCount, formatBytes } from '../errors';
import type { BuiltSource } from './process-all';

const SHOWN_WIDTH = 480;
const STYLE = `:root{color-scheme:light dark;font:15px/1.5 system-ui,sans-serif}body{max-width:70rem;margin:2rem auto;padding:0 1rem}
table{width:100%;border-collapse:collapse;table-layout:fixed}th,td{padding:.4rem;text-align:left;vertical-align:top;overflow-wrap:anywhere}
tbody tr{border-top:1px solid #8884}img,video,.color{display:block;width:100%;height:auto;border-radius:4px}small{display:block;font-weight:400}`;

/** The most that a user downloads: the widest file of the best format, or the whole video. */
function getDownloadBytes({ source, record, bytes }: BuiltSource): number {
  const outputs = record.description.outputs.filter(({ isPreview }) => !isPreview);
  return outputs.findLast(({ format }) => source.isVideo || format === outputs[0]!.format)?.bytes ?? bytes;
}

const saving = (before: number, after: number): string =>
  after > before ? `${formatBytes(after - before)} larger` : `${formatBytes(before - after)} saved`;

function renderRow(row: BuiltSource, reportFolder: string, outDir?: string): string {
  const { source, record, bytes } = row;
  const { width, height, color, blurhash, thumbnail, outputs } = record.description;
  const wideEnough = outputs.findIndex((output) => (output.width ?? 0) >= SHOWN_WIDTH);
  const shown = outputPaths(source.key, outputs)[Math.max(0, wideEnough)];
  const file = shown ? path.join(outDir!, shown) : source.file;
  const url = toUrl('./', relativePath(reportFolder, file));
  const shape = `style="aspect-ratio:${width}/${height}"`;
  const image = (src = ''): string => `<img loading="lazy" alt="" ${shape} src="${escapeMarkup(src)}">`;
  return `<tr><th scope="row">${escapeMarkup(source.key)}<small>${width}×${height}</small>
<small>${formatBytes(bytes)}${outputs.length ? `, ${saving(bytes, getDownloadBytes(row))}` : ''}</small>
<td><div class="color" style="aspect-ratio:${width}/${height};background:${escapeMarkup(color)}"></div>
<td>${image(blurhashToDataURL(blurhash, width / height))}<td>${image(thumbnail)}
<td>${source.isVideo && !shown ? `<video controls preload="none" ${shape} src="${escapeMarkup(url)}"></video>` : image(url)}\n`;
}

export function writeReport(file: string, rows: BuiltSource[], failures: Failure[], outDir?: string): Promise<void> {
  const total = (getBytes: (row: BuiltSource) => number): number => rows.reduce((sum, row) => sum + getBytes(row), 0);
  const before = total((row) => row.bytes);
  const placeholders = formatBytes(total((row) => row.record.description.thumbnail.length));
  const downloaded = total(getDownloadBytes);
  function* pieces(): Generator<string> {
    yield `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>lazylens report</title><style>${STYLE}</style><h1>lazylens report</h1>
<p>${formatCount(rows.length, 'file')} of ${formatBytes(before)}. Until they load, ${placeholders} of thumbnails stand in for them.
${outDir ? `At their widest the resized files take ${formatBytes(downloaded)}: ${saving(before, downloaded)}.` : 'With --out-dir, smaller files are served too.'}\n`;
    for (const { file, cause } of failures) yield `<p><strong>Failed:</strong> ${escapeMarkup(`${file}: ${cause}`)}\n`;
    yield '<table><thead><tr><th>File<th>color<th>blurhash<th>thumbnail<th>Picture<tbody>\n';
    for (const row of rows) yield renderRow(row, path.dirname(file), outDir);
    yield '</table></html>\n';
  }
  return writeAtomically(file, inBatches(pieces()));
}
