import { useState } from 'react';

/** State that lasts from page to page, for as long as the tab is open. */
export function useSetting<T extends string>(name: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState(() => (sessionStorage.getItem(name) as T | null) ?? initial);
  const store = (next: T): void => {
    sessionStorage.setItem(name, next);
    setValue(next);
  };
  return [value, store];
}
