interface NavigationEntry {
  key: string;
  index: number;
  url: string | null;
  sameDocument: boolean;
}

/** The part of the Navigation API that lazylens uses. */
export interface Navigation extends EventTarget {
  currentEntry: NavigationEntry | null;
  entries(): NavigationEntry[];
}

/** Undefined in older browsers, and in a sandboxed iframe, where the API has no entries. */
export function navigationApi(): Navigation | undefined {
  const { navigation } = window as { navigation?: Navigation };
  return navigation?.currentEntry ? navigation : undefined;
}
