import { mkdirSync } from 'node:fs';
import path from 'node:path';

/** Measured values by their names. */
export type Figures = Record<string, number>;
/** Figures by contestant. */
export type Comparison = Record<string, Figures>;
export type Results = Record<string, Comparison>;

export interface Case {
  name: string;
  run(): Promise<Comparison>;
}

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const WORK = path.join(import.meta.dirname, '.work');
export const RUNS = Number(process.env.BENCH_RUNS ?? 3);
/** For what varies far more from run to run: processor time, and cases that are judged by their worst run. */
export const MORE_RUNS = 2 * RUNS - 1;
/** For times that are short beside their noise. */
export const MANY_RUNS = 2 * MORE_RUNS - 1;
mkdirSync(WORK, { recursive: true });

/** The name of a figure's worst run. Lower is better for all of them. */
export const worstOf = (figure: string): string => `${figure}Worst`;

/** The name of a figure ÷ that of the first contestant in the same run. */
export const ratioOf = (figure: string): string => `${figure}Ratio`;

function withRatios(figures: Figures, base: Figures): Figures {
  const ratios = Object.entries(figures).map(([figure, value]) => [ratioOf(figure), value / (base[figure] ?? NaN)]);
  return { ...figures, ...(Object.fromEntries(ratios) as Figures) };
}

function summaryOf(runs: Figures[]): Figures {
  const summary: Figures = {};
  for (const figure of Object.keys(runs[0] ?? {})) {
    const values = runs.map((run) => run[figure] ?? NaN).sort((a, b) => a - b);
    summary[figure] = values[runs.length >> 1] ?? NaN;
    summary[worstOf(figure)] = values.at(-1) ?? NaN;
  }
  return summary;
}

/** Runs the contestants in turns, so that a slow minute of the machine hits them all. Gives the median and the worst. */
export async function compare<T extends string>(
  all: readonly T[],
  measure: (name: T, run: number) => Figures | Promise<Figures>,
  count = RUNS,
): Promise<Comparison> {
  // A comma with a space after it is part of a name.
  const chosen = process.env.BENCH_LIBRARIES?.split(/,(?! )/);
  const runs = new Map(all.filter((name) => chosen?.includes(name) ?? true).map((name) => [name, [] as Figures[]]));
  for (let run = 0; run < count; run++) {
    for (const [name, figures] of runs) figures.push(await measure(name, run));
  }
  const bases = runs.get(all[0]!);
  const paired = (figures: Figures[]): Figures[] => figures.map((each, run) => withRatios(each, bases?.[run] ?? {}));
  return Object.fromEntries([...runs].map(([name, figures]) => [name, summaryOf(paired(figures))]));
}
