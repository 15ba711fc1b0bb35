// The labels and dots on the rail, and its keyboard steps.

export interface Mark {
  section: number;
  /** A mark without text is a dot. */
  text?: string;
}

export type Titles = readonly (string | undefined)[];

const YEAR = /(?<!\d)(1[89]|20)\d\d(?!\d)/;
/** With fewer years, the section names are more useful. */
const MIN_YEARS = 3;
/** The minimum pixels between two marks of a kind. A name may take two lines. */
const SPACING = { year: 20, name: 32, dot: 8 };
/** Without years, the Page keys cross the album in this many steps. */
const PAGE_KEY_STEPS = 10;

/** A mark for each year, at its first section. Empty unless the sections are in date order. */
export function findYearMarks(titles: Titles): Mark[] {
  const years: Mark[] = [];
  for (const [section, title] of titles.entries()) {
    if (title === undefined) continue;
    const text = YEAR.exec(title)?.[0];
    if (text !== undefined && text === years.at(-1)?.text) continue;
    if (text === undefined || years.some((year) => year.text === text)) return [];
    years.push({ section, text });
  }
  return years.length < MIN_YEARS ? [] : years;
}

function thinOut(marks: Mark[], getOffset: (section: number) => number, spacing: number): Mark[] {
  const kept: Mark[] = [];
  for (const mark of marks) {
    const last = kept.at(-1);
    if (!last || getOffset(mark.section) - getOffset(last.section) >= spacing) kept.push(mark);
  }
  return kept;
}

/** The years, or else the section names, and a dot for each section. Marks that would overlap are left out. */
export function computeMarks(titles: Titles, getOffset: (section: number) => number): Mark[] {
  const years = findYearMarks(titles);
  const names = titles.flatMap((text, section) => (text === undefined ? [] : { section, text }));
  const texts = years.length > 0 ? thinOut(years, getOffset, SPACING.year) : thinOut(names, getOffset, SPACING.name);
  const dots = titles.map((_, section) => ({ section }));
  return [...texts, ...thinOut(dots, getOffset, SPACING.dot)];
}

/** The section to go to for a slider key. Undefined for any other key. */
export function sectionAfterKey(key: string, section: number, titles: Titles, isRtl: boolean): number | undefined {
  const pageStep = Math.max(2, Math.round(titles.length / (findYearMarks(titles).length || PAGE_KEY_STEPS)));
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    ArrowRight: isRtl ? -1 : 1,
    ArrowLeft: isRtl ? 1 : -1,
    PageDown: pageStep,
    PageUp: -pageStep,
    End: Infinity,
    Home: -Infinity,
  };
  const step = steps[key];
  return step === undefined ? undefined : Math.max(0, Math.min(section + step, titles.length - 1));
}
