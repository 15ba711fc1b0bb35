// What the rail shows of the sections, and where its keys lead.

export interface Mark {
  section: number;
  /** One with no text is a dot. */
  text?: string;
}

export type Titles = readonly (string | undefined)[];

const YEAR = /(?<!\d)(1[89]|20)\d\d(?!\d)/;
/** With fewer, the sections' own names say more. */
const MIN_YEARS = 3;
/** The least pixels from one mark to the next of its kind. A name may take two lines. */
const SPACING = { year: 20, name: 32, dot: 8 };
/** Without years, the Page keys cross the album in this many steps. */
const PAGE_KEY_STEPS = 10;

/** Each year at its first section. There are none unless the album goes by date. */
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

/** The years, or else the sections' names, and a dot for each section: as many as fit. None is moved to make room. */
export function computeMarks(titles: Titles, getOffset: (section: number) => number): Mark[] {
  const years = findYearMarks(titles);
  const names = titles.flatMap((text, section) => (text === undefined ? [] : { section, text }));
  const texts = years.length > 0 ? thinOut(years, getOffset, SPACING.year) : thinOut(names, getOffset, SPACING.name);
  const dots = titles.map((_, section) => ({ section }));
  return [...texts, ...thinOut(dots, getOffset, SPACING.dot)];
}

/** The section that a key leads to, if it is one of a slider's. */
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
