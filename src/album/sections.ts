export const SECTIONS = ['month', 'year', 'folder'] as const;
export type Sections = (typeof SECTIONS)[number];

/** A number of consecutive items that have the same section, or none. */
export interface SectionCount {
  section?: string;
  count: number;
}

/** Ignores a `section` that is not a string, as an item may use that name for other data. */
export function countSections(items: readonly object[]): SectionCount[] {
  const counts: SectionCount[] = [];
  for (const item of items) {
    const { section: given } = item as { section?: unknown };
    const section = typeof given === 'string' && given !== '' ? given : undefined;
    const last = counts.at(-1);
    if (last && last.section === section) last.count++;
    else counts.push({ section, count: 1 });
  }
  return counts;
}

/** Sets every option explicitly, so that the server and the browser produce the same heading. */
function createMonthFormat(locale: string): Intl.DateTimeFormat {
  let isKnown = false;
  try {
    isKnown = Intl.getCanonicalLocales(locale).length === 1;
  } catch {
    // The error below is clearer than the engine's.
  }
  if (!isKnown) {
    throw new RangeError(`lazylens: album's locale is "${locale}", not a language tag such as de or pt-BR.`);
  }
  return new Intl.DateTimeFormat([locale, 'en'], {
    month: 'long',
    year: 'numeric',
    timeZone: 'UTC',
    calendar: 'gregory',
    numberingSystem: 'latn',
  });
}

/** Returns a function that gives a date's heading. It uses the date as written, and ignores its UTC offset. */
export function createDateHeadings(sections: 'month' | 'year', locale: string): (date?: string) => string | undefined {
  const format = createMonthFormat(locale);
  const headings = new Map<string, string>();
  return (date = '') => {
    const [yearAndMonth = '', year, month] = /^(\d{4})(?:-(0[1-9]|1[0-2]))?/.exec(date) ?? [];
    if (sections === 'year' || !month) return year;
    if (!headings.has(yearAndMonth)) {
      // Engines use different space characters, which would be a hydration mismatch.
      headings.set(yearAndMonth, format.format(new Date(`${yearAndMonth}-15`)).replace(/\s/g, ' '));
    }
    return headings.get(yearAndMonth);
  };
}

/** Moves each section's items together, to where its first item is. `untitled` places those with no section. */
export function groupBySection<T extends { section?: string }>(items: T[], untitled: 'first' | 'last'): T[] {
  const groups = new Map<string, T[]>();
  const others: T[] = [];
  for (const item of items) {
    if (item.section === undefined) others.push(item);
    else if (groups.has(item.section)) groups.get(item.section)!.push(item);
    else groups.set(item.section, [item]);
  }
  const titled = [...groups.values()].flat();
  return untitled === 'first' ? [...others, ...titled] : [...titled, ...others];
}
