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

/** Older browsers lack it, and it has no entries in a sandboxed frame. */
export function navigationApi(): Navigation | undefined {
  const { navigation } = window as { navigation?: Navigation };
  return navigation?.currentEntry ? navigation : undefined;
}
