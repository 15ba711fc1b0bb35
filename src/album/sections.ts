export const SECTIONS = ['month', 'year', 'folder'] as const;
export type Sections = (typeof SECTIONS)[number];

/** So many items in a row that share a section, or that have none. */
export interface SectionCount {
  section?: string;
  count: number;
}

/** An item may use this name for data of another kind, which is then left alone. */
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

/** Each option that a machine or a version of its locale data would choose by itself is fixed. */
function createMonthFormat(locale: string): Intl.DateTimeFormat {
  let isKnown = false;
  try {
    isKnown = Intl.getCanonicalLocales(locale).length === 1;
  } catch {
    // The message below says more than the engine's.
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

/** Gives the way from a date to its heading. It goes by the date as it is written, whatever its offset. */
export function createDateHeadings(sections: 'month' | 'year', locale: string): (date?: string) => string | undefined {
  const format = createMonthFormat(locale);
  const headings = new Map<string, string>();
  return (date = '') => {
    const [yearAndMonth = '', year, month] = /^(\d{4})(?:-(0[1-9]|1[0-2]))?/.exec(date) ?? [];
    if (sections === 'year' || !month) return year;
    if (!headings.has(yearAndMonth)) {
      // Engines differ in the kind of space.
      headings.set(yearAndMonth, format.format(new Date(`${yearAndMonth}-15`)).replace(/\s/g, ' '));
    }
    return headings.get(yearAndMonth);
  };
}

/** Brings each section's items together, where the first of them stands. `untitled` says where those with none go. */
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
