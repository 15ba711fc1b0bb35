let warned: Set<string> | undefined;

export function warnOnce(message: string): void {
  warned ??= new Set();
  if (warned.has(message)) return;
  warned.add(message);
  console.warn(`lazylens: ${message}`);
}

/** `warnOnce`, or nothing in production. */
export function developmentWarning(): typeof warnOnce | undefined {
  try {
    // Bundlers replace this very expression, and then drop whatever only this branch refers to.
    if (process.env.NODE_ENV !== 'production') return warnOnce;
  } catch {
    // Loaded with no bundler, there is no `process`.
  }
  return undefined;
}
