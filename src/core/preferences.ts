export const prefersReducedMotion = (): boolean => !!globalThis.matchMedia?.('(prefers-reduced-motion)').matches;

export const savesData = (): boolean => !!(navigator as { connection?: { saveData?: boolean } }).connection?.saveData;
