import { mkdirSync, readdirSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const WORK = path.join(import.meta.dirname, '.work');
export const RUNS = Number(process.env.BENCH_RUNS ?? 3);
mkdirSync(WORK, { recursive: true });

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs the contestants in turns, so that a slow minute of the machine hits them all. Gives medians by name. */
export async function compare(names, measure, count = RUNS) {
  const runs = Object.fromEntries(names.map((name) => [name, []]));
  for (let run = 0; run < count; run++) for (const name of names) runs[name].push(await measure(name));
  const medians = (results) =>
    Object.fromEntries(Object.keys(results[0]).map((key) => [key, median(results.map((result) => result[key]))]));
  return Object.fromEntries(names.map((name) => [name, medians(runs[name])]));
}

/** Whether BENCH_ONLY, a regular expression, lets this case run. */
export const isChosen = (name) => new RegExp(process.env.BENCH_ONLY ?? '').test(name);

/** The full-size camera photos of Debian's lomiri-wallpapers-16.04, or those in BENCH_PHOTOS. */
export function cameraPhotos() {
  const folder = process.env.BENCH_PHOTOS ?? '/usr/share/backgrounds';
  const wanted = process.env.BENCH_PHOTOS ? /\.jpe?g$/i : /_by_.*\.jpg$/;
  return readdirSync(folder)
    .filter((name) => wanted.test(name))
    .map((name) => path.join(folder, name));
}
